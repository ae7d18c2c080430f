//! Saves of small files, to the byte.

mod anywhere;
mod slc;
mod text;

use std::sync::Arc;

use super::*;
use crate::puzzle::{Board, Level, Moves};

/// Solved by `RR`.
const HALL: &str = "######|#@$ .#|######";

fn read(bytes: &[u8]) -> Result<Loaded, crate::format::ReadError> {
    read_with(bytes, ReadOptions::default())
}

fn revise(old: &[u8], collection: &Collection) -> Revised {
    super::revise(old, collection, Format::Sok, ReadOptions::default()).unwrap()
}

fn board(rows: &str) -> Board {
    Board::parse(rows).unwrap()
}

fn level(collection: &mut Collection, index: usize) -> &mut Level {
    Arc::make_mut(&mut collection.levels[index])
}

fn titled(title: &str, rows: &str) -> Arc<Level> {
    Arc::new(Level { title: title.into(), ..board(rows).into() })
}

fn solve(level: &mut Level, moves: &str) {
    assert!(level.add_solution(Moves::parse(moves).unwrap()));
}

/// Mirrors a board, and leaves its snapshots.
fn mirror(level: &mut Level) {
    let rows: Vec<Vec<_>> =
        level.board.rows().map(|row| row.iter().rev().copied().collect()).collect();
    level.board = Board::from_rows(&rows).unwrap();
}

fn revised(old: &[u8], edit: impl FnOnce(&mut Collection)) -> Revised {
    let mut collection = read(old).unwrap().collection;
    edit(&mut collection);
    revise(old, &collection)
}

/// The text after an edit that the file's own form can take.
#[track_caller]
fn saved(old: &str, edit: impl FnOnce(&mut Collection)) -> String {
    let Revised { bytes, losses, rewrite } = revised(old.as_bytes(), edit);
    let text = String::from_utf8(bytes).unwrap();
    assert_eq!((losses, rewrite), (Vec::new(), None), "\n{text}");
    text
}
