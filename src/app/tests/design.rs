//! The editor's help: causes, difficulty, what-if and the long search.

use egui::{Event, Key, Modifiers, PointerButton};

use super::driver::{User, key_events};
use super::editor::editing;

const HALL: &str = "########|#      #|#@ $ . #|#      #|########";
const PARKING: &str = "   #####|####   #|#..  # #|###$$  #|  # @###|  ####";
/// The lower goal is round a corner that no box can turn.
const NOOK: &str = "#######|#     #|# $ $ #|#@ .  #|#### ##|  #. #|  ####";
const CORRAL: &str = "########|#  $  .#|#$## @ #|#      #|#.     #|########";

/// A packed store that no search settles in a few seconds, though nothing is plainly wrong with it.
fn warehouse() -> String {
    let wall = "#".repeat(43);
    let row = |left: &str, right: &str| format!("#{}  #{}  #", left.repeat(12), right.repeat(12));
    let aisles = [row("  ", "."), row(" $", " ")].join("|");
    let hall = ["", "@", ""].map(|row| format!("#{row:41}#")).join("|");
    format!("{wall}|{}|{hall}|{wall}", [&aisles[..]; 8].join("|"))
}

fn hover(user: &mut User, square: (i32, i32)) {
    let point = user.point(square);
    user.event(Event::PointerMoved(point));
}

#[test]
fn a_cause_is_told_and_leads_to_its_square_until_it_is_mended() {
    let mut user = editing(NOOK);
    user.click("No box can ever reach this goal.");
    assert!(user.sees("Unsolvable") && user.sees("Goal at 4, 6"));
    user.key(Key::M);
    user.drag(&[(3, 5), (4, 5)]);
    user.see("Solvable in");
    assert!(!user.sees("No box can"));
}

#[test]
fn the_nearest_is_shown_until_a_click_which_draws_nothing() {
    let mut user = editing(NOOK);
    user.click("Show the nearest");
    user.see("The nearest: 1 of 2 boxes on goals.");
    user.drag(&[(3, 1)]);
    assert_eq!(user.rows(), NOOK);
    assert!(user.sees("Show the nearest") && !user.sees("The nearest:"));
}

#[test]
fn a_dead_corral_shows_before_any_search() {
    let mut user = User::with(CORRAL);
    user.frame(key_events(Modifiers::COMMAND, Key::Num2));
    user.frame([]);
    assert!(user.sees("Unsolvable") && user.sees("Boxes close off an area"));
    user.see("Either box could reach a goal alone");
}

#[test]
fn the_figures_come_with_reasons_and_with_the_last_edits_change() {
    let mut user = editing(HALL);
    user.see("Proved to be the fewest");
    assert!(user.sees("Difficulty 1.") && user.sees("3 moves") && user.sees("1 box change"));
    assert!(!user.sees("Changed by") && !user.sees("Every push leads toward the goals"));
    user.click("The reasons");
    assert!(user.sees("Every push leads toward the goals"));
    user.key(Key::M);
    user.drag(&[(5, 2), (6, 2)]);
    user.see("Solvable in 3 pushes");
    user.see("Changed by +1");
    user.cmd(Key::Z);
    user.see("Changed by −1");
}

#[test]
fn the_panel_fits_the_smallest_window_and_then_rests() {
    let mut user = editing(PARKING);
    user.key(Key::W);
    user.see("Proved to be the fewest");
    user.see("Tried: A wall");
    for label in ["Passed: Walls closed", "The reasons", "Show solution", "Pushes", "Unsolvable"] {
        let rect = user.rect(label);
        assert!(rect.right() <= 890.0 && rect.bottom() <= 570.0, "{label} is at {rect}");
    }
    user.rest();
}

#[test]
fn what_if_foretells_a_wall_and_forgets_it_after_an_edit() {
    let mut user = editing(HALL);
    user.click("What if");
    user.click("Pushes");
    user.see("Tried: A wall");
    hover(&mut user, (4, 2));
    assert!(user.sees("What if: unsolvable"));
    hover(&mut user, (2, 1));
    assert!(user.sees("What if: 2 pushes") && user.shows_text("0"));
    // Each square's old outcome is gone in the very frame of the edit.
    let (pos, button, modifiers) = (user.point((4, 2)), PointerButton::Primary, Modifiers::NONE);
    let press = |pressed| Event::PointerButton { pos, button, pressed, modifiers };
    user.frame([Event::PointerMoved(pos), press(true), press(false)]);
    assert!(user.rows().contains("$#.") && !user.shows_text("0"));
    user.see("Tried: A wall");
    assert!(user.sees("What if: 2 pushes"));
}

#[test]
fn what_if_follows_the_held_piece_and_the_missing_one() {
    let mut user = editing(HALL);
    user.key(Key::W);
    user.click("Pushes");
    user.key(Key::M);
    user.see("Tried: The ringed box");
    hover(&mut user, (2, 2));
    assert!(user.sees("What if: 3 pushes") && user.shows_text("+1") && user.shows_text("−1"));
    user.drag(&[(5, 2)]);
    user.see("Tried: The ringed goal");
    hover(&mut user, (4, 2));
    assert!(user.sees("What if: 1 push"));
    user.drag_with(&[(5, 2)], PointerButton::Secondary);
    user.key(Key::Num3);
    user.see("Tried: The missing goal");
    hover(&mut user, (6, 2));
    assert!(user.sees("What if: 3 pushes"));
}

#[test]
fn one_overlay_shows_at_a_time() {
    let mut user = editing(HALL);
    user.key(Key::D);
    assert!(user.sees("No box can reach a goal from here"));
    user.key(Key::U);
    user.see("How often the solution enters");
    assert!(!user.sees("No box can reach a goal from here"));
    user.click("No overlay");
    assert!(!user.sees("How often") && user.desk().editor.overlay.is_none());
}

#[test]
fn with_the_solver_off_nothing_is_searched() {
    let mut user = editing(HALL);
    user.key(Key::W);
    user.see("Tried: A wall");
    user.desk_mut().shared.settings.live_verdict = false;
    hover(&mut user, (4, 2));
    assert!(user.sees("This needs the solver."));
    assert!(!user.sees("Difficulty") && !user.sees("What if:"));
    user.rest();
}

#[test]
fn a_long_search_goes_on_at_another_level_and_ends_with_an_edit() {
    let mut user = editing(&format!("Store||{}||Hall||{HALL}", warehouse()));
    user.click("Search longer (30 s)");
    user.see(" of 30 s");
    user.key(Key::PageDown);
    user.see("Solvable in 2 pushes");
    assert!(user.sees("Still searching “Store”"));
    user.click("Stop searching");
    user.see("“Store” is ");
    user.key(Key::PageUp);
    user.click("Search longer (120 s)");
    user.see(" of 120 s");
    user.write("#");
    assert!(!user.sees("Stop searching"));
}
