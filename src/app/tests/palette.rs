//! The command palette.

use egui::{Key, Modifiers};

use super::driver::User;
use crate::app::state::Action;
use crate::store::View;

const HALL: &str = "#######|#@ $ .#|#######";

fn finding(user: &mut User, text: &str) {
    user.chord(Modifiers::COMMAND | Modifiers::SHIFT, Key::P);
    user.write(text);
}

#[test]
fn an_action_is_found_by_words_of_its_name_and_shows_its_keys() {
    let mut user = User::with(HALL);
    finding(&mut user, "LEV new");
    assert!(user.sees("New level Ctrl+L") && !user.sees("Save Ctrl+S"));
    user.key(Key::ArrowDown);
    user.key(Key::ArrowUp);
    user.key(Key::Enter);
    assert_eq!((user.titles().len(), user.desk().dialogs.len()), (2, 0));

    finding(&mut user, "no such thing");
    user.key(Key::Enter);
    user.see("No command has that name");
    user.key(Key::Escape);
    assert!(user.desk().dialogs.is_empty());
}

#[test]
fn an_action_of_another_view_goes_there_and_a_disabled_one_does_nothing() {
    let mut user = User::with(HALL);
    finding(&mut user, "edit a copy");
    user.key(Key::Enter);
    assert_eq!(user.desk().dialogs.len(), 1);
    user.key(Key::Escape);
    finding(&mut user, "flip left");
    user.click("Reshape: Flip left and right H");
    assert_eq!(
        (user.desk().shared.view, user.rows().as_str()),
        (View::Edit, "#######|#. $ @#|#######")
    );
}

#[test]
fn every_action_is_listed() {
    let mut user = User::with(HALL);
    finding(&mut user, "");
    for action in Action::ALL.iter().filter(|&&action| action != Action::Palette) {
        assert!(user.sees(action.spec().name), "{action:?}");
    }
}
