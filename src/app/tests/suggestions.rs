use egui::{Event, Key, Modifiers, PointerButton, Pos2};
use egui_kittest::kittest::Queryable as _;

use super::driver::User;
use crate::puzzle::{Metric, Square};

const NOOK: &str = "######|#.$@ #|# #  #|#    #|######";

fn suggesting(rows: &str) -> User {
    let mut user = User::with(rows);
    user.cmd(Key::Num2);
    user.key(Key::G);
    user
}

fn moving_boxes() -> User {
    let mut user = suggesting(NOOK);
    ["Goals", "Walls", "By difficulty", "By pushes"]
        .into_iter()
        .for_each(|label| user.click(label));
    user
}

/// The middle of the first card whose description has this text.
fn card(user: &mut User, text: &str) -> Pos2 {
    user.see(text);
    user.harness.query_all_by_label_contains(text).next().unwrap().rect().center()
}

fn take(user: &mut User, text: &str) {
    let place = card(user, text);
    user.drag_points(&[place], PointerButton::Primary, Modifiers::NONE);
}

#[test]
fn a_card_is_previewed_and_then_taken_with_its_solution_in_one_step() {
    let mut user = moving_boxes();
    let place = card(&mut user, "Proved: the room allows no harder start");
    user.event(Event::PointerMoved(place));
    let shown = user.desk().editor.suggester.previewed().unwrap().clone();
    assert_eq!(user.rows(), NOOK);

    take(&mut user, "Proved: the room");
    assert_eq!(user.level().board, shown.canvas.board);
    assert_eq!(user.level().best_solution(Metric::Pushes), Some(shown.appraisal.solution));
    user.see("This start is the hardest that the room allows");
    user.cmd(Key::Z);
    assert_eq!((user.rows().as_str(), user.level().snapshots.len()), (NOOK, 0));
    assert!(user.sees("Proved: the room allows no harder start"));
    user.key(Key::Escape);
    assert!(!user.sees("; difficulty"));
}

#[test]
fn locking_draws_nothing_and_holds_the_square() {
    let mut user = moving_boxes();
    user.click("Lock squares");
    user.drag(&[(2, 1), (3, 1)]);
    assert_eq!(user.rows(), NOOK);
    let locks = &user.desk().editor.suggester.locks.squares;
    assert!(locks.iter().eq(&[Square::new(2, 1), Square::new(3, 1)]));
    user.see("given the locks");
    user.click("Unlock all squares");
    user.see("Proved: the room allows no harder start");
}

#[test]
fn an_unsolvable_level_is_offered_its_repairs() {
    let mut user = User::with("######|#$ @ #|#  . #|#    #|######");
    user.cmd(Key::Num2);
    user.click("Make it solvable");
    take(&mut user, "no fewer edits will do");
    assert!(user.level().best_solution(Metric::Pushes).is_some());
    assert!(!user.desk().editor.suggester.is_open);
}

#[test]
fn stop_keeps_the_cards_and_lets_the_window_rest() {
    let mut user = suggesting("#######|#     #|# $.  #|# @#  #|#  .$ #|#     #|#######");
    user.see("; difficulty");
    user.click("Stop");
    user.rest();
    assert!(user.sees("; difficulty") && user.sees("Search again"));
}

#[test]
fn chosen_levels_outlast_another_search_and_are_kept_in_one_step() {
    let mut user = User::with(NOOK);
    user.click("Generate levels…");
    user.click("Any number of boxes");
    user.click("1 box");
    user.click("As hard as possible");
    user.key(Key::Enter);
    user.click("Generated level 1");
    user.click("Stop");
    user.click("Generate others");
    user.click("Generated level 2");
    user.click("Keep 2 levels");
    let levels = user.document().entries();
    assert_eq!(levels.len(), 3);
    assert!(levels[1..].iter().all(|entry| entry.level.solutions().count() == 1));
    user.cmd(Key::Z);
    assert_eq!(user.document().entries().len(), 1);
}
