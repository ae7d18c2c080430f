//! When two boards are the same.

use crate::puzzle::{Board, Grid, Mode, Position, Region, Square, Tile, Transform};

/// The playing area alone, with walls for everything else, in whichever of its eight
/// orientations sorts first.
fn canonical(area: &Grid<bool>, tile: impl Fn(Square) -> Tile) -> (Grid<Tile>, Transform) {
    let Some(used) = Region::around(area.squares()) else { return Default::default() };
    let cropped = Grid::from_fn(used.width() as usize, used.height() as usize, |square| {
        let square = square + used.min;
        if area.at(square) { tile(square) } else { Tile::Wall }
    });
    let orientations = Transform::all().map(|transform| (transform.grid(&cropped), transform));
    orientations.min_by(|a, b| a.0.cmp(&b.0)).unwrap_or_default()
}

/// Equal for levels that differ only by turning, mirroring, decoration, and where the pusher
/// stands within the floor that it can walk to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape(Grid<Tile>);

impl Shape {
    pub fn of(board: &Board) -> Self {
        let Some(position) = Position::new(board, Mode::Forward) else {
            return Self(canonical(&board.map(|_| true), |square| board.at(square)).0);
        };
        // Several pushers stay where they are: their number matters, and they block each other.
        let reach = if position.pushers().len() == 1 { position.reach() } else { Grid::default() };
        let tile = |s| if reach.at(s) { board.at(s).with_pusher() } else { board.at(s) };
        Self(canonical(position.area(), tile).0)
    }
}

/// Equal for boards on which the same moves, once turned, play the same game.
///
/// Stored progress is filed under it, so neither its text nor its key may ever change. They rest
/// on the order of [`Tile`]'s variants and of [`Transform::all`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fingerprint {
    /// The whole playing area, so that equality never rests on a hash.
    pub text: String,
    /// Takes the board to the orientation of `text`.
    pub transform: Transform,
}

impl Fingerprint {
    pub fn of(board: &Board) -> Self {
        let (grid, transform) = canonical(&board.playing_area(), |square| board.at(square));
        let mut text = String::new();
        for row in grid.rows() {
            text.extend(row.iter().map(|tile| tile.symbol()));
            text.push('|');
        }
        Self { text, transform }
    }

    /// The 128-bit FNV-1a hash of the text.
    pub fn key(&self) -> u128 {
        self.text.bytes().fold(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, |hash, byte| {
            (hash ^ u128::from(byte)).wrapping_mul(0x0000_0000_0100_0000_0000_0000_0000_013b)
        })
    }
}
