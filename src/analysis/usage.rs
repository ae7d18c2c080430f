//! How a solution uses its board.

use crate::puzzle::{Board, Grid, Moves, Position, Square, Tile};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Usage {
    /// How often the pusher or a box enters each square, starts included.
    pub visits: Grid<u32>,
    /// Squares of the playing area that nothing ever stands on.
    pub idle_floor: Vec<Square>,
    pub idle_boxes: Vec<Square>,
}

impl Usage {
    /// `None` unless the moves are legal.
    pub fn of(board: &Board, moves: &Moves) -> Option<Self> {
        let mut position = Position::new(board, moves.mode)?;
        let mut idle_boxes = position.boxes().clone();
        let stands = |tile: Tile| u32::from(tile.has_box() || tile.has_pusher());
        let mut visits = board.map(stands);
        for turn in moves.turns() {
            let before = position.pusher();
            let mut turn = turn.to_vec();
            position.play_all(&mut turn).ok()?;
            let mut enter = |square| visits.set(square, visits.at(square) + 1);
            enter(position.pusher());
            if let [step] = turn[..]
                && step.is_push()
            {
                let (from, to) = position.box_move(before, step.direction());
                idle_boxes.set(from, false);
                enter(to);
            }
        }
        let idle_floor = position.area().squares().filter(|&s| visits.at(s) == 0).collect();
        Some(Self { visits, idle_floor, idle_boxes: idle_boxes.squares().collect() })
    }
}
