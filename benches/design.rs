//! The editor's help on the bundled levels: how soon it comes, and how soon an edit stops it.

use std::hint::black_box;
use std::time::{Duration, Instant};

use boxwright::internals::*;

/// A room of sixteen boxes, which keeps every search busy.
const CROWDED: &str = "\
###############|#@   #   #    #|# $$ $ $ $ $$ #|# $  # # #  $ #|#  $$  $  $$  #|\
## #  ###  # ##|#  $  ...  $  #|# ## ..... ## #|#    ....#    #|#  # ....  #  #|###############";

fn main() {
    let levels = Bundle::ALL.into_iter().flat_map(|bundle| bundle.collection().levels);
    let boards: Vec<_> = levels.map(|level| level.board.clone()).collect();
    let limits = Limits { time: Duration::from_secs(2), ..Limits::default() };
    show("verdict and difficulty", boards.iter().map(|board| until_rated(board, &limits)));
    for gauge in [Gauge::Difficulty, Gauge::Pushes] {
        for (name, edit) in [("walls", wall as Edit), ("a box", first_box)] {
            let times = boards.iter().map(|board| timed(|| overlay(board, edit, gauge, &limits)));
            show(&format!("what-if, {name}, {gauge:?}"), times);
        }
    }
    let Some(crowded) = Board::parse(CROWDED) else { return };
    let waits = || (1..=12).map(|n| Duration::from_millis(100 * n));
    let verdict = |limits: &Limits| drop(examine(&crowded, None, limits, |_| {}));
    show("stopping the verdict", waits().map(|wait| until_stopped(wait, verdict)));
    let what_if = |limits: &Limits| overlay(&crowded, wall, Gauge::Difficulty, limits);
    show("stopping what-if", waits().map(|wait| until_stopped(wait, what_if)));
}

fn show(name: &str, times: impl Iterator<Item = Duration>) {
    let mut times: Vec<_> = times.collect();
    times.sort();
    if let (Some(median), Some(most)) = (times.get(times.len() / 2), times.last()) {
        println!("{name:32} median {median:9.1?}   longest {most:9.1?}   of {}", times.len());
    }
}

fn timed(work: impl FnOnce()) -> Duration {
    let began = Instant::now();
    work();
    began.elapsed()
}

/// With no earlier solution to start from.
fn until_rated(board: &Board, limits: &Limits) -> Duration {
    let (began, mut rated) = (Instant::now(), None);
    examine(board, None, limits, |found| {
        rated = rated.or(found.rating.map(|_| began.elapsed()));
    });
    rated.unwrap_or(Duration::MAX)
}

fn until_stopped(wait: Duration, work: impl Fn(&Limits) + Sync) -> Duration {
    let limits = Limits::default();
    std::thread::scope(|scope| {
        let worker = scope.spawn(|| work(&limits));
        std::thread::sleep(wait);
        timed(|| {
            limits.cancel.cancel();
            drop(worker.join());
        })
    })
}

type Edit = fn(&Board, Square) -> Option<Board>;

fn overlay(board: &Board, edit: Edit, gauge: Gauge, limits: &Limits) {
    let squares = board.iter().map(|(square, _)| square).collect();
    let what_if = WhatIf { board, squares, edit: &|square| edit(board, square), gauge };
    what_if.survey(limits, Square::default, |case, outcome| _ = black_box((case, outcome)));
}

fn wall(board: &Board, square: Square) -> Option<Board> {
    let tile = match board.at(square) {
        Tile::Wall => Tile::Floor,
        Tile::Floor if board.playing_area().at(square) => Tile::Wall,
        _ => return None,
    };
    let edited = board.mapped(|s, old| if s == square { tile } else { old });
    let is_closed = edited.pushers().all(|pusher| edited.enclosed().at(pusher));
    is_closed.then_some(edited)
}

fn first_box(board: &Board, square: Square) -> Option<Board> {
    let (from, target) = (board.find(Tile::has_box).next()?, board.at(square));
    let moved = |s, tile: Tile| match s {
        _ if s == square => tile.with_box(),
        _ if s == from => tile.ground(),
        _ => tile,
    };
    (board.playing_area().at(square) && target == target.ground()).then(|| board.mapped(moved))
}
