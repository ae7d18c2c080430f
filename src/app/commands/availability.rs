//! Which actions are enabled, and which have a tick.

use super::by_view::{can_redo, can_undo};
use super::desk::{Desk, TaskKind};
use crate::app::state::{Action, ActionState, Choice, Need};
use crate::app::views::Overlay;
use crate::store::View;

/// In the order of `Action::ALL`.
pub fn action_states(desk: &Desk) -> Vec<ActionState> {
    let state = |&action: &Action| ActionState {
        is_enabled: is_enabled(desk, action),
        is_checked: is_checked(desk, action),
        object: object(desk, action),
    };
    Action::ALL.iter().map(state).collect()
}

pub fn is_enabled(desk: &Desk, action: Action) -> bool {
    let spec = action.spec();
    spec.view.is_none_or(|view| view == desk.shared.view) && is_met(desk, spec.need)
}

fn is_met(desk: &Desk, need: Need) -> bool {
    let Desk { shared, library, player, .. } = desk;
    let (document, also) = (shared.document(), |need| is_met(desk, need));
    match need {
        Need::Nothing => true,
        Need::AnyLevel => document.entry().is_some(),
        Need::Level => {
            also(Need::AnyLevel) && !(shared.view == View::Library && library.has_no_match())
        }
        Need::SeveralLevels => document.entries().len() > 1,
        Need::EditableLevel => also(Need::Level) && shared.view != View::Play,
        Need::SingleLevel => also(Need::EditableLevel) && document.selection().len() == 1,
        Need::FreeSolver => also(Need::Level) && !desk.is_running(TaskKind::Long),
        Need::Board => document.entry().is_some_and(|entry| entry.level.foreign.is_none()),
        Need::VisibleBoard => also(Need::Board) && shared.view != View::Library,
        Need::OwnCollection => !document.is_read_only(),
        Need::File => document.source.path().is_some(),
        Need::BundledCollection => document.is_read_only(),
        Need::SortedLibrary => library.is_sorted(),
        Need::Past => can_undo(desk),
        Need::Future => can_redo(desk),
        Need::PastOrFuture => can_undo(desk) || can_redo(desk),
        Need::Game => player.game().is_some(),
        Need::OpenGame => player.takes_advice(),
        Need::TurnedView => player.is_turned(),
        Need::WonGame => player.has_won(),
        Need::ReverseGame => player.is_reverse(),
        Need::SeveralPushers => {
            player.game().is_some_and(|game| game.position().pushers().len() > 1)
        }
    }
}

fn is_checked(desk: &Desk, action: Action) -> Option<bool> {
    let Desk { shared, editor, player, .. } = desk;
    Some(match action {
        Action::LevelStrip => shared.shows_level_strip,
        Action::Versions => editor.shows_versions && shared.shows_level_strip,
        Action::Suggest => editor.suggester.is_open,
        Action::TextPane => editor.shows_text,
        Action::WhatIf => editor.overlay == Some(Overlay::WhatIf),
        Action::DeadSquares => editor.overlay == Some(Overlay::DeadSquares),
        Action::Traffic => editor.overlay == Some(Overlay::Traffic),
        Action::Idle => editor.overlay == Some(Overlay::Idle),
        Action::Reverse => player.is_reverse(),
        Action::Pull => !player.walks_freely,
        Action::Warnings => shared.settings.deadlock_warnings,
        _ => match action.spec().choice? {
            Choice::View(view) => shared.view == view,
            Choice::Tool(tool) => editor.tool == tool,
            Choice::Ink(ink) => editor.ink == ink,
        },
    })
}

fn object(desk: &Desk, action: Action) -> Option<&'static str> {
    match action {
        _ if desk.shared.view == View::Play => None,
        Action::Undo => desk.shared.document().undo_name(),
        Action::Redo => desk.shared.document().redo_name(),
        _ => None,
    }
}
