//! A user who clicks, drags, types and pastes at random.

use egui::accesskit::Role;
use egui::{Event, Key, Modifiers, PointerButton, Pos2, pos2};
use egui_kittest::kittest::Queryable as _;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::driver::{User, key_events};
use crate::app::commands::perform;
use crate::app::state::Action;
use crate::format::sok_text;
use crate::puzzle::arbitrary::seeded;

const LEVELS: &str = "Hall||#######|#@ $ .#|#  $. #|#######||Solution|rRRlldR||Pair||#######|\
                      #@$.$@#|#  .  #|#######||Open||#####|#@$. |#####||Draft||####|#  #|####";

#[derive(Clone, Debug)]
enum Input {
    Button(Index),
    Action(Action),
    Key(Modifiers, Key),
    /// The button stays down until the next of these lets it go, whatever comes between.
    Pointer(Pos2, PointerButton),
    Move(Pos2),
    Other(Event),
}

fn input() -> impl Strategy<Value = Input> {
    use Key::*;
    let place = || (0.0..900.0_f32, 0.0..600.0_f32).prop_map(|(x, y)| pos2(x, y));
    let middle = || (300.0..560.0_f32, 200.0..420.0_f32).prop_map(|(x, y)| pos2(x, y));
    let (left, right) = (PointerButton::Primary, PointerButton::Secondary);
    let buttons = select(vec![left, left, left, right, PointerButton::Middle]);
    let modifiers =
        select(vec![Modifiers::NONE, Modifiers::NONE, Modifiers::SHIFT, Modifiers::ALT]);
    let keys = vec![
        ArrowUp, ArrowRight, ArrowDown, ArrowLeft, Enter, Escape, Tab, Backspace, Space, F2, F10,
    ];
    let pastes = vec![LEVELS, "#$|.@", "rRR", "[rr]lL", "5#|#@$.#|5#", "{", "é||; x", ""];
    let paste = |text: &str| Input::Other(Event::Paste(text.replace('|', "\n")));
    prop_oneof![
        3 => any::<Index>().prop_map(Input::Button),
        4 => select(Action::ALL).prop_map(Input::Action),
        5 => (modifiers, select(keys)).prop_map(|(modifiers, key)| Input::Key(modifiers, key)),
        4 => (prop_oneof![place(), middle()], buttons).prop_map(|(at, b)| Input::Pointer(at, b)),
        2 => middle().prop_map(Input::Move),
        2 => "[#$.*@+ xé1]".prop_map(|text| Input::Other(Event::Text(text))),
        1 => select(pastes).prop_map(paste),
    ]
}

fn give(user: &mut User, input: Input, held: &mut Option<PointerButton>) {
    let press = |pos, button, pressed| Event::PointerButton {
        pos,
        button,
        pressed,
        modifiers: Modifiers::NONE,
    };
    match input {
        Input::Button(index) => {
            let buttons: Vec<_> = user.harness.query_all_by_role(Role::Button).collect();
            let (pos, button) = (index.get(&buttons).rect().center(), PointerButton::Primary);
            user.frame([Event::PointerMoved(pos)]);
            user.frame([press(pos, button, true), press(pos, button, false)]);
        }
        Input::Action(action) => {
            let desk = user.desk_mut();
            match desk.dialogs.is_empty() {
                true => perform(desk, action),
                false => user.frame(key_events(Modifiers::NONE, Key::Escape)),
            }
        }
        Input::Key(modifiers, key) => user.frame(key_events(modifiers, key)),
        Input::Pointer(pos, button) => {
            let event = held.map_or(press(pos, button, true), |held| press(pos, held, false));
            *held = held.xor(Some(button));
            user.frame([Event::PointerMoved(pos), event]);
        }
        Input::Move(pos) => user.frame([Event::PointerMoved(pos)]),
        Input::Other(event) => user.frame([event]),
    }
    user.frame([]);
    user.frame([]);
    // It must not choose a path: that could be any file on this machine.
    if user.harness.query_by_label("Path").is_some() {
        user.desk_mut().dialogs.clear();
    }
}

/// Whatever went before, Esc gives the keys back and the window goes idle.
fn escape(user: &mut User) {
    user.desk().tasks.iter().for_each(|task| task.job.cancel());
    user.frame([Event::PointerGone]);
    user.settle();
    // It takes back one thing at a time: dialogs, a submenu, a menu, a field, a replay.
    (0..6).for_each(|_| user.frame(key_events(Modifiers::NONE, Key::Escape)));
    user.rest();
    assert!(user.desk().dialogs.is_empty());
    assert_eq!(user.harness.ctx.memory(egui::Memory::focused), None);
    let had_strip = user.desk().shared.shows_level_strip;
    user.cmd(Key::B);
    assert_ne!(user.desk().shared.shows_level_strip, had_strip);
}

fn unsaved(user: &User) -> Vec<String> {
    let documents = user.desk().shared.workspace.documents().iter().filter(|d| d.is_unsaved());
    let mut texts: Vec<_> = documents.map(|document| sok_text(&document.collection())).collect();
    texts.sort();
    texts
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(4) })]

    #[test]
    fn nothing_panics_or_sticks_and_unsaved_work_comes_back(inputs in prop::collection::vec(input(), 150)) {
        let (mut user, mut held) = (User::with(LEVELS), None);
        for run in inputs.chunks(30) {
            for input in run {
                give(&mut user, input.clone(), &mut held);
                prop_assert!(!user.sees("internal error"));
            }
            if held.is_some() {
                give(&mut user, Input::Pointer(pos2(450.0, 590.0), PointerButton::Primary), &mut held);
            }
            escape(&mut user);
        }
        user.desk().tasks.iter().for_each(|task| task.job.cancel());
        user.settle();
        let before = unsaved(&user);
        prop_assert_eq!(unsaved(&user.restart()), before);
    }
}
