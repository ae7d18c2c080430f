//! Remembered verdicts, the order and the curve of a collection, and a level's versions.

use egui::{Key, Modifiers, PointerButton, vec2};

use super::driver::User;
use crate::design::Assessment;

const EASY: &str = "#####|#@$.#|#####";
/// The box has to go away from its goal first.
const HARDER: &str = "########|#    ###|#   $@.#|########";
/// No check finds that the pusher cannot get behind the box.
const STUCK: &str = "########|#  #####|# $  .@#|#  #####|########";

fn collection() -> User {
    let mut user = User::with(&format!("No 10||{HARDER}||no 2||{STUCK}||No 1||{EASY}"));
    user.wait("the verdicts", |user| (0..3).all(|index| verdict(user, index).is_some()));
    user.settle();
    user
}

fn verdict(user: &User, index: usize) -> Option<Assessment> {
    user.desk().shared.assessor.verdicts.of(user.document().entries()[index].facts().key)
}

fn sorted(user: &mut User, choices: &[&str]) -> String {
    for choice in choices {
        user.click("Sort");
        user.click(choice);
    }
    user.wait("the order", |user| user.desk().library.is_sorted());
    user.click("Keep this order");
    user.titles().join(", ")
}

#[test]
fn cards_get_their_verdicts_and_keep_them_with_the_solver_off() {
    let mut user = collection();
    let shown = [0, 1, 2].map(|index| verdict(&user, index).unwrap().to_string());
    assert!(shown[0].starts_with("Difficulty ") && shown[1] == "Unsolvable");
    user.desk_mut().shared.settings.live_verdict = false;
    user.frame([]);
    let mut user = user.restart();
    user.wait("the cards", |user| shown.iter().all(|text| user.shows_text(text)));
    user.paste("######|#@ $.#|######");
    user.wait("the new card", |user| user.shows_text("Not yet solved"));
    user.rest();
    assert!(user.shows_text("Not yet solved"));
}

#[test]
fn an_export_counts_an_unsolvable_level_among_the_errors() {
    let mut user = collection();
    assert_eq!(user.document().entries()[1].facts().error, None);
    user.cmd(Key::E);
    user.see("1 level with errors");
    user.click("Skip them");
    user.rest();
    user.click("Copy to the clipboard");
    assert!(user.clipboard.contains("No 10") && !user.clipboard.contains("no 2"));
}

#[test]
fn levels_sort_by_difficulty_and_by_title_in_either_direction() {
    let mut user = collection();
    assert_eq!(sorted(&mut user, &["By difficulty"]), "No 1, No 10, no 2");
    assert_eq!(sorted(&mut user, &["By difficulty", "Descending"]), "No 10, No 1, no 2");
    assert_eq!(sorted(&mut user, &["By title"]), "No 1, no 2, No 10");
    assert_eq!(sorted(&mut user, &["By title", "Descending"]), "No 10, no 2, No 1");
}

#[test]
fn a_point_of_the_curve_leads_to_its_level() {
    let mut user = collection();
    let point = user.rect("Difficulty curve").right_center() - vec2(10.0, 0.0);
    user.drag_points(&[point], PointerButton::Primary, Modifiers::NONE);
    assert_eq!(user.level().title, "No 1");
}

#[test]
fn solvable_versions_gather_and_can_be_gone_back_to_or_made_a_level() {
    let mut user = User::with(HARDER);
    user.cmd(Key::Num2);
    user.click("Versions");
    user.see("Version 1");
    user.write("m");
    user.drag(&[(4, 2), (1, 1)]);
    user.see("Unsolvable");
    user.drag(&[(5, 2), (1, 2)]);
    user.drag(&[(1, 1), (5, 2)]);
    user.see("Version 1, the hardest");
    let easier = user.rows();
    assert!(user.sees("Version 2") && !user.sees("Version 3"));
    user.click("Version 1, the hardest");
    user.click("Go back to it");
    assert_eq!((user.rows().as_str(), user.level().solutions().count()), (HARDER, 1));
    user.click("Version 2");
    user.click("Make it a new level");
    assert_eq!((user.document().entries().len(), user.rows()), (2, easier));
    user.cmd(Key::Z);
    user.cmd(Key::Z);
    assert!(user.level().snapshots.is_empty());
}
