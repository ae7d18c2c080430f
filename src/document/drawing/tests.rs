use super::*;
use crate::puzzle::{Board, Canvas, Region, Transform};

fn canvas(rows: &str) -> Canvas {
    Board::parse(rows).unwrap().into()
}

fn rows(canvas: &Canvas) -> String {
    canvas.board.to_string().replace('\n', "|")
}

fn after(canvas: &Canvas, changes: &Changes) -> String {
    rows(&canvas.painted(changes).unwrap())
}

fn drawn(before: &str, tool: Tool, ink: Ink, trail: &[(i32, i32)], symmetry: Symmetry) -> String {
    let canvas = canvas(before);
    let mut stroke = Stroke::new(tool, ink, Square::new(trail[0].0, trail[0].1));
    trail.iter().for_each(|&(x, y)| stroke.extend(Square::new(x, y)));
    after(&canvas, &stroke.changes(&canvas, Mirror::centred(symmetry, &canvas)))
}

fn plain(before: &str, tool: Tool, ink: Ink, trail: &[(i32, i32)]) -> String {
    drawn(before, tool, ink, trail, Symmetry::Off)
}

#[test]
fn a_fast_brush_leaves_no_gaps_and_a_line_ignores_detours() {
    let trail = [(0, 0), (3, 0), (3, 2)];
    assert_eq!(plain("", Tool::Brush, Ink::Wall, &trail), "####|   #|   #");
    assert_eq!(plain("", Tool::Line, Ink::Wall, &trail), "#| ##|   #");
    assert_eq!(plain("", Tool::Rectangle, Ink::Goal, &trail), "....|....|....");
    assert_eq!(plain("#*#.#", Tool::Eraser, Ink::Wall, &[(1, 0), (3, 0)]), "#   #");
}

#[test]
fn boxes_and_pushers_combine_with_goals() {
    assert_eq!(plain(". #", Tool::Brush, Ink::Box, &[(0, 0), (2, 0)]), "*$$");
    assert_eq!(plain("$@#", Tool::Brush, Ink::Goal, &[(0, 0), (2, 0)]), "*+.");
}

#[test]
fn the_only_pusher_moves_but_multiban_keeps_its_pushers() {
    assert_eq!(plain("+ .#", Tool::Brush, Ink::Pusher, &[(1, 0), (2, 0)]), ". +#");
    assert_eq!(plain("@ #", Tool::Brush, Ink::Pusher, &[(0, 0)]), "@ #");
    assert_eq!(plain("@  #", Tool::Brush, Ink::ExtraPusher, &[(2, 0)]), "@ @#");
    assert_eq!(plain("@ @#", Tool::Brush, Ink::Pusher, &[(1, 0)]), "@@@#");
}

#[test]
fn rooms_join_up() {
    let joined = plain("####|#@ #|####", Tool::Room, Ink::Wall, &[(2, 0), (5, 3)]);
    assert_eq!(joined, "######|#@   #|###  #|  ####");
}

#[test]
fn fill_stops_at_other_tiles() {
    assert_eq!(plain("#  $ #", Tool::Fill, Ink::Goal, &[(1, 0)]), "#..$ #");
    assert_eq!(plain("#  $ #", Tool::Fill, Ink::Goal, &[(9, 9)]), "#  $ #");
}

#[test]
fn a_carried_piece_destroys_nothing() {
    assert_eq!(plain("* .@", Tool::Move, Ink::Wall, &[(0, 0), (2, 0)]), ". *@");
    assert_eq!(plain("* .@", Tool::Move, Ink::Wall, &[(2, 0), (3, 0)]), "*  +");
    assert_eq!(plain("* .@", Tool::Move, Ink::Wall, &[(0, 0), (3, 0)]), "* .@");
}

#[test]
fn every_symmetry_repeats_a_mark() {
    let dot = |symmetry| drawn("#|||   #", Tool::Brush, Ink::Goal, &[(1, 0)], symmetry);
    assert_eq!(dot(Symmetry::LeftRight), "#..|||   #");
    assert_eq!(dot(Symmetry::TopBottom), "#.||| . #");
    assert_eq!(dot(Symmetry::FourWay), "#..||| ..#");
    assert_eq!(dot(Symmetry::HalfTurn), "#.|||  .#");
    assert_eq!(dot(Symmetry::QuarterTurn), "#.|   .|.|  .#");
}

#[test]
fn clips_travel_as_text_and_turn() {
    let source = canvas("#$.|# @");
    let clip = Clip::copied(&source, Region::spanning(Square::new(1, 0), Square::new(2, 1)));
    assert_eq!(clip.text(), "$.\n @\n");
    assert_eq!(Clip::of(&pasted_levels(&clip.text()).unwrap()[0].board), clip);
    let turned = clip.transformed(Transform::CLOCKWISE);
    let target = turned.room_for_pusher(source);
    assert_eq!(after(&target, &turned.stamped(Square::new(3, 0))), "#$. $|#  @.");
    assert!(pasted_levels("no board here").is_err());
}

#[test]
fn rows_and_columns_come_and_go() {
    let (room, at) = (canvas("####|#@$#|####"), Square::new(2, 1));
    assert_eq!(after(&room, &insert_line(&room, Axis::Row, at)), "####|#  #|#@$#|####");
    assert_eq!(after(&room, &insert_line(&room, Axis::Column, at)), "#####|#@ $#|#####");
    assert_eq!(after(&room, &delete_line(&room, Axis::Row, at)), "####|####");
    assert_eq!(after(&room, &delete_line(&room, Axis::Column, at)), "###|#@#|###");
}

#[test]
fn swapping_moves_the_pusher_off_a_new_box() {
    assert_eq!(rows(&swap_boxes_and_goals(&canvas("#+ $*#")).unwrap()), "#$@.*#");
    assert_eq!(swap_boxes_and_goals(&canvas("#+*#")), None);
}

#[test]
fn tidying_keeps_decoration_unless_asked() {
    let messy = canvas("###### #|#@$.## *|######|######");
    assert_eq!(rows(&tidy(&messy, Tidy::Walls)), "#####  #|#@$.#  *|#####");
    assert_eq!(rows(&tidy(&messy, Tidy::Everything)), "#####|#@$.#|#####");
}
