//! What the board shows: panning, zooming, staying in view, and the turned view of a game.

use egui::{
    Color32, Event, Key, Modifiers, MouseWheelSource, MouseWheelUnit, PointerButton, Shape, Vec2,
    vec2,
};

use super::driver::{User, key_events};

const HALL: &str = "#######|#@ $ .#|#     #|#######";

fn showing(text: &str, view: Key) -> User {
    let mut user = User::with(text);
    user.cmd(view);
    user
}

/// 5×50, with the pusher at its foot.
fn shaft() -> String {
    format!("#####|# . #|# $ #|{}# @ #|#####", "#   #|".repeat(45))
}

fn is_in_view(user: &User, square: (i32, i32)) -> bool {
    user.rect("Board").contains(user.point(square))
}

fn tile(user: &User) -> f32 {
    user.point((0, 0)).distance(user.point((1, 0)))
}

#[test]
fn space_and_a_drag_pan_and_do_nothing_else() {
    for view in [Key::Num2, Key::Num3] {
        let mut user = showing(HALL, view);
        user.arrows("rr");
        let (rows, before) = (user.rows(), user.point((2, 2)));
        let [down, up] = key_events(Modifiers::NONE, Key::Space);
        user.frame([down, Event::Text(" ".into())]);
        user.drag_points(
            &[before, before + vec2(0.0, 30.0), before + vec2(0.0, 90.0)],
            PointerButton::Primary,
            Modifiers::NONE,
        );
        user.frame([up]);
        assert_eq!((user.point((2, 2)) - before, user.rows()), (vec2(0.0, 90.0), rows));
        assert!(view == Key::Num2 || user.moves() == "rR");
    }
}

#[test]
fn a_space_that_is_still_down_comes_before_the_next_tile() {
    let mut user = showing(HALL, Key::Num2);
    user.arrows("rr");
    let [down, up] = key_events(Modifiers::NONE, Key::Space);
    user.frame([down, Event::Text(" ".into())]);
    user.write(".");
    user.event(up);
    assert_eq!(user.rows(), HALL.replace("$ .", " .."));
}

#[test]
fn two_fingers_pan_and_a_wheel_or_a_pinch_zooms() {
    let mut user = showing(HALL, Key::Num2);
    user.event(Event::PointerMoved(user.point((2, 2))));
    let scroll = |unit, delta, modifiers| Event::MouseWheel {
        unit,
        delta,
        modifiers,
        phase: egui::TouchPhase::Move,
        source: MouseWheelSource::Unknown,
    };
    let lines = |y| scroll(MouseWheelUnit::Line, vec2(0.0, y), Modifiers::NONE);
    let (corner, side) = (user.point((0, 0)), tile(&user));
    // Fingers may happen on a whole number.
    user.frame([
        lines(0.25),
        lines(1.0),
        scroll(MouseWheelUnit::Point, vec2(8.0, 0.0), Modifiers::NONE),
    ]);
    assert_eq!((user.point((0, 0)) - corner, tile(&user)), (vec2(8.0, 50.0), side));
    for zoom in [
        scroll(MouseWheelUnit::Line, vec2(0.0, 0.5), Modifiers::COMMAND),
        Event::Zoom(1.1),
        lines(1.0),
    ] {
        let side = tile(&user);
        user.event(zoom);
        assert!(tile(&user) > side);
    }
}

#[test]
fn the_pusher_stays_in_view_when_the_window_changes_size() {
    let mut user = showing(&shaft(), Key::Num3);
    for size in [vec2(1100.0, 700.0), vec2(900.0, 600.0)] {
        user.harness.set_size(size);
        user.settle();
        assert!(is_in_view(&user, (2, 48)) && !is_in_view(&user, (2, 1)));
    }
}

#[test]
fn a_rotated_level_is_all_in_view_also_after_undo() {
    let mut user = showing(&shaft(), Key::Num2);
    for key in [Key::R, Key::Z, Key::Y] {
        (0..3).for_each(|_| user.cmd(Key::Plus));
        user.cmd(key);
        let bounds = user.document().entry().unwrap().canvas().bounds().unwrap();
        assert!(
            [bounds.min, bounds.max].iter().all(|corner| is_in_view(&user, (corner.x, corner.y)))
        );
    }
}

#[test]
fn the_pusher_that_a_click_would_move_is_not_darkened() {
    let mut user = showing(HALL, Key::Num2);
    user.harness.ctx.set_theme(egui::Theme::Dark);
    user.write("5");
    user.event(Event::PointerMoved(user.point((4, 2))));
    let pusher = egui::Rect::from_center_size(user.point((1, 1)), Vec2::splat(tile(&user)));
    let meshes = user.harness.output().shapes.iter().filter_map(|clipped| match &clipped.shape {
        Shape::Mesh(mesh) => Some(mesh.vertices.chunks(4)),
        _ => None,
    });
    let over_pusher: Vec<Color32> = meshes
        .flatten()
        .filter(|quad| quad[0].pos == pusher.min)
        .map(|quad| quad[0].color)
        .collect();
    // Floor, the pusher and a veil, none of them tinted.
    assert!(
        over_pusher.len() > 2 && over_pusher.iter().all(|colour| colour.r() == colour.a()),
        "{over_pusher:?}"
    );
}

#[test]
fn a_turned_view_changes_neither_the_level_nor_the_moves() {
    let mut user = showing(HALL, Key::Num3);
    user.cmd(Key::R);
    assert!(user.point((5, 1)).y > user.point((1, 1)).y && is_in_view(&user, (6, 3)));
    user.arrows("d");
    user.write("h");
    user.see("Push the marked box down");
    user.write("m");
    user.arrows("r");
    assert_eq!(user.moves(), "rd");
    user.drag(&[(3, 1), (5, 1)]);
    assert_eq!((user.moves().as_str(), user.rows().as_str()), ("rduRR", HALL));
    assert!(!user.document().is_unsaved());
    user.click("Show it as it is drawn");
    assert!(!user.desk().player.is_turned());
}
