use egui::{Event, Key, Modifiers, PointerButton};
use egui_kittest::kittest::Queryable as _;

use super::driver::User;

const HALL: &str = "#######|#@ $ .#|#     #|#######";

pub fn editing(text: &str) -> User {
    let mut user = User::with(text);
    user.cmd(Key::Num2);
    user
}

#[test]
fn the_canvas_grows_without_the_view_jumping() {
    let mut user = editing(HALL);
    let before = user.point((0, 0));
    user.drag(&[(-1, -1), (3, -1)]);
    assert_eq!(user.rows(), "#####| #######| #@ $ .#| #     #| #######");
    assert_eq!(user.point((0, 0)), before);
    user.cmd(Key::Z);
    assert_eq!((user.rows().as_str(), user.point((0, 0))), (HALL, before));
    assert!(!user.document().is_unsaved());
}

#[test]
fn tools_have_keys() {
    let mut user = editing(HALL);
    user.write("m");
    user.drag(&[(3, 1), (3, 2)]);
    user.write("i");
    user.drag(&[(5, 1)]);
    user.write("l");
    user.drag(&[(1, 2), (2, 2)]);
    user.write("e");
    user.drag(&[(5, 1)]);
    assert_eq!(user.rows(), "#######|#@    #|#..$  #|#######");
    user.write("1f");
    user.drag(&[(2, 2)]);
    user.write("r");
    user.drag_with(&[(1, 2), (3, 2)], PointerButton::Secondary);
    user.write("y7b");
    user.drag(&[(5, 2)]);
    user.write("4");
    user.drag(&[(2, 1)]);
    assert_eq!(user.rows(), "#######|#@$ $ #|#    @#|#######");
}

#[test]
fn a_level_can_be_typed() {
    let mut user = User::new();
    user.cmd(Key::N);
    user.write("@ $x");
    user.key(Key::Enter);
    user.write("#.*");
    user.key(Key::Backspace);
    user.arrows("d");
    user.write("#");
    assert_eq!(
        user.rows(),
        "########|#@ $   #|##.    #|#  #   #|#      #|#      #|#      #|########"
    );
}

#[test]
fn typing_in_a_field_draws_nothing_and_is_one_step() {
    let mut user = editing(HALL);
    user.click("Level title");
    user.write("e # h");
    user.write("v");
    user.key(Key::Delete);
    assert_eq!((user.rows().as_str(), user.level().title.as_str()), (HALL, "e # hv"));
    user.key(Key::Escape);
    user.cmd(Key::Z);
    assert_eq!(user.level().title, "");
}

#[test]
fn a_selection_moves_turns_and_travels_as_text() {
    let mut user = editing(HALL);
    user.write("s");
    user.drag(&[(3, 1), (5, 1)]);
    user.write("h");
    assert_eq!(user.rows(), "#######|#@ . $#|#     #|#######");
    // What it passes over is given back.
    user.drag(&[(4, 1), (2, 1), (4, 2)]);
    assert_eq!(user.rows(), "#######|#@    #|#  . $#|#######");
    user.event(Event::Cut);
    assert_eq!(
        (user.clipboard.as_str(), user.rows().as_str()),
        (". $\n", "#######|#@    #|#     #|#######")
    );
    user.arrows("ll");
    user.paste(". $");
    user.chord(Modifiers::ALT, Key::ArrowRight);
    assert_eq!(user.rows(), "#######|#@ . $#|#     #|#######");
}

#[test]
fn the_text_pane_follows_both_ways_and_loses_nothing() {
    let text = |user: &User| user.harness.get_by_label("Level text").value().unwrap();
    let mut user = editing(HALL);
    user.write("t");
    user.click("Level text");
    user.cmd(Key::A);
    user.paste("#####|#@$x#|#####");
    user.see("'x' in line 2 is no tile");
    assert_eq!(user.rows(), "#####|#@$ #|#####");
    user.key(Key::Escape);
    user.cmd(Key::L);
    assert!(!user.sees("is no tile"));
    user.key(Key::PageUp);
    assert_eq!(text(&user), "#####\n#@$x#\n#####");
    user.click("Level text");
    user.cmd(Key::A);
    user.paste("#####|#@$.#|#####");
    assert_eq!(user.rows(), "#####|#@$.#|#####");
    user.key(Key::Escape);
    user.write("h");

    assert_eq!(text(&user), "#####\n#.$@#\n#####");
}

#[test]
fn fixes_are_one_click_and_one_step() {
    let mut user = editing("### ###|#@ $ .#|#######");
    user.click("Close the walls");
    assert_eq!(user.rows(), "#######|#@ $ .#|#######");
    user.cmd(Key::Z);
    user.click("Error: The walls are open: the pusher can walk out");
    user.write("#");
    user.see("Passed: Walls closed");
}

