//! Levels from pictures.

use std::sync::Arc;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, vec2};
use image::{Rgba, RgbaImage};

use super::driver::User;
use crate::app::kit::icons::colour_image;
use crate::puzzle::Board;
use crate::render::in_own_skins;

/// Its middle square is a box.
const HALL: &str = "#######|#@   .#|#  $  #|# $  .#|#######";

fn hall() -> RgbaImage {
    in_own_skins(&Board::parse(HALL).unwrap(), 16).remove(1)
}

fn pasted(image: &RgbaImage) -> User {
    let mut user = User::with("#####|#@$.#|#####");
    user.event(Event::PasteImage(Arc::new(colour_image(image))));
    user.see("Level from a picture");
    user
}

fn drag(user: &mut User, from: Pos2, to: Pos2) {
    user.drag_points(&[from, from.lerp(to, 0.5), to], PointerButton::Primary, Modifiers::NONE);
}

#[test]
fn a_pasted_picture_becomes_a_level_in_one_step() {
    let mut user = pasted(&hall());
    user.see("Solvable");
    assert!(user.sees("Walls closed") && user.sees("2 boxes, 2 goals"));
    user.click("Add the level");
    assert_eq!((user.rows().as_str(), user.titles().len()), (HALL, 2));
    user.cmd(Key::Z);
    assert_eq!((user.titles().len(), user.document().undo_name()), (1, None));
}

#[test]
fn a_click_sets_like_squares_and_can_be_taken_back() {
    let mut user = pasted(&hall());
    user.click("Wall");
    user.click("Picture");
    user.see("0 boxes, 2 goals");
    user.cmd(Key::Z);
    user.see("2 boxes, 2 goals");
    user.write("*");
    user.click_with("Picture", Modifiers::SHIFT);
    user.see("2 boxes, 3 goals");
    user.key(Key::Enter);
    assert_eq!(user.rows(), HALL.replace("#  $  #", "#  *  #"));
}

#[test]
fn the_grids_edge_can_be_dragged() {
    let mut user = pasted(&hall());
    // The pane's width shows the seven squares and a margin.
    let pane = user.rect("Picture");
    let side = pane.width() / 9.2;
    let edge = pane.center() + vec2(3.5 * side, 0.0);
    drag(&mut user, edge, edge - vec2(side, 0.0));
    user.see("Walls open");
    user.click("Undo the last change");
    user.see("Walls closed");
}

#[test]
fn a_picture_with_no_board_says_so_and_adds_nothing() {
    let mut user = pasted(&RgbaImage::from_pixel(60, 60, Rgba([250; 4])));
    assert!(user.sees("No board was found"));
    user.click("Add the level");
    user.key(Key::Enter);
    let middle = user.rect("Picture").center();
    drag(&mut user, middle, middle + vec2(80.0, 80.0));
    user.see("Columns");
    user.key(Key::Escape);
    assert_eq!((user.titles().len(), user.desk().dialogs.len()), (1, 0));
}

#[test]
fn an_opened_picture_gives_its_name_and_a_damaged_one_its_fault() {
    let mut user = User::with("#####|#@$.#|#####");
    let path = user.path("Long hall.png");
    hall().save(&path).unwrap();
    user.cmd(Key::O);
    user.choose(&path);
    user.click("Add the level");
    assert_eq!((user.level().title.as_str(), user.rows().as_str()), ("Long hall", HALL));

    std::fs::write(&path, &std::fs::read(&path).unwrap()[..60]).unwrap();
    user.menu(&["Level", "New level from a picture…"]);
    user.choose(&path);
    user.see("Cannot read Long hall.png: the picture is damaged");
}
