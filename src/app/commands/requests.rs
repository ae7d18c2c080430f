//! What each request does.

use super::actions::perform;
use super::desk::{Desk, TaskKind};
use super::{batch, clipboard, closing, levels, opening, picking, reading};
use crate::app::dialogs::{Contents, Pick};
use crate::app::state::{Request, Shelf};
use crate::document::{Document, DocumentId};
use crate::store::{SkinChoice, View};

/// Drains the queue, with whatever is sent meanwhile.
pub fn handle_requests(desk: &mut Desk) {
    while let Ok(request) = desk.requests.try_recv() {
        handle(desk, request);
        desk.shared.ctx.request_repaint();
    }
}

fn handle(desk: &mut Desk, request: Request) {
    let Desk { shared, editor, player, .. } = desk;
    match request {
        Request::Act(action) => perform(desk, action),
        Request::OfferCopy => levels::offer_copy(desk),
        Request::UndoEdit(id, state) => {
            match shared.workspace.document_mut(id).filter(|document| document.state() == state) {
                Some(document) => document.undo(),
                None => shared.toasts.note("The collection has changed since. Use Edit > Undo."),
            }
        }
        Request::SelectLevel(index) => shared.workspace.active_mut().select(index),
        Request::RevealSelection => reveal_selection(desk),
        Request::Reveal { shelf, index } => with_document(desk, shelf, move |desk, id| {
            desk.shared.workspace.activate(id);
            desk.shared.workspace.active_mut().select(index);
            reveal_selection(desk);
        }),
        Request::Browse { shelf, left } => {
            with_document(desk, shelf, move |desk, id| browse(desk, id, &left))
        }
        Request::CopyTo { shelf, levels } => {
            with_document(desk, shelf, |desk, id| levels::receive(desk, id, usize::MAX, levels));
        }
        Request::Close(id) => closing::close(desk, id),
        Request::OpenInLegend(path) => {
            reading::learn_legend(desk, path, "Open", opening::open_collection);
        }
        Request::ShowWarnings => opening::show_warnings(desk),
        Request::Mend(id) => {
            shared.workspace.activate(id);
            editor.mend(shared);
        }
        Request::PasteLevels(text) => clipboard::paste_levels(desk, text),
        Request::PlayText { text, if_no_level } => clipboard::play_text(desk, text, if_no_level),
        Request::PasteAsLevels(level, text) => clipboard::paste_as_levels(desk, level, text),
        Request::OpenRows(text) => {
            editor.open_rows(shared, text, |shared, board| shared.add_level(board.into()))
        }
        Request::CompareVersion(version) => levels::compare(desk, version),
        Request::RunBatch(batch, entries) => batch::run(desk, batch, entries),
        Request::Watch { moves, mark } => player.watch(shared, &moves, mark),
        Request::RestoreSnapshot(board, saved) => player.restore_snapshot(shared, &board, saved),
        Request::PickSkin => pick_skin(desk),
    }
}

fn with_document(
    desk: &mut Desk,
    shelf: Shelf,
    next: impl FnOnce(&mut Desk, DocumentId) + Send + 'static,
) {
    match shelf {
        Shelf::Open(id) => next(desk, id),
        Shelf::File(path) => opening::open_then(desk, path, next),
    }
}

fn reveal_selection(desk: &mut Desk) {
    desk.shared.view = View::Library;
    desk.library.show_all();
}

/// Collections that were only looked at would pile up unseen.
fn browse(desk: &mut Desk, id: DocumentId, left: &[DocumentId]) {
    let (is_busy, workspace) = (desk.is_running(TaskKind::Long), &mut desk.shared.workspace);
    workspace.activate(id);
    for &other in left {
        if other != id && !is_busy && workspace.document(other).is_some_and(Document::is_untouched)
        {
            workspace.close(other);
        }
    }
}

fn pick_skin(desk: &mut Desk) {
    picking::pick(
        desk,
        Pick::file("Choose a skin sheet", Contents::Skin),
        |Desk { shared, .. }, path| match path.to_str() {
            Some(_) => shared.choose_skin(SkinChoice::File(path)),
            None => {
                shared.toasts.refusal("That skin cannot be remembered: its name is not valid text.")
            }
        },
    );
}