#[test]
fn solutions_follow_edits() {
    let mut user = editing(&format!("{HALL}||Solution|rRR"));
    user.cmd(Key::R);
    assert_eq!(user.level().solutions().next().unwrap().to_string(), "dDD");
    user.drag(&[(3, 1)]);
    assert!(user.level().snapshots[0].is_outdated());
    user.cmd(Key::Z);
    assert_eq!(user.level().snapshots[0].title, "Solution");
}

#[test]
fn a_verdict_stays_with_its_board() {
    let mut user = editing(&format!("One||{HALL}||Two||######|#.@$ #|# ## #|#  $.#|######"));
    user.see("Proved to be the fewest");
    user.frame([Event::Key {
        key: Key::PageDown,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::NONE,
    }]);
    assert!(!user.sees("Solvable in"));
    user.see("Unsolvable");
}

#[test]
fn a_bundled_level_offers_a_copy() {
    let mut user = User::new();
    user.cmd(Key::Num2);
    let rows = user.rows();
    user.write("#");
    assert_eq!(user.rows(), rows);
    user.click("Make a copy");
    user.write("$");
    assert!(user.rows() != rows && !user.document().is_read_only());
}

#[test]
fn a_pasted_level_brings_its_text_or_becomes_a_new_one() {
    let post = "#####|#@$.#|#####|Title: Nook|Author: Boxwright";
    let mut user = editing(HALL);
    user.paste(post);
    user.chord(Modifiers::ALT, Key::ArrowRight);
    user.click("Make it a new level");
    assert_eq!(user.titles(), ["", "Nook"]);
    assert_eq!(user.document().entries()[0].level.board.to_string(), HALL.replace('|', "\n"));

    user.cmd(Key::L);
    user.key(Key::F2);
    user.write("Mine");
    user.key(Key::Escape);
    user.paste(post);
    assert_eq!((&*user.level().title, &*user.level().author), ("Mine", "Boxwright"));
    assert_eq!(user.rows(), "#####|#@$.#|#####");
}

#[test]
fn rows_and_columns_change_under_the_pointer() {
    let mut user = editing(HALL);
    user.event(Event::PointerMoved(user.point((4, 2))));
    user.write("k");
    user.chord(Modifiers::SHIFT, Key::J);
    assert_eq!(user.rows(), "########|#@ $  .#|########");
    user.event(Event::PointerMoved(user.point((4, -1))));
    user.write("j");
    user.see("on the level first");
}

#[test]
fn only_the_users_own_solution_is_called_theirs() {
    editing(&format!("{HALL}||Solution|durRR")).see("The stored solution takes 5 moves");
}

#[test]
fn damaged_levels_are_mended_in_their_places_one_step_each() {
    let damaged = |title| format!("{title}||######|#@S .#|######||");
    let mut user =
        User::with(&format!("One||{HALL}||{}{}Four||{HALL}", damaged("Two"), damaged("Three")));
    user.click("Mend it");
    user.see("'S' in line 2 is no tile");
    user.write("$");
    assert_eq!(user.rows(), "######|#@$ .#|######");
    user.cmd(Key::S);
    user.click("Mend it now");
    assert_eq!(user.titles(), ["One", "Two", "Three", "Four"]);
    assert_eq!(user.document().header().notes, "");
    user.cmd(Key::Num1);
    assert!(!user.sees("Mend it"));
    user.cmd(Key::Z);
    assert_eq!(user.titles(), ["One", "Two", "Four"]);
    user.see("Mend it");
}

#[test]
fn several_pasted_levels_are_all_kept_and_a_typo_opens_as_text() {
    let mut user = User::new();
    user.cmd(Key::N);
    user.paste(&format!("{HALL}||#####|#@$.#|#####"));
    assert_eq!(user.document().entries().len(), 2);
    user.paste("  #####|  #@$?#|  #####");
    user.click("Open it as text");
    user.write(".");
    assert_eq!((user.document().entries().len(), user.rows().as_str()), (3, "#####|#@$.#|#####"));
    user.key(Key::Escape);
    for title in ["Old", "New"] {
        user.key(Key::F2);
        user.write(title);
        user.key(Key::Escape);
    }
    assert_eq!(user.level().title, "New");
}

#[test]
fn an_outdated_solution_keeps_its_counts() {
    let mut user = editing("#######|#@ $ .#|#     #|#######||Solution 3/2|rRR");
    user.write("m");
    user.drag(&[(3, 1), (4, 1)]);
    user.drag(&[(5, 1), (5, 2)]);
    user.see("Outdated: Solution 3/2");
    user.see("3 moves, 2 pushes");
}
