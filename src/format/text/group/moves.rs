//! Which lines are moves, and not words such as "dull".

use super::opening::{Opening, Setting, UNTITLED_KEY};
use super::{FoundBoard, Grouper, Item};
use crate::format::lurd::{MovesFault, Notation, announces_moves};
use crate::format::runs::RunFault;
use crate::format::text::aside::append_line;
use crate::format::text::lines::{Line, Lines};
use crate::format::text::shape::{Shape, Symbols};
use crate::format::{ReadError, Warning};
use crate::puzzle::{Board, Moves, Replay, Snapshot};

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

fn has_wall(line: &str) -> bool {
    Shape::of(line).symbols().any(Symbols::WALL)
}

impl<'a> Grouper<'a> {
    /// Takes the moves that start on `line`, if any do. `above` is the line of text before it.
    pub(super) fn take_moves(
        &mut self,
        start: &Lines<'a>,
        line: Line<'a>,
        above: &str,
    ) -> Result<(), ReadError> {
        let Some(opening) = Opening::of(line.text) else { return Ok(()) };
        let (blocks, after_line) = (self.blocks.len(), self.lines.clone());
        self.take_opened(start, line, &opening, above)?;
        // Then the word was part of a heading, and moves may start under it.
        if opening.setting == Setting::Sentence && self.blocks.len() == blocks {
            self.lines = after_line;
        }
        Ok(())
    }

    fn take_opened(
        &mut self,
        start: &Lines<'a>,
        line: Line<'a>,
        opening: &Opening,
        above: &str,
    ) -> Result<(), ReadError> {
        let name = opening.name;
        let symbols = self.take_symbols(opening);
        let heading = if name.is_empty() { above } else { line.text };
        // What is picked out of other text is moves only if it solves the level.
        let is_picked = opening.setting != Setting::Plain;
        let is_evident = !is_picked && (opening.moves == "*" || are_evident(heading, &symbols));
        let is_long = is_picked && symbols.len() >= SURE_LENGTH;
        let notation = match Notation::new(&symbols) {
            Ok(notation)
                if is_evident || is_long || (1..=TRIAL_STEPS).contains(&notation.cost()) =>
            {
                notation
            }
            Ok(_) => return Ok(()),
            Err((_, fault)) => {
                let is_limit =
                    matches!(fault, MovesFault::TooLong | MovesFault::Runs(RunFault::TooDeep));
                if self.last_board.is_some() && (is_evident || is_limit) {
                    let message = format!("{fault}; the moves are kept as notes");
                    self.warnings.push(Warning::new(line.number, message));
                }
                return Ok(());
            }
        };
        self.budget.spend(notation.cost(), line.number)?;
        let (moves, mark) = notation.moves();
        let title = if name == UNTITLED_KEY { "" } else { name }.to_owned();
        let mut snapshot = Snapshot { title, moves, mark, notes: opening.rest.to_owned() };
        if !self.can_be_last_boards(&snapshot.moves) {
            if is_evident {
                if name.is_empty() && announces_moves(above) {
                    snapshot.title = above.trim_matches([';', ':', ' ']).to_owned();
                }
                self.moves_ahead.push(snapshot);
            }
            return Ok(());
        }
        // A value or a title needs more to go on than a legal move or two.
        let must_solve =
            is_picked || !name.is_empty() || above.is_empty() && self.is_before_board();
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
            snapshot.moves = replay.moves;
            append_line(&mut snapshot.notes, &format!("{name}: {symbols}"));
        }
        self.push(start, Item::Moves(Box::new(snapshot)));
        Ok(())
    }

    /// The opening's moves and those on the lines that carry them on, without spaces.
    fn take_symbols(&mut self, opening: &Opening) -> String {
        let mut symbols: String = opening.moves.split_whitespace().collect();
        let mut ahead = self.lines.clone();
        while let Some(more) = ahead.next().and_then(|line| opening.continuation(line.text)) {
            // A word on top of a board is its title, if the moves are complete without it.
            let is_on_board = || ahead.clone().next().is_some_and(|next| has_wall(next.text));
            if more.len() < SURE_LENGTH && is_on_board() && self.are_complete(&symbols) {
                break;
            }
            symbols.extend(more.split_whitespace());
            self.lines = ahead.clone();
        }
        symbols
    }

    fn are_complete(&mut self, symbols: &str) -> bool {
        let is_cheap = |notation: &Notation| notation.cost() <= TRIAL_STEPS + symbols.len();
        let notation = Notation::new(symbols).ok().filter(is_cheap);
        notation.is_some_and(|notation| self.is_solved_by(&notation.moves().0))
    }

    pub(super) fn is_solved_by(&mut self, moves: &Moves) -> bool {
        self.try_on_board(moves).is_some_and(|replay| replay.solves)
    }

    fn can_be_last_boards(&mut self, moves: &Moves) -> bool {
        self.last_board.is_some()
            && (!self.are_moves_above || !self.is_before_board() && self.is_solved_by(moves))
    }

    /// Gives the board just found the moves that stood above it. A file keeps its moves there if
    /// its first board is solved by some.
    pub(super) fn place_moves_ahead(&mut self) {
        let ahead = std::mem::take(&mut self.moves_ahead);
        self.are_moves_above =
            self.are_moves_above || ahead.iter().any(|snapshot| self.is_solved_by(&snapshot.moves));
        if self.are_moves_above {
            let here = self.lines.clone();
            for snapshot in ahead {
                self.push(&here, Item::Moves(Box::new(snapshot)));
            }
        }
    }

    pub(super) fn is_before_board(&self) -> bool {
        let next = self.lines.clone().find(|line| !line.text.is_empty());
        next.is_some_and(|line| has_wall(line.text))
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
