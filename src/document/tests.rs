use std::collections::HashSet;
use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::cancel::Cancel;
use crate::puzzle::arbitrary::seeded;
use crate::puzzle::{Board, Collection, Level, Moves, Square, Tile, Transform};

fn level(title: &str, rows: &str, solution: &str) -> Arc<Level> {
    let mut level = Level { title: title.into(), ..Board::parse(rows).unwrap().into() };
    if !solution.is_empty() {
        level.add_solution(Moves::parse(solution).unwrap());
    }
    Arc::new(level)
}

fn document() -> Document {
    let levels = vec![
        level("Long Hall", "########|#@ $  .#|########", "rRRR"),
        level("Shed", "######|#@ $.#|######", "rR"),
        level("Ruin", "#### #|#@$$.#|######", ""),
        level("Tall shed", "###|#.#|#$#|#@#|# #|###", ""),
    ];
    Document::new(Collection { levels, ..Collection::default() }, Source::Untitled)
}

fn titles(document: &Document) -> String {
    document.entries().iter().map(|entry| &entry.level.title[..1]).collect()
}

fn paint(document: &mut Document, square: Square, tile: Tile, gesture: Option<Gesture>) {
    let Some(entry) = document.entry().cloned() else { return };
    let canvas = entry.canvas().painted(&[(square, tile)]).unwrap();
    document.set_level("paint", entry.level.with_board(canvas.board), canvas.origin, gesture);
}

#[test]
fn a_stroke_is_one_step_and_undo_shows_its_level() {
    let mut document = document();
    let (start, stroke) = (document.collection(), Some(Gesture::fresh()));
    paint(&mut document, Square::new(4, 1), Tile::Wall, stroke);
    paint(&mut document, Square::new(-3, 1), Tile::Wall, stroke);
    assert!(document.is_unsaved() && document.entries()[0].level.snapshots[0].is_outdated());
    document.select(2);
    document.undo();
    assert_eq!((document.collection(), document.current()), (start, 0));
    assert!(!document.is_unsaved() && document.undo_name().is_none());
}

#[test]
fn the_selection_follows_a_move() {
    let mut document = document();
    document.select_many([0, 2], 2);
    document.move_selected(4);
    assert_eq!((titles(&document), document.current()), ("STLR".into(), 3));
    document.undo();
    assert_eq!((titles(&document), document.selection()), ("LSRT".into(), &[0, 2].into()));
    document.reorder(vec![3, 1]);
    assert_eq!(titles(&document), "LTRS");
}

#[test]
fn queries_search_filter_and_sort() {
    let document = document();
    let solved = Arc::new(HashSet::from([document.entries()[1].facts().key]));
    let knowledge = Knowledge { solved, ..Knowledge::default() };
    let run = |search: &str, filter, sort| {
        let query = Query { search: search.into(), filter, sort, is_reversed: false };
        query.run(document.entries(), &knowledge, &Cancel::default())
    };
    assert_eq!(run("SHED", Filter::All, Sort::Natural), [1, 3]);
    assert_eq!(run("shed", Filter::Unsolved, Sort::Natural), [3]);
    assert_eq!(run("", Filter::Solved, Sort::Natural), [1]);
    assert_eq!(run("", Filter::HasErrors, Sort::Natural), [2]);
    assert_eq!(run("", Filter::NoSolution, Sort::Boxes), [3, 2]);
    assert_eq!(run("", Filter::All, Sort::SolutionLength), [1, 0, 2, 3]);
    assert_eq!(run("", Filter::All, Sort::Size), [1, 2, 3, 0]);
    let boards = document.entries().iter().map(|entry| &entry.level.board);
    assert_eq!(duplicates(boards, &Cancel::default()), [[1, 3]]);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_edits_undo_to_the_start_and_redo_to_the_end(
        edits in prop::collection::vec((0..8, 0..8_usize, -4..12, -4..12), 1..40),
    ) {
        let mut document = document();
        let view = |d: &Document| {
            (d.collection(), d.entries().iter().map(|e| (e.id, e.revision, e.origin)).collect::<Vec<_>>())
        };
        let start = view(&document);
        for (kind, n, x, y) in edits {
            match (kind, document.entry().cloned()) {
                (0 | 1, _) => paint(&mut document, Square::new(x, y), Tile::ALL[n % 7], None),
                (2, Some(entry)) => {
                    let turned = Transform::all().nth(n).unwrap().level(&entry.level);
                    prop_assert_eq!(turned.solutions().count(), entry.level.solutions().count());
                    document.set_level("turn", turned, entry.origin, None);
                }
                (3, _) => document.remove_selected("delete"),
                (4, _) => document.move_selected(n),
                (5, _) => document.insert("add", n, vec![level("New", "#@$.#", "R"); n % 3]),
                (6, _) => document.set_header(Header { title: x.to_string(), ..Header::default() }, None),
                _ => document.select_many([n, n / 2], x.unsigned_abs() as usize),
            }
        }
        let end = view(&document);
        while document.undo_name().is_some() {
            document.undo();
        }
        prop_assert!(view(&document) == start && !document.is_unsaved());
        while document.redo_name().is_some() {
            document.redo();
        }
        prop_assert!(view(&document) == end);
    }
}
