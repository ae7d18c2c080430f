//! The keyboard: other layouts, the focus and the menus.

use egui::{Event, Key, Modifiers};

use super::driver::User;
use crate::document::drawing::{Ink, Tool};
use crate::store::View;

const HALL: &str = "#######|#@ $ .#|#     #|#######";

fn editing() -> User {
    let mut user = User::with(HALL);
    user.cmd(Key::Num2);
    user.arrows("d");
    user
}

/// As egui reports a press: `key` is the one for the character, or else the one in its `place`.
fn press(user: &mut User, modifiers: Modifiers, (key, place): (Key, Key), text: &str) {
    let event =
        |pressed| Event::Key { key, physical_key: Some(place), pressed, repeat: false, modifiers };
    let text = (!text.is_empty()).then(|| Event::Text(text.to_owned()));
    user.frame([event(true)].into_iter().chain(text).chain([event(false)]));
    user.settle();
}

#[test]
fn a_key_that_types_a_tile_runs_no_shortcut() {
    // With AltGr: Czech and Hungarian, German, then French and Spanish.
    for (place, symbol) in
        [(Key::V, "@"), (Key::Q, "@"), (Key::Num2, "@"), (Key::X, "#"), (Key::Num3, "#")]
    {
        let mut user = editing();
        press(&mut user, Modifiers::NONE, (place, place), symbol);
        let rows = if symbol == "@" { "#  $ .#|#@    #" } else { "#@ $ .#|##    #" };
        assert_eq!(user.rows(), format!("#######|{rows}|#######"), "{place:?}");
        assert_eq!(user.desk().editor.ink, Ink::Wall);
    }
}

#[test]
fn the_row_of_digits_chooses_tiles_on_azerty_with_or_without_shift() {
    let mut user = editing();
    user.arrows("ur");
    user.arrows("r");
    for (modifiers, keys, text, ink) in [
        (Modifiers::NONE, (Key::Quote, Key::Num4), "'", Ink::Box),
        (Modifiers::NONE, (Key::Minus, Key::Num6), "-", Ink::BoxOnGoal),
        (Modifiers::NONE, (Key::Num2, Key::Num2), "é", Ink::Floor),
        (Modifiers::SHIFT, (Key::Num3, Key::Num3), "3", Ink::Goal),
    ] {
        press(&mut user, modifiers, keys, text);
        assert_eq!((user.desk().editor.ink, user.rows().as_str()), (ink, HALL));
    }
    // Elsewhere a dash is still floor.
    press(&mut user, Modifiers::NONE, (Key::Minus, Key::Minus), "-");
    assert_eq!(user.rows(), HALL.replace('$', " "));
}

#[test]
fn letters_of_other_alphabets_are_shortcuts_and_signs_are_not() {
    let mut user = editing();
    press(&mut user, Modifiers::NONE, (Key::E, Key::E), "€");
    assert_eq!(user.desk().editor.tool, Tool::Brush);
    press(&mut user, Modifiers::NONE, (Key::E, Key::E), "у");
    assert_eq!(user.desk().editor.tool, Tool::Eraser);
    // The number pad without Num Lock, and Ctrl+1 on a Czech keyboard.
    press(&mut user, Modifiers::NONE, (Key::ArrowRight, Key::Num6), "");
    assert_eq!(user.desk().editor.ink, Ink::Wall);
    press(&mut user, Modifiers::COMMAND, (Key::Plus, Key::Num1), "");
    assert_eq!(user.desk().shared.view, View::Library);
}

#[test]
fn f2_renames_in_the_library_and_then_lets_go() {
    let mut user = User::with(&format!("Old||{HALL}"));
    user.key(Key::F2);
    assert!(user.has_focus("Level title"));
    user.write("New");
    user.rest();
    user.key(Key::Escape);
    assert_eq!((user.titles(), user.document().header().title.as_str()), (vec!["New"], ""));
    user.key(Key::Enter);
    assert_eq!(user.desk().shared.view, View::Edit);
}

#[test]
fn a_request_for_the_focus_lapses_with_its_field() {
    let mut user = User::with(HALL);
    let keys = [(Modifiers::NONE, Key::F2), (Modifiers::COMMAND, Key::Num3)];
    user.frame(
        keys.into_iter().flat_map(|(modifiers, key)| super::driver::key_events(modifiers, key)),
    );
    user.rest();
    user.cmd(Key::Num1);
    assert!(!user.has_focus("Level title"));
}

#[test]
fn down_opens_the_menu_that_has_the_focus() {
    let mut user = User::with(HALL);
    user.key(Key::F10);
    user.key(Key::ArrowDown);
    assert!(user.has_focus("New collection"));
    user.key(Key::ArrowDown);
    assert!(user.has_focus("Open…"));
    user.key(Key::ArrowRight);
    assert!(user.has_focus("Cut") && !user.sees("Save as…"));
    user.key(Key::ArrowLeft);
    user.key(Key::Enter);
    assert_eq!(user.document().name(), "Untitled");
}

#[test]
fn the_shortcut_sheet_tells_how_to_pan_and_keeps_clear_of_its_scroll_bar() {
    let mut user = User::with(HALL);
    user.key(Key::F1);
    user.click("Everywhere");
    assert!(user.sees("Space+drag or two fingers") && user.sees("Ctrl+wheel or pinch"));
    let (keys, edge) = (user.rect("Middle button"), user.rect("Close").right());
    assert!(keys.right() + user.harness.ctx.global_style().spacing.scroll.bar_width < edge);
}
