//! Drawing with the pointer.

use egui::{Modifiers, PointerButton};

use super::{Cursor, Editor};
use crate::app::kit::board::{BoardView, Pointer};
use crate::app::state::Shared;
use crate::document::Gesture;
use crate::document::drawing::{Ink, Stroke, Tool, piece_at};
use crate::puzzle::{Canvas, Square};

/// A button that is being held down.
pub struct Drag {
    pub stroke: Stroke,
    pub gesture: Gesture,
    /// The canvas at the press. The stroke is applied to it afresh at each move, so that the checks
    /// run on what would be left if the button were let go now.
    base: Canvas,
    /// The top-left corner that the selection had, if it is what is being dragged.
    carries: Option<Square>,
}

impl Drag {
    /// The canvas at the press, and where on it the piece was, if one piece is being dragged.
    pub fn carried_piece(&self) -> Option<(&Canvas, Square)> {
        let from = self.stroke.start();
        let is_carrying = self.stroke.tool == Tool::Move && self.carries.is_none();
        (is_carrying && piece_at(self.base.at(from)).is_some()).then_some((&self.base, from))
    }
}

impl Editor {
    /// The stroke that a press would begin.
    pub(super) fn stroke_at(
        &self,
        square: Square,
        button: PointerButton,
        modifiers: Modifiers,
    ) -> Stroke {
        let piece = piece_at(self.shown.canvas.at(square)).map(|(piece, _)| piece);
        match (self.tool, button) {
            (Tool::Brush | Tool::Line | Tool::Rectangle | Tool::Fill, PointerButton::Secondary) => {
                Stroke::new(self.tool, Ink::Floor, square)
            }
            (_, PointerButton::Secondary) => Stroke::new(Tool::Eraser, Ink::Floor, square),
            _ if modifiers.command => Stroke::new(Tool::Move, self.ink, square),
            _ if modifiers.shift => Stroke::new(Tool::Select, self.ink, square),
            // Painting a box on a box would do nothing, so it is taken hold of.
            (Tool::Brush, _) if piece == Some(self.ink) => {
                Stroke::new(Tool::Move, self.ink, square)
            }
            (Tool::Room, _) => Stroke::new(Tool::Room, Ink::Wall, square),
            (tool, _) => Stroke::new(tool, self.ink, square),
        }
    }

    pub(super) fn follow_pointer(&mut self, view: &BoardView, shared: &mut Shared) {
        self.hovered = view.hovered();
        let mut has_moved = false;
        for event in view.pointer_events() {
            match (event, &mut self.drag) {
                (Pointer::Press(button, square, modifiers), None) => {
                    self.press(square, button, modifiers);
                    has_moved = true;
                }
                (Pointer::Move(square) | Pointer::Release(square), Some(drag)) => {
                    has_moved |= square != drag.stroke.end();
                    drag.stroke.extend(square);
                }
                (Pointer::Move(_), None) => self.cursor.is_in_use = false,
                _ => {}
            }
            if matches!(event, Pointer::Release(_)) && self.drag.is_some() {
                self.apply_drag(shared);
                self.release();
                shared.ctx.request_repaint();
            }
        }
        if has_moved {
            self.apply_drag(shared);
        }
        // The release can be lost, as when another window takes the pointer.
        if !shared.ctx.input(|input| input.pointer.any_down()) {
            self.drag = None;
        }
    }

    /// The selection's top-left corner, if this stroke would take hold of it.
    pub(super) fn carried_from(&self, stroke: &Stroke) -> Option<Square> {
        let region = self.selection.as_ref()?.region;
        (stroke.tool != Tool::Eraser && region.contains(stroke.start())).then_some(region.min)
    }

    fn press(&mut self, square: Square, button: PointerButton, modifiers: Modifiers) {
        let stroke = self.stroke_at(square, button, modifiers);
        let carries = self.carried_from(&stroke).filter(|_| button == PointerButton::Primary);
        if carries.is_none() {
            self.selection = None;
        }
        self.cursor = Cursor::at(square);
        let base = self.shown.canvas.clone();
        self.drag = Some(Drag { stroke, gesture: Gesture::fresh(), base, carries });
    }

    fn apply_drag(&mut self, shared: &mut Shared) {
        let Some(drag) = self.drag.take() else { return };
        let Drag { stroke, gesture, base, carries } = &drag;
        let is_allowed = match (carries, stroke.tool) {
            (Some(corner), _) => {
                self.move_selection(shared, *corner + stroke.end() - stroke.start(), Some(*gesture))
            }
            (None, Tool::Select) => {
                self.select(stroke.region());
                true
            }
            (None, _) => self.paint_on(
                shared,
                "drawing",
                base,
                &stroke.changes(base, self.mirror),
                Some(*gesture),
            ),
        };
        self.drag = (is_allowed || !shared.document().is_read_only()).then_some(drag);
    }

    fn release(&mut self) {
        if let Some(drag) = &self.drag
            && let Some((base, from)) = drag.carried_piece()
        {
            let has_moved = *base != self.shown.canvas;
            self.what_if.held = Some(if has_moved { drag.stroke.end() } else { from });
        }
        let Some(Drag { stroke, carries: None, .. }) = self.drag.take() else { return };
        match stroke.tool {
            Tool::Pick => self.choose_ink(Ink::picked(self.shown.canvas.at(stroke.end()))),
            // A plain click only places the cursor.
            Tool::Select if stroke.start() == stroke.end() => self.selection = None,
            _ => {}
        }
    }
}
