use egui::{Event, Key, Modifiers, PointerButton};

use super::driver::User;
use crate::store::View;

const YARD: &str = "#######|#@    #|# $ $ #|#   . #|#.    #|#######";

fn playing(text: &str) -> User {
    let mut user = User::with(text);
    user.cmd(Key::Num3);
    user
}

#[test]
fn a_level_is_solved_by_mouse_alone() {
    let mut user = User::with(YARD);
    user.click("Play");
    user.drag(&[(4, 1)]);
    assert_eq!(user.moves(), "rrr");
    user.drag(&[(4, 2)]);
    user.drag(&[(4, 3)]);
    user.drag(&[(2, 2), (1, 4)]);
    user.see("Solved in");
    assert_eq!(user.game().metrics().pushes, 4);
    assert!(!user.document().is_unsaved());
    user.click("To the library");
    user.wait("the mark", |user| user.desk().shared.progress.solved().len() == 1);
}

#[test]
fn a_level_is_solved_in_reverse() {
    let mut user = playing("#######|#@ $ .#|#######");
    user.click("Reverse mode");
    user.drag(&[(4, 1)]);
    user.arrows("ll");
    user.see("Solved in");
    user.cmd(Key::M);
    assert_eq!(user.clipboard, "[rrr]LL");
    let record = user.desk().shared.progress.record(&user.level().board);
    assert_eq!(record.fewest_moves.unwrap().moves.to_string(), "rRR");
}

#[test]
fn a_level_is_solved_with_two_pushers() {
    let mut user = playing("########|#@$ .  #|########|#  . $@#|########");
    user.arrows("r");
    user.key(Key::Tab);
    user.arrows("ll");
    user.drag(&[(2, 1)]);
    user.write("d");
    user.see("Solved in");
    assert_eq!(user.moves(), "R{rrrrdd}LL{lluu}R");
}

#[test]
fn pulling_designs_a_level_with_its_solution() {
    let mut user = playing("#######|#    @#|#  .  #|#######");
    user.see("This level cannot be played");
    user.see("0 boxes, 1 goal");
    user.click("Pull boxes from the goals");
    user.drag(&[(4, 2)]);
    user.arrows("ru");
    user.write("e");
    user.click("As a new level");
    assert_eq!(
        (user.desk().shared.view, user.rows().as_str()),
        (View::Edit, "#######|#    @#|#  .$ #|#######")
    );
    assert_eq!(user.level().solutions().next().unwrap().to_string(), "dL");
}

#[test]
fn history_by_step_and_push_and_restart_can_be_undone() {
    let mut user = playing(YARD);
    user.paste("3r d\nl");
    assert_eq!(user.moves(), "rrrDl");
    user.chord(Modifiers::SHIFT, Key::Z);
    assert_eq!(user.moves(), "rrr");
    user.cmd(Key::Y);
    user.write("r");
    assert_eq!(user.moves(), "");
    user.cmd(Key::Z);
    assert_eq!(user.moves(), "rrrD");
    user.paste("ruu");
    user.see("move 2 (u) is illegal: a wall is in the way");
}

#[test]
fn a_deadlock_is_shown_and_undone() {
    let mut user = playing(YARD);
    user.paste("ddrUl");
    user.see("A box can never reach a goal");
    user.click("Undo to before it");
    assert_eq!(user.moves(), "ddr");
    user.key(Key::End);
    user.write("c");
    user.click("Rewind 1 push");
    assert_eq!(user.moves(), "ddr");
    user.write("h");
    user.see("Push the marked box");
    user.arrows("l");
    assert!(user.sees("Push the marked box"));
    user.arrows("ur");
    assert!(user.moves().ends_with('R') && !user.sees("Push the marked box"));
}

#[test]
fn progress_comes_back_in_a_turned_copy_after_a_restart() {
    let mut user = playing("#######|#@ $ .#|#######||Turned||###|#.#|# #|#$#|# #|#@#|###");
    user.arrows("rr");
    user.write("n");
    user.key(Key::Enter);
    user.cmd(Key::Z);
    let mut user = user.restart();
    assert_eq!((user.desk().shared.view, user.moves().as_str()), (View::Play, "r"));
    user.key(Key::PageDown);
    assert_eq!((user.moves().as_str(), user.game().undone().len()), ("u", 1));
    user.click("Load: Snapshot 1");
    assert_eq!(user.moves(), "uU");
}

