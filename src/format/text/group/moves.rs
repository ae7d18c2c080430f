//! Which lines are moves, and not words such as "dull".

use super::{FoundBoard, Grouper, Item};
use crate::format::lurd::{MovesFault, Notation, announces_moves, looks_like_moves};
use crate::format::runs::RunFault;
use crate::format::text::key;
use crate::format::text::lines::{Line, Lines};
use crate::format::text::shape::{Shape, Symbols};
use crate::format::{ReadError, Warning};
use crate::puzzle::{Board, Moves, Replay, Snapshot};

/// A key whose value is moves, and which leaves their title to the line above.
pub const UNTITLED_KEY: &str = "Moves";
/// No word is this long.
const SURE_LENGTH: usize = 16;
/// Trying moves takes time by the size of the board, however short they are.
const TRIALS_PER_BOARD: usize = 32;
/// A word that asks for more steps than this, such as `20000L`, is no game.
const TRIAL_STEPS: usize = 1000;

/// Whether moves are such whatever they do on the board.
fn are_evident(heading: &str, symbols: &str) -> bool {
    let has_step = symbols.contains(char::is_alphabetic);
    has_step && (symbols.len() >= SURE_LENGTH || announces_moves(heading))
        || symbols.starts_with("[]")
}

/// Whether a level's snapshot number `index`, written plainly under its title, is read as moves.
pub fn are_recognised(snapshot: &Snapshot, index: usize, symbols: &str, board: &Board) -> bool {
    let is_tried =
        index < TRIALS_PER_BOARD && !snapshot.title.is_empty() && !snapshot.moves.is_empty();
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
        if self.last_board.is_none() || !is_declared && !looks_like_moves(first) {
            return Ok(());
        }
        let mut symbols: String = first.split_whitespace().collect();
        while let Some(more) = self.lines.next_if(looks_like_moves) {
            symbols.extend(more.text.split_whitespace());
        }
        let heading = if name.is_empty() { above } else { line.text };
        let is_evident = is_declared || are_evident(heading, &symbols);
        let notation = match Notation::new(&symbols) {
            Ok(notation) if is_evident || (1..=TRIAL_STEPS).contains(&notation.cost()) => notation,
            Ok(_) => return Ok(()),
            Err((_, fault)) => {
                let is_limit =
                    matches!(fault, MovesFault::TooLong | MovesFault::Runs(RunFault::TooDeep));
                if is_evident || is_limit {
                    let message = format!("{fault}; the moves are kept as notes");
                    self.warnings.push(Warning::new(line.number, message));
                }
                return Ok(());
            }
        };
        self.budget.spend(notation.cost(), line.number)?;
        let (moves, mark) = notation.moves();
        let title = if name == UNTITLED_KEY { "" } else { name }.to_owned();
        let mut snapshot = Snapshot { title, moves, mark, ..Snapshot::default() };
        // A value or a title needs more to go on than a legal move or two.
        let must_solve = !name.is_empty() || above.is_empty() && self.is_before_board();
        let passes = |replay: Replay| replay.solves || !must_solve && replay.refusal.is_none();
        if !is_evident && !self.try_on_board(&snapshot.moves).is_some_and(passes) {
            return Ok(());
        }
        // Some programs store directions only, as capitals under a key. In LURD those would all be
        // pushes, so they are translated, and the key stays as it was written.
        if !snapshot.title.is_empty()
            && !symbols.contains(char::is_lowercase)
            && let Some(replay) = self.try_on_board(&snapshot.moves)
            && replay.moves != snapshot.moves
        {
            (snapshot.moves, snapshot.notes) = (replay.moves, format!("{name}: {symbols}"));
        }
        self.push(start, Item::Moves(Box::new(snapshot)));
        Ok(())
    }

    fn is_before_board(&self) -> bool {
        let next = self.lines.clone().find(|line| !line.text.is_empty());
        next.is_some_and(|line| Shape::of(line.text).symbols().any(Symbols::WALL))
    }

    fn try_on_board(&mut self, moves: &Moves) -> Option<Replay> {
        let (index, trials) = self.last_board.as_mut()?;
        let Item::Board(FoundBoard { board: Ok(board), .. }) = &self.blocks[*index].item else {
            return None;
        };
        *trials += 1;
        (*trials <= TRIALS_PER_BOARD).then(|| Replay::new(board, moves))
    }
}
