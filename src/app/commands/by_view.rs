//! The actions whose meaning depends on the view.

use super::desk::Desk;
use super::{clipboard, levels};
use crate::app::kit::board::Camera;
use crate::app::kit::fields::FocusRequest;
use crate::app::state::Shared;
use crate::document::Document;
use crate::format::CopyStyle;
use crate::store::View;

/// Takes back the innermost thing that is going on.
pub fn back(Desk { shared, library, editor, player, .. }: &mut Desk) {
    match shared.view {
        _ if shared.toasts.dismiss() => {}
        View::Library => library.back(shared),
        View::Edit => editor.back(shared),
        View::Play => player.back(shared),
    }
}

pub fn open_level(shared: &mut Shared) {
    shared.show_view(if shared.document().is_read_only() { View::Play } else { View::Edit });
}

pub fn step_level(Desk { shared, library, .. }: &mut Desk, offset: isize) {
    match shared.view {
        View::Library => library.leap(shared, offset, false),
        View::Edit | View::Play => shared.step_level(offset),
    }
}

pub fn find(Desk { shared, library, .. }: &mut Desk) {
    shared.show_view(View::Library);
    library.searching = FocusRequest::new(&shared.ctx);
}

pub fn rename(Desk { shared, library, editor, .. }: &mut Desk) {
    let details = match shared.view {
        View::Library => &mut library.details,
        View::Edit => &mut editor.details,
        View::Play => return,
    };
    details.renaming = FocusRequest::new(&shared.ctx);
}

pub fn camera(desk: &mut Desk) -> &mut Camera {
    match desk.shared.view {
        View::Play => &mut desk.player.camera,
        _ => &mut desk.editor.camera,
    }
}

pub fn can_undo(Desk { shared, player, .. }: &Desk) -> bool {
    match shared.view {
        View::Play => player.can_undo(),
        _ => shared.document().undo_name().is_some(),
    }
}

pub fn can_redo(Desk { shared, player, .. }: &Desk) -> bool {
    match shared.view {
        View::Play => player.game().is_some_and(|game| !game.undone().is_empty()),
        _ => shared.document().redo_name().is_some(),
    }
}

pub fn undo(Desk { shared, player, .. }: &mut Desk) {
    match shared.view {
        View::Play => player.undo(shared),
        _ => travel(shared, "Undid", shared.document().undo_name(), Document::undo),
    }
}

pub fn redo(Desk { shared, player, .. }: &mut Desk) {
    match shared.view {
        View::Play => player.redo(shared),
        _ => travel(shared, "Redid", shared.document().redo_name(), Document::redo),
    }
}

/// A step that changes nothing on the board in view is named, or it would pass unseen.
fn travel(shared: &mut Shared, verb: &str, step: Option<&str>, go: fn(&mut Document)) {
    let board = |shared: &Shared| shared.document().entry().map(|entry| entry.revision);
    let before = board(shared);
    go(shared.workspace.active_mut());
    if let Some(step) = step.filter(|_| board(shared) == before) {
        shared.toasts.note(format!("{verb} “{step}”."));
    }
}

pub fn copy(desk: &mut Desk) {
    match desk.shared.view {
        View::Library => clipboard::copy_levels(desk),
        View::Edit if desk.editor.has_selection() => desk.editor.copy(&mut desk.shared),
        View::Edit => clipboard::copy_as(desk, CopyStyle::Plain),
        View::Play => desk.player.copy(&mut desk.shared),
    }
}

pub fn cut(desk: &mut Desk) {
    match desk.shared.view {
        View::Edit => desk.editor.cut(&mut desk.shared),
        _ => clipboard::cut_levels(desk),
    }
}

pub fn delete(Desk { shared, editor, .. }: &mut Desk) {
    match shared.view {
        View::Edit => editor.delete(shared),
        _ => levels::delete(shared),
    }
}

pub fn select_all(Desk { shared, library, editor, .. }: &mut Desk) {
    match shared.view {
        View::Edit => editor.select_all(),
        _ => library.select_all(shared),
    }
}

pub fn paste(desk: &mut Desk, text: String) {
    match desk.shared.view {
        View::Edit if desk.shared.entry().is_some() => desk.editor.paste(&mut desk.shared, &text),
        View::Play => desk.player.paste(&mut desk.shared, &text),
        _ => clipboard::paste_levels(desk, text),
    }
}
