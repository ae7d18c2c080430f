//! What text fields need beyond egui's: undo steps, and taking the keyboard.

use std::ops::Range;

use egui::text::{CCursor, CCursorRange};
use egui::{Context, Id, Response, TextBuffer, TextEdit};

use crate::document::{Gesture, excerpt};

/// The most bytes that a field takes in at once. It is room for the largest board.
pub const MOST_PASTED: usize = 400_000;
/// Past this many bytes a title or notes are shown only in part, and cannot be edited.
const MOST_EDITED: usize = 100_000;

/// What a field holds for text of any length.
pub enum Contents {
    Whole(String),
    Excerpt(String),
}

impl Contents {
    pub fn of(text: &str) -> Self {
        match text.len() {
            ..=MOST_EDITED => Self::Whole(text.to_owned()),
            _ => Self::Excerpt(excerpt(text, 4000).into_owned()),
        }
    }

    /// The text as it is now, given what it was.
    pub fn or(self, old: &str) -> String {
        match self {
            Self::Whole(text) => text,
            Self::Excerpt(_) => old.to_owned(),
        }
    }

    /// Shows a field, which for an excerpt takes no typing.
    pub fn show(&mut self, field: impl FnOnce(&mut dyn TextBuffer) -> Response) -> Response {
        match self {
            Self::Whole(text) => field(text),
            Self::Excerpt(text) => field(&mut text.as_str()),
        }
    }
}

/// Makes one undo step of the typing in one field.
#[derive(Default)]
pub struct Typing(Option<(Id, Gesture)>);

impl Typing {
    /// The gesture of the edit that `field` has just made, if it has made one.
    pub fn gesture(&mut self, field: &Response) -> Option<Gesture> {
        if field.gained_focus() || (field.changed() && self.0.is_none_or(|(id, _)| id != field.id))
        {
            self.0 = Some((field.id, Gesture::fresh()));
        }
        self.0.filter(|_| field.changed()).map(|(_, gesture)| gesture)
    }
}

/// A wish that a control take the keyboard.
///
/// That can take some frames: a new dialog's controls cannot keep the focus at first, nor a field
/// its selection in the frame in which it gains the focus. The wish lapses with the first frame
/// that does not show the control, and after a few in any case, so it never outlives its control.
#[derive(Clone, Copy, Default)]
pub struct FocusRequest {
    tries_left: u8,
    /// The last frame in which it was made or served. `None` if it came with its control.
    frame: Option<u64>,
}

impl FocusRequest {
    /// For a control that has yet to be shown for the first time.
    pub const AT_ONCE: Self = Self { tries_left: 6, frame: None };

    pub fn new(ctx: &Context) -> Self {
        ctx.request_repaint();
        Self { frame: Some(ctx.cumulative_frame_nr()), ..Self::AT_ONCE }
    }

    pub fn is_pending(&self, ctx: &Context) -> bool {
        self.tries_left > 0 && self.frame.is_none_or(|last| ctx.cumulative_frame_nr() <= last + 1)
    }

    /// Call it wherever the control is shown.
    pub fn serve_control(&mut self, control: &Response) {
        if !self.is_pending(&control.ctx) {
            return;
        }
        let tries_left = if control.has_focus() { 0 } else { self.tries_left - 1 };
        if !control.has_focus() {
            control.request_focus();
        }
        *self = Self { tries_left, ..Self::new(&control.ctx) };
    }

    /// The same for a text field, which gets these characters selected.
    pub fn serve(&mut self, field: &Response, selected: Range<usize>) {
        if self.is_pending(&field.ctx) && !field.changed() {
            let mut state = TextEdit::load_state(&field.ctx, field.id).unwrap_or_default();
            let [start, end] = [selected.start, selected.end].map(CCursor::new);
            state.cursor.set_char_range(Some(CCursorRange::two(start, end)));
            state.store(&field.ctx, field.id);
        }
        self.serve_control(field);
    }
}
