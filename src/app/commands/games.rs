//! The actions that lead into a game and out of it.

use super::desk::Desk;
use super::levels::edit_copy;
use crate::analysis::level_from_game;
use crate::app::dialogs::{Prompt, Question};
use crate::puzzle::Level;
use crate::store::View;

pub fn play_test(Desk { shared, player, .. }: &mut Desk) {
    shared.show_view(View::Play);
    player.start_test(shared);
}

/// After a win.
pub fn go_on(Desk { shared, player, .. }: &mut Desk) {
    let document = shared.document();
    match player.is_test() {
        true => shared.show_view(View::Edit),
        false if document.current() + 1 < document.entries().len() => shared.step_level(1),
        false => shared.show_view(View::Library),
    }
}

pub fn ask_snapshot(desk: &mut Desk) {
    let title = desk.player.free_snapshot_title();
    let prompt = Prompt::new("Take a snapshot", "A name for this position:", &title, |title| {
        match title.trim() {
            "" => Err("Give it a name.".to_owned()),
            title => Ok(title.to_owned()),
        }
    });
    desk.ask(prompt, |desk, title| desk.player.take_snapshot(&mut desk.shared, &title));
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Destination {
    NewLevel,
    ThisLevel,
}

pub fn edit_from_here(desk: &mut Desk) {
    let (Some(game), Some(entry)) = (desk.player.game(), desk.shared.entry()) else { return };
    if game.position().boxes().at(game.position().pusher()) {
        return desk.shared.toasts.note("Move the pusher off the box first.");
    }
    let (canvas, solution) = level_from_game(game);
    let text = match solution {
        Some(_) => "This position is sure to be solvable, and its solution comes with it.",
        None => "The boxes and the pusher start where they stand now.",
    };
    let question = Question::new("Edit from here", text)
        .answer("As a new level", Destination::NewLevel)
        .answer("As this level’s start", Destination::ThisLevel);
    desk.ask(question, move |Desk { shared, .. }, destination| {
        let mut level = match destination {
            Destination::NewLevel => Level::from(canvas.board),
            Destination::ThisLevel => entry.level.with_board(canvas.board),
        };
        solution.map(|moves| level.add_solution(moves));
        if destination == Destination::NewLevel {
            return shared.add_level(level);
        } else if shared.document().is_read_only() {
            edit_copy(shared);
        }
        shared.workspace.active_mut().set_level(
            "edit from here",
            level,
            entry.origin + canvas.origin,
            None,
        );
        shared.view = View::Edit;
    });
}
