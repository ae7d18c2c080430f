//! A captured board, and the ways to mend it.

use std::sync::Arc;

use super::cells::Cells;
use super::frame::Frame;
use super::guess::Guess;
use crate::puzzle::{Canvas, Grid, Square, Tile};

/// What was read in each square of a frame. Clones are cheap.
#[derive(Clone)]
pub struct Capture {
    cells: Arc<Cells>,
    /// The ways to read the frame, likeliest first. There is at least one.
    guesses: Arc<[Guess]>,
    /// Which of them is shown.
    chosen: usize,
    /// What the user has said.
    pins: Grid<Option<Tile>>,
}

impl Capture {
    /// `None` if there are no guesses.
    pub(super) fn new(cells: Cells, guesses: Vec<Guess>) -> Option<Self> {
        let pins = guesses.first()?.tiles.blank();
        Some(Self { cells: Arc::new(cells), guesses: guesses.into(), chosen: 0, pins })
    }

    pub(super) fn only(cells: Cells, guess: Guess) -> Self {
        Self {
            cells: Arc::new(cells),
            pins: guess.tiles.blank(),
            guesses: [guess].into(),
            chosen: 0,
        }
    }

    /// In the picture's pixels. It is never larger than a board.
    pub fn frame(&self) -> Frame {
        self.cells.frame
    }

    pub fn at(&self, square: Square) -> Tile {
        self.pins.at(square).unwrap_or_else(|| self.guesses[self.chosen].tiles.at(square))
    }

    /// The board, at its place in the frame.
    pub fn canvas(&self) -> Canvas {
        let tiles: Vec<_> = self.pins.iter().map(|(square, _)| (square, self.at(square))).collect();
        Canvas::default().painted(&tiles).unwrap_or_default()
    }

    #[cfg(any(test, feature = "internals"))]
    pub fn board(&self) -> crate::puzzle::Board {
        self.canvas().board
    }

    /// The squares of the frame that could well be something else, in reading order.
    pub fn unsure(&self) -> impl Iterator<Item = Square> {
        self.guesses[self.chosen].unsure.squares().filter(|&square| self.pins.at(square).is_none())
    }

    /// The squares that [`Self::set_alike`] would set.
    pub fn alike(&self, square: Square) -> Vec<Square> {
        if self.pins.contains(square) { self.cells.like(square) } else { Vec::new() }
    }

    /// Sets a square and all that look like it. The squares that were never set follow the
    /// likeliest reading that agrees, so calling the goals boxes makes the boxes goals.
    pub fn set_alike(&mut self, square: Square, tile: Tile) {
        self.alike(square).into_iter().for_each(|square| self.pins.set(square, Some(tile)));
        let agrees = |guess: &Guess| {
            self.pins
                .iter()
                .all(|(square, pin)| pin.is_none_or(|pin| pin == guess.tiles.at(square)))
        };
        if !agrees(&self.guesses[self.chosen]) {
            self.chosen = self.guesses.iter().position(agrees).unwrap_or(self.chosen);
        }
    }

    /// Sets one square and no other.
    pub fn set(&mut self, square: Square, tile: Tile) {
        self.pins.set(square, Some(tile));
    }
}
