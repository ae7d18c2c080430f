//! The time to a verdict after an edit, from nothing and from the last solution.
//!
//! `LEVELS` names a level file to edit. Without it the bundled Workshop is used.

use std::error::Error;
use std::path::Path;
use std::time::{Duration, Instant};

use boxwright::internals::*;

const EDITS_A_LEVEL: usize = 3;
const TIME_LIMIT: Duration = Duration::from_millis(500);

fn main() -> Result<(), Box<dyn Error>> {
    let collection = match std::env::var_os("LEVELS") {
        Some(path) => read_file(Path::new(&path), ReadOptions::default())?.collection,
        None => Bundle::Workshop.collection(),
    };
    let limits = Limits { time: TIME_LIMIT, ..Limits::default() };
    let (mut solvable, mut unsolvable, mut undecided) = (Vec::new(), Vec::new(), 0);
    for level in &collection.levels {
        let Verdict::Solved { moves, .. } = solve_level(level, Aim::Any, &limits) else { continue };
        let last = Precedent { board: &level.board, moves: &moves };
        for position in breaking_edits(last).take(EDITS_A_LEVEL) {
            let runs = [None, Some(last)].map(|last| {
                let began = Instant::now();
                (solve_after(&position, last, &limits), began.elapsed())
            });
            let times = runs.each_ref().map(|(_, time)| *time);
            match runs.iter().find(|(verdict, _)| !matches!(verdict, Verdict::Unknown(_))) {
                Some((Verdict::Solved { .. }, _)) => solvable.push(times),
                Some(_) => unsolvable.push(times),
                None => undecided += 1,
            }
        }
    }
    report("solvable", &solvable);
    report("unsolvable", &unsolvable);
    println!("{undecided} edits were undecided both ways after {TIME_LIMIT:?}");
    Ok(())
}

/// The board after single edits that pass the checks and break the solution. In turn they add a
/// wall, move a box by a square, and move a goal by a square.
fn breaking_edits(last: Precedent) -> impl Iterator<Item = Position> {
    let board = last.board;
    let floor: Vec<_> = board.playing_area().squares().collect();
    let mut state = 0x9e37_79b9_7f4a_7c15_u64;
    let edit = move |round: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let from = floor[(state >> 33) as usize % floor.len()];
        let to = from.step(Direction::ALL[(state >> 30) as usize % 4]);
        let tiles = match (round % 3, board.at(from), board.at(to)) {
            (0, Tile::Floor, other) => [Tile::Wall, other],
            (1, Tile::Box, Tile::Floor) => [Tile::Floor, Tile::Box],
            (2, Tile::Goal, Tile::Floor) => [Tile::Floor, Tile::Goal],
            _ => return None,
        };
        let painted = Canvas::from(board.clone()).painted(&[(from, tiles[0]), (to, tiles[1])]);
        Some(Level::from(painted.ok()?.board))
    };
    let edits = (0..1000).filter_map(edit);
    let sound = edits.filter(|level| check(level).errors().next().is_none());
    let broken = sound.filter(move |level| !last.moves.solves(&level.board));
    broken.filter_map(|level| Position::new(&level.board, Mode::Forward))
}

fn report(name: &str, runs: &[[Duration; 2]]) {
    for (way, start) in ["nothing", "the last solution"].into_iter().enumerate() {
        let mut times: Vec<_> = runs.iter().map(|times| times[way]).collect();
        times.sort();
        let Some(median) = times.get(times.len() / 2) else { continue };
        let (count, ninetieth) = (times.len(), times[times.len() * 9 / 10]);
        let mean = times.iter().sum::<Duration>() / count as u32;
        println!(
            "{count} {name} edits, from {start}: median {median:.2?}, mean {mean:.2?}, 90th percentile {ninetieth:.2?}"
        );
    }
}
