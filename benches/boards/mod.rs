//! Boards made up for the benchmarks, the same on every run.

use boxwright::internals::{Board, Tile};

/// A walled square. Of every hundred inner squares, about `walls` are walls, and about `pieces`
/// each are boxes and goals. No two of those touch, so nothing is stuck and every check runs.
pub fn scattered(side: usize, walls: u64, pieces: u64, seed: u64) -> Board {
    let mut state = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1;
    let mut roll = || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        state % 25
    };
    let mut rows = vec![vec![Tile::Wall; side]; side];
    rows[1..side - 1].iter_mut().for_each(|row| row[1..side - 1].fill(Tile::Floor));
    for (x, y) in
        (2..side - 3).step_by(2).flat_map(|y| (2..side - 3).step_by(2).map(move |x| (x, y)))
    {
        match roll() {
            n if n < walls => rows[y][x] = Tile::Wall,
            n if n < walls + pieces => (rows[y][x], rows[y + 1][x + 1]) = (Tile::Box, Tile::Goal),
            _ => {}
        }
    }
    rows[1][1] = Tile::Pusher;
    Board::from_rows(&rows).unwrap_or_default()
}
