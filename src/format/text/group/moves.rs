//! Which lines are moves, and not words such as "dull".

use super::{FoundBoard, Grouper, Item};
use crate::format::lurd::{MovesFault, Notation, announces_moves, looks_like_moves};
use crate::format::runs::RunFault;
use crate::format::text::key;
use crate::format::text::lines::{Line, Lines};
use crate::format::text::shape::{Shape, Symbols};
use crate::format::{ReadError, Warning};
use crate::puzzle::{Board, Replay, Snapshot};

/// A key whose value is moves, and which leaves their title to the line above.
pub const UNTITLED_KEY: &str = "Moves";
/// No word is this long.
const SURE_LENGTH: usize = 16;
/// Trying moves takes time by the size of the board, however short they are.
const TRIALS_PER_BOARD: usize = 32;

/// Whether moves are such whatever they do on the board.
fn are_evident(heading: &str, symbols: &str) -> bool {
    let has_step = symbols.contains(char::is_alphabetic);
    announces_moves(heading) && has_step
        || symbols.len() >= SURE_LENGTH && has_step
        || symbols.starts_with("[]")
}

/// Whether a level's snapshot number `index`, written plainly under its title, is read as moves.
pub fn are_recognised(snapshot: &Snapshot, index: usize, symbols: &str, board: &Board) -> bool {
    let is_tried = index < TRIALS_PER_BOARD && !snapshot.title.is_empty() && !symbols.is_empty();
    are_evident(&snapshot.title, symbols)
        || is_tried && Replay::new(board, &snapshot.moves).refusal.is_none()
}

impl<'a> Grouper<'a> {
    /// Takes the moves that start on `line`, if any do. `above` is the line of text before it.
    pub(super) fn take_moves(
        &mut self,
        start: &Lines<'a>,
        line: Line<'a>,
        above: &str,
    ) -> Result<(), ReadError> {
        let (name, first) = key::split(line.text).unwrap_or(("", line.text));
        let is_declared = name == UNTITLED_KEY && first == "*";
        let can_start = looks_like_moves(first)
            && first.contains(['[', 'l', 'u', 'r', 'd', 'L', 'U', 'R', 'D']);
        if self.last_board.is_none() || !can_start && !is_declared {
            return Ok(());
        }
        let mut symbols: String = first.split_whitespace().collect();
        while let Some(more) = self.lines.next_if(looks_like_moves) {
            symbols.extend(more.text.split_whitespace());
        }
        let heading = if name.is_empty() { above } else { line.text };
        let is_evident = is_declared || are_evident(heading, &symbols);
        let notation = match Notation::new(&symbols) {
            Ok(notation) => notation,
            Err((_, fault)) => {
                if is_evident || fault == MovesFault::Runs(RunFault::TooDeep) {
                    let message = format!("{fault}; the moves are kept as notes");
                    self.warnings.push(Warning::new(line.number, message));
                }
                return Ok(());
            }
        };
        if !is_evident && (notation.cost() == 0 || notation.cost() > 64 * SURE_LENGTH) {
            return Ok(());
        }
        self.budget.spend(notation.cost(), line.number)?;
        let (moves, mark) = notation.moves();
        let title = if name == UNTITLED_KEY { "" } else { name }.to_owned();
        let snapshot = Snapshot { title, moves, mark, ..Snapshot::default() };
        // A value or a title needs more to go on than a legal move or two.
        let must_solve = !name.is_empty() || above.is_empty() && self.is_before_board();
        if is_evident || self.passes_trial(&snapshot, must_solve) {
            self.push(start, Item::Moves(Box::new(snapshot)));
        }
        Ok(())
    }

    fn is_before_board(&self) -> bool {
        let next = self.lines.clone().find(|line| !line.text.is_empty());
        next.is_some_and(|line| Shape::of(line.text).symbols().any(Symbols::WALL))
    }

    fn passes_trial(&mut self, snapshot: &Snapshot, must_solve: bool) -> bool {
        let Some((index, trials)) = &mut self.last_board else { return false };
        let Item::Board(FoundBoard { board: Ok(board), .. }) = &self.blocks[*index].item else {
            return false;
        };
        *trials += 1;
        *trials <= TRIALS_PER_BOARD && {
            let replay = Replay::new(board, &snapshot.moves);
            if must_solve { replay.solves } else { replay.refusal.is_none() }
        }
    }
}
