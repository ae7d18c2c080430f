//! SokoSave's saved games, which store the position after their moves and not the level.

use std::sync::Arc;

use super::budget::Budget;
use super::lurd::Notation;
use super::rows::{BoardReader, TileTable};
use super::text::Lines;
use super::{Loaded, ReadError, Warning};
use crate::puzzle::{Board, Collection, Grid, Level, Mode, Moves, Snapshot, Square, Step, Tile};

const HISTORY_LINE: usize = 4;
const MAZE_LINE: usize = 8;
const LEGEND: TileTable = TileTable::new(["@", "H", "A", "D", "E", "B", "C"]);

struct Header<'a> {
    maze_path: &'a str,
    /// How many of the history's steps have been played; the rest were undone.
    played: usize,
    history: &'a str,
    rows: usize,
}

impl<'a> Header<'a> {
    fn parse(lines: &mut Lines<'a>) -> Option<Self> {
        let mut next = || lines.next().map(|line| line.text.trim());
        let [1] = numbers(next()?)? else { return None };
        let maze_path = next()?;
        let [_capacity, _length, played] = numbers(next()?)?;
        let history = next()?;
        let [_best_moves, _best_pushes] = numbers(next()?)?;
        let [_moves, _pushes] = numbers(next()?)?;
        let [rows, _columns] = numbers(next()?)?;
        Some(Self { maze_path, played, history, rows })
    }
}

fn numbers<const N: usize>(line: &str) -> Option<[usize; N]> {
    let numbers = line.split_whitespace().take(N + 1).map(|number| number.parse().ok());
    numbers.collect::<Option<Vec<_>>>()?.try_into().ok()
}

pub fn is_saved_game(text: &str) -> bool {
    Header::parse(&mut Lines::new(text)).is_some()
}

pub fn read(text: &str) -> Result<Loaded, ReadError> {
    let damaged = |line, message: &dyn std::fmt::Display| {
        ReadError::Damaged(Warning::new(line, format!("the saved game is damaged: {message}")))
    };
    let mut lines = Lines::new(text);
    let header = Header::parse(&mut lines).ok_or(ReadError::NoLevels)?;
    let rows = lines.take(header.rows).map(|line| (line.number, line.text));
    if rows.clone().count() < header.rows {
        return Err(damaged(MAZE_LINE, &format!("it has fewer than its {} rows", header.rows)));
    }
    let end = BoardReader::default().read(rows, &LEGEND, &mut Budget::default())?;
    let end = end.map_err(|damage| damaged(damage.line, &damage.fault))?;
    let moves = match header.history {
        "" => Moves::default(),
        history => Notation::new(history).map_err(|(_, f)| damaged(HISTORY_LINE, &f))?.moves().0,
    };
    let start = moves.steps.get(..header.played).filter(|_| moves.mode == Mode::Forward);
    let start = start.and_then(|played| take_back(&end, played));
    let start = start.ok_or_else(|| damaged(HISTORY_LINE, &"its moves do not fit its maze"))?;

    let name = header.maze_path.rsplit(['/', '\\']).next().unwrap_or_default();
    let mut level = Level::from(without_filling(&end, &start));
    level.title = name.strip_suffix(".sokomaze").unwrap_or(name).to_owned();
    if !moves.is_empty() {
        let mark = Some(header.played).filter(|&played| played < moves.len());
        let title = "Saved game".to_owned();
        level.snapshots.push(Snapshot { title, moves, mark, ..Snapshot::default() });
    }
    let collection = Collection { levels: vec![Arc::new(level)], ..Collection::default() };
    Ok(Loaded { collection, level_lines: vec![MAZE_LINE], ..Loaded::default() })
}

fn take_back(end: &Board, played: &[Step]) -> Option<Grid<Tile>> {
    let mut tiles = Grid::clone(end);
    let mut pusher = end.pushers().next()?;
    tiles.set(pusher, end.at(pusher).ground());
    for step in played.iter().rev() {
        let ahead = pusher.step(step.direction());
        if step.is_push() {
            tiles.at(ahead).has_box().then_some(())?;
            tiles.set(ahead, tiles.at(ahead).ground());
            tiles.set(pusher, tiles.at(pusher).with_box());
        }
        pusher = pusher.step(step.direction().opposite());
        let tile = tiles.at(pusher);
        (tiles.contains(pusher) && !tile.is_wall() && !tile.has_box()).then_some(())?;
    }
    tiles.set(pusher, tiles.at(pusher).with_pusher());
    Some(tiles)
}

/// SokoSave fills the outside with walls. Those that touch no floor go.
fn without_filling(end: &Board, start: &Grid<Tile>) -> Board {
    let is_floor = |square: Square| start.contains(square) && !start.at(square).is_wall();
    end.mapped(|square, _| {
        let is_kept = is_floor(square) || square.surroundings().any(is_floor);
        if is_kept { start.at(square) } else { Tile::Floor }
    })
}