#[test]
fn watching_a_solution_is_not_solving() {
    let mut user = playing("#######|#@ $ .#|#######||Best|rRR");
    user.arrows("r");
    user.click("Watch: Best");
    user.arrows("l");
    user.see("Solved in");
    assert!(user.desk().shared.progress.solved().is_empty());
    user.key(Key::Escape);
    assert_eq!(user.moves(), "r");
    // A click on the pusher is no move, and keeps the redo list.
    user.cmd(Key::Z);
    user.drag(&[(1, 1)]);
    assert_eq!(user.game().undone().len(), 1);
}

#[test]
fn pulls_in_a_play_test_outlast_leaving_it_and_the_program() {
    let mut user = User::with("#######|#    @#|#  .  #|#######");
    user.key(Key::F5);
    user.write("v");
    user.drag(&[(4, 2)]);
    user.arrows("r");
    let pulled = user.moves();
    assert!(pulled.ends_with('R'));
    user.key(Key::Escape);
    user.key(Key::F5);
    user.write("v");
    assert_eq!(user.moves(), pulled);
    assert_eq!(user.restart().moves(), pulled);
}

#[test]
fn a_play_test_starts_afresh_and_undo_brings_back_the_last() {
    let mut user = User::with(YARD);
    user.key(Key::F5);
    user.arrows("rrrd");
    user.key(Key::Escape);
    user.key(Key::F5);
    assert_eq!(user.moves(), "");
    user.cmd(Key::Z);
    assert_eq!(user.moves(), "rrrD");
}

#[test]
fn removed_games_can_be_brought_back() {
    let mut user = playing("#######|#@ $ .#|#######||Best|rRR");
    user.click("Remove: Best");
    assert!(user.level().snapshots.is_empty());
    user.click("Undo that");
    assert_eq!(user.level().snapshots.len(), 1);

    user.arrows("r");
    user.write("n");
    user.key(Key::Enter);
    user.click("Remove: Snapshot 1");
    assert!(!user.sees("Load: Snapshot 1"));
    user.click("Undo that");
    user.see("Load: Snapshot 1");
    user.restart().see("Load: Snapshot 1");
}

#[test]
fn a_tap_on_the_timeline_seeks() {
    let mut user = playing(YARD);
    user.paste("rrll");
    let pos = user.place("Timeline");
    let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
    user.event(Event::PointerMoved(pos));
    user.frame([true, false].map(|pressed| Event::PointerButton {
        pos,
        button,
        pressed,
        modifiers,
    }));
    assert_eq!(user.moves(), "rr");
}

#[test]
fn after_a_win_the_level_is_copied_with_the_solution() {
    let mut user = playing("Hall||#######|#@ $ .#|#######|Author: Ann|A spoiler");
    user.arrows("rr");
    user.event(Event::Copy);
    assert_eq!(user.clipboard, "#######\n#  @$.#\n#######\n");
    user.arrows("r");
    user.event(Event::Copy);
    let copied = crate::format::read_text(&user.clipboard).unwrap().collection.levels.remove(0);
    assert_eq!(
        (&copied.board, &*copied.title, &*copied.author),
        (&user.level().board, "Hall", "Ann")
    );
    assert_eq!(copied.solutions().map(|moves| moves.to_string()).collect::<Vec<_>>(), ["rRR"]);
    assert!(user.clipboard.starts_with("Hall") && !user.clipboard.contains("spoiler"));
}

#[test]
fn a_pasted_level_is_played_and_leaves_the_collection_alone() {
    let mut user = playing("#######|#@ $ .#|#######");
    let id = user.document().id();
    user.paste("First||#####|#.$@#|#####||Second||#####|#@$.#|#####");
    user.arrows("l");
    assert_eq!((user.titles(), user.moves().as_str()), (vec!["First", "Second"], "L"));
    assert!(user.desk().shared.workspace.document(id).unwrap().is_untouched());
    user.paste("no moves");
    user.see("No moves were loaded");
}
