//! Playing a whole list of moves on a board.

use super::moves::turns;
use super::{Board, Illegal, Metrics, Moves, Position, Step};

/// The first step of a list that could not be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("move {} ({}) is illegal: {cause}", index + 1, step.letter())]
pub struct Refusal {
    /// How many steps went before it.
    pub index: usize,
    pub step: Step,
    pub cause: Illegal,
}

/// What a list of moves does on a board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replay {
    /// The whole list. Up to the refusal, letter case in a forward game follows the board.
    pub moves: Moves,
    pub refusal: Option<Refusal>,
    /// Every step is legal, and the last leaves the level solved.
    pub solves: bool,
}

impl Replay {
    pub fn new(board: &Board, moves: &Moves) -> Self {
        Replayer::new(board).replay(moves)
    }

    pub fn metrics(&self) -> Metrics {
        self.moves.metrics()
    }
}

/// Replays many games on one board. It takes each back rather than setting the board up again, so
/// that a short game is quick however large the board.
pub struct Replayer<'a> {
    board: &'a Board,
    /// For each mode: not set up yet, or the start, or `None` if there is no pusher.
    starts: [Option<Option<Position>>; 2],
}

impl<'a> Replayer<'a> {
    pub fn new(board: &'a Board) -> Self {
        Self { board, starts: [None, None] }
    }

    pub fn replay(&mut self, moves: &Moves) -> Replay {
        let mut moves = moves.clone();
        let start = &mut self.starts[moves.mode as usize];
        let Some(position) = start.get_or_insert_with(|| Position::new(self.board, moves.mode))
        else {
            let refuse = |&step| Refusal { index: 0, step, cause: Illegal::NoPusher };
            return Replay { refusal: moves.steps.first().map(refuse), moves, solves: false };
        };
        let refusal = position.play_all(&mut moves.steps).err();
        let solves = refusal.is_none() && position.is_solved();
        let played = refusal.map_or(moves.len(), |refusal| refusal.index);
        turns(&moves.steps[..played]).rev().for_each(|turn| position.unplay(turn));
        Replay { moves, refusal, solves }
    }
}

impl Position {
    /// Plays steps up to the first illegal one, correcting the letter case of a forward game's.
    pub fn play_all(&mut self, steps: &mut [Step]) -> Result<(), Refusal> {
        let mut index = 0;
        loop {
            let Some(length) = turns(&steps[index..]).next().map(<[Step]>::len) else {
                return Ok(());
            };
            let step = steps[index];
            let turn = &mut steps[index..index + length];
            self.play(turn).map_err(|cause| Refusal { index, step, cause })?;
            index += length;
        }
    }
}

impl Moves {
    /// Whether every step is legal on the board, and the last leaves it solved.
    pub fn solves(&self, board: &Board) -> bool {
        Replay::new(board, self).solves
    }
}
