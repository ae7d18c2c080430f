//! A game in progress: a position with the steps before and after it.

use super::moves::turns;
use super::{
    Board, Direction, Illegal, Metrics, Mode, Moves, Position, Refusal, Square, Step, StepKind,
};

/// One line of play and a place in it. The steps after that place are the redo list.
///
/// It is a line, not a tree: a step that differs from the next one on the redo list drops the list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Game {
    position: Position,
    /// All legal, with the right letter case.
    steps: Vec<Step>,
    /// Never inside a jump or a change of pusher.
    cursor: usize,
}

impl Game {
    /// `None` if the board has no pusher.
    pub fn new(board: &Board, mode: Mode) -> Option<Self> {
        Some(Self { position: Position::new(board, mode)?, steps: Vec::new(), cursor: 0 })
    }

    /// A game at the end of the moves, or before the first that is illegal.
    pub fn load(board: &Board, moves: &Moves) -> Option<(Self, Option<Refusal>)> {
        let mut position = Position::new(board, moves.mode)?;
        let mut steps = moves.steps.clone();
        let refusal = position.play_all(&mut steps).err();
        steps.truncate(refusal.map_or(steps.len(), |refusal| refusal.index));
        Some((Self { position, cursor: steps.len(), steps }, refusal))
    }

    pub fn position(&self) -> &Position {
        &self.position
    }

    /// How many steps have been played.
    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn done(&self) -> &[Step] {
        &self.steps[..self.cursor]
    }

    pub fn undone(&self) -> &[Step] {
        &self.steps[self.cursor..]
    }

    /// The steps played so far.
    pub fn moves(&self) -> Moves {
        Moves { mode: self.position.mode(), steps: self.done().to_vec() }
    }

    /// The steps played, followed by the redo list.
    pub fn line(&self) -> Moves {
        Moves { mode: self.position.mode(), steps: self.steps.clone() }
    }

    pub fn metrics(&self) -> Metrics {
        Metrics::of(self.position.mode(), self.done())
    }

    /// See [`Position::step`].
    pub fn step(&mut self, direction: Direction, pull: bool) -> Result<Step, Illegal> {
        let step = self.position.step(direction, pull)?;
        self.record(&[step]);
        Ok(step)
    }

    /// Puts a reverse game's pusher on another square.
    pub fn jump(&mut self, to: Square) -> Result<(), Illegal> {
        self.leap(StepKind::Jump, to)
    }

    /// Makes the pusher on that square the active one.
    pub fn change_pusher(&mut self, to: Square) -> Result<(), Illegal> {
        self.leap(StepKind::Change, to)
    }

    /// Two leaps of one kind in a row would read as one, so the second replaces the first.
    fn leap(&mut self, kind: StepKind, to: Square) -> Result<(), Illegal> {
        if to == self.position.pusher() {
            return Ok(());
        }
        let cursor = self.cursor;
        if self.done().last().is_some_and(|step| step.kind() == kind) {
            self.undo();
        }
        let way = self.position.pusher().directions_to(to);
        let mut turn: Vec<_> = way.map(|direction| Step::new(kind, direction)).collect();
        let played = self.position.play(&mut turn);
        match played {
            Ok(()) => self.record(&turn),
            Err(_) => self.seek(cursor),
        }
        played
    }

    fn record(&mut self, turn: &[Step]) {
        if turns(self.undone()).next() != Some(turn) {
            self.steps.truncate(self.cursor);
            self.steps.extend(turn);
        }
        self.cursor += turn.len();
    }

    /// Takes back one act and returns its last step.
    pub fn undo(&mut self) -> Option<Step> {
        let turn = turns(&self.steps[..self.cursor]).next_back()?;
        self.position.unplay(turn);
        self.cursor -= turn.len();
        turn.last().copied()
    }

    /// Plays one act of the redo list and returns its last step.
    pub fn redo(&mut self) -> Option<Step> {
        let end = self.cursor + turns(self.undone()).next()?.len();
        self.position.play(&mut self.steps[self.cursor..end]).ok()?;
        self.cursor = end;
        self.done().last().copied()
    }

    /// Goes to the place after `cursor` steps, or the nearest before it.
    pub fn seek(&mut self, cursor: usize) {
        while self.cursor < cursor && self.redo().is_some() {}
        while self.cursor > cursor && self.undo().is_some() {}
    }

    /// The place just before the last push, or the start.
    pub fn before_last_push(&self) -> usize {
        self.done().iter().rposition(|step| step.is_push()).unwrap_or(0)
    }

    /// The last place just before a push at which something was still so. It is found by halving,
    /// which suits what cannot come back once it is lost, such as being solvable.
    pub fn last_place_where(&self, is_so: impl Fn(&Self) -> bool) -> Option<usize> {
        let places: Vec<_> =
            (0..self.cursor).filter(|&index| self.steps[index].is_push()).collect();
        let mut game = self.clone();
        let count = places.partition_point(|&place| {
            game.seek(place);
            is_so(&game)
        });
        places[..count].last().copied()
    }

    /// The place just after the next push on the redo list, or its end.
    pub fn after_next_push(&self) -> usize {
        let next = self.undone().iter().position(|step| step.is_push());
        next.map_or(self.steps.len(), |offset| self.cursor + offset + 1)
    }
}
