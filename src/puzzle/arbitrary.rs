//! Random boards and games for property tests.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Board, Direction, Game, Mode, Square, Tile};

/// The same cases on every run, and no files left behind.
pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1982);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// A walled room with some inner walls, `pushers` pushers and up to three boxes and goals.
pub fn room(pushers: usize) -> impl Strategy<Value = Board> {
    (4..8_i32, 3..7_i32, 1..4_usize, 0..7_usize).prop_flat_map(
        move |(width, height, boxes, walls)| {
            let squares: Vec<_> =
                (0..width * height).map(|n| Square::new(n % width, n / width)).collect();
            let shuffled = || Just(squares.clone()).prop_shuffle();
            (shuffled(), shuffled()).prop_map(move |(places, goals)| {
                let mut rows = vec![vec![Tile::Wall; width as usize + 2]; height as usize + 2];
                for (index, square) in places.iter().enumerate().skip(walls) {
                    rows[square.y as usize + 1][square.x as usize + 1] = match index - walls {
                        n if n < pushers => Tile::Pusher,
                        n if n < pushers + boxes => Tile::Box,
                        _ => Tile::Floor,
                    };
                }
                for square in goals.iter().filter(|s| !places[..walls].contains(s)).take(boxes) {
                    let tile = &mut rows[square.y as usize + 1][square.x as usize + 1];
                    *tile = tile.with_goal();
                }
                Board::from_rows(&rows).unwrap()
            })
        },
    )
}

/// Random attempts to play, many of them illegal.
pub fn attempts() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(any::<u8>(), 0..60)
}

/// Tries one step, pull, jump or change of pusher.
pub fn attempt(game: &mut Game, choice: u8) {
    let direction = Direction::ALL[usize::from(choice % 4)];
    let squares: Vec<_> = match (choice >= 230, game.position().mode()) {
        (true, Mode::Reverse) => game.position().area().squares().collect(),
        (true, Mode::Forward) => game.position().pushers().to_vec(),
        (false, _) => {
            let _ = game.step(direction, true).or_else(|_| game.step(direction, false));
            return;
        }
    };
    let square = squares[usize::from(choice) % squares.len()];
    let _ = game.jump(square).or_else(|_| game.change_pusher(square));
}

pub fn played(board: &Board, mode: Mode, attempts: &[u8]) -> Game {
    let mut game = Game::new(board, mode).unwrap();
    attempts.iter().for_each(|&choice| attempt(&mut game, choice));
    game
}
