//! The rules: a position, and the steps that are legal in it.

use super::{Board, Canvas, Direction, Grid, Mode, Square, Step, StepKind, Tile};

/// Why a step cannot be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Illegal {
    #[error("the level has no pusher")]
    NoPusher,
    #[error("a wall is in the way")]
    Wall,
    #[error("another pusher is in the way")]
    Pusher,
    #[error("a box is in the way")]
    Box,
    #[error("the box cannot move that way")]
    Blocked,
    #[error("there is no box to pull")]
    NothingToPull,
    #[error("the pusher must first jump off the box")]
    OnBox,
    #[error("the pusher cannot jump there")]
    Jump,
    #[error("there is no pusher to change to")]
    Change,
}

/// Where the boxes and pushers stand at one moment of a game.
///
/// It knows only the playing area. It keeps no history; [`super::Game`] does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Position {
    start: Board,
    mode: Mode,
    area: Grid<bool>,
    boxes: Grid<bool>,
    pushers: Vec<Square>,
    active: usize,
    /// Boxes that are not on a target.
    misplaced: usize,
    pushes: usize,
}

impl Position {
    /// The start of a game. `None` if the board has no pusher.
    pub fn new(board: &Board, mode: Mode) -> Option<Self> {
        let pushers: Vec<_> = board.pushers().collect();
        pushers.first()?;
        let area = board.playing_area();
        let has_box = if mode == Mode::Forward { Tile::has_box } else { Tile::has_goal };
        let boxes =
            Grid::from_fn(board.width(), board.height(), |s| area.at(s) && has_box(board.at(s)));
        let start = board.clone();
        let mut position =
            Self { start, mode, area, boxes, pushers, active: 0, misplaced: 0, pushes: 0 };
        position.misplaced = position.boxes.squares().filter(|&s| !position.is_target(s)).count();
        Some(position)
    }

    /// The level as it was drawn.
    pub fn start(&self) -> &Board {
        &self.start
    }

    pub fn mode(&self) -> Mode {
        self.mode
    }

    pub fn area(&self) -> &Grid<bool> {
        &self.area
    }

    pub fn boxes(&self) -> &Grid<bool> {
        &self.boxes
    }

    /// The pusher that moves next.
    pub fn pusher(&self) -> Square {
        self.pushers[self.active]
    }

    pub fn pushers(&self) -> &[Square] {
        &self.pushers
    }

    /// Pushes or pulls made so far.
    pub fn pushes(&self) -> usize {
        self.pushes
    }

    /// Whether boxes belong here: a goal, or in a reverse game a box's starting square.
    #[inline]
    pub fn is_target(&self, square: Square) -> bool {
        let tile = self.start.at(square);
        self.area.at(square)
            && if self.mode == Mode::Forward { tile.has_goal() } else { tile.has_box() }
    }

    /// Whether the active pusher or a box could enter the square.
    #[inline]
    pub fn is_free(&self, square: Square) -> bool {
        self.area.at(square) && !self.boxes.at(square) && !self.has_idle_pusher(square)
    }

    #[inline]
    fn has_idle_pusher(&self, square: Square) -> bool {
        self.pushers.len() > 1 && square != self.pusher() && self.pushers.contains(&square)
    }

    /// Where the active pusher can walk.
    pub fn reach(&self) -> Grid<bool> {
        self.area.flood([self.pusher()], |_, to| self.is_free(to))
    }

    pub fn is_solved(&self) -> bool {
        self.misplaced == 0
            && self.pushes > 0
            && (self.mode == Mode::Forward || self.is_back_at_start())
    }

    fn is_back_at_start(&self) -> bool {
        let no_start_is_empty = self.area.squares().all(|s| self.boxes.at(s) == self.is_target(s));
        no_start_is_empty
            && self.pushers.iter().zip(self.start.pushers()).all(|(&pusher, home)| {
                let free = |_, to| self.area.at(to) && !self.boxes.at(to);
                self.area.flood([pusher], free).at(home)
            })
    }

    /// The tile to show on a square, decoration included.
    pub fn tile(&self, square: Square) -> Tile {
        let tile = self.start.at(square);
        if !self.area.at(square) {
            tile
        } else if self.boxes.at(square) {
            tile.with_box()
        } else if self.pushers.contains(&square) {
            tile.with_pusher()
        } else {
            tile.ground()
        }
    }

    /// This position as a level's start, placed where it lies on the old board.
    pub fn canvas(&self) -> Canvas {
        Canvas::from(self.start.clone()).mapped(|square, _| self.tile(square))
    }

    /// Takes one step. Going forward it pushes whatever box is ahead; in reverse it pulls the box
    /// behind if `pull` is set. Returns the step as it happened.
    pub fn step(&mut self, direction: Direction, pull: bool) -> Result<Step, Illegal> {
        let here = self.pusher();
        let there = here.step(direction);
        if self.boxes.at(here) {
            return Err(Illegal::OnBox);
        } else if !self.area.at(there) {
            return Err(Illegal::Wall);
        } else if self.has_idle_pusher(there) {
            return Err(Illegal::Pusher);
        }
        let moves_box = match self.mode {
            Mode::Forward => self.boxes.at(there),
            Mode::Reverse if self.boxes.at(there) => return Err(Illegal::Box),
            Mode::Reverse => pull,
        };
        if moves_box {
            let (from, to) = self.box_move(here, direction);
            if !self.boxes.at(from) {
                return Err(Illegal::NothingToPull);
            } else if !self.is_free(to) {
                return Err(Illegal::Blocked);
            }
            self.move_box(from, to);
            self.pushes += 1;
        }
        self.pushers[self.active] = there;
        Ok(if moves_box { Step::push(direction) } else { Step::walk(direction) })
    }

    /// The squares that a box leaves and enters when a pusher on `pusher` moves it.
    pub fn box_move(&self, pusher: Square, direction: Direction) -> (Square, Square) {
        match self.mode {
            Mode::Forward => (pusher.step(direction), pusher.step(direction).step(direction)),
            Mode::Reverse => (pusher.step(direction.opposite()), pusher),
        }
    }

    fn move_box(&mut self, from: Square, to: Square) {
        self.boxes.set(from, false);
        self.boxes.set(to, true);
        self.misplaced += usize::from(self.is_target(from));
        self.misplaced -= usize::from(self.is_target(to));
    }

    /// Whether the pusher may jump to a square. After the first pull that is only where it could
    /// walk, or else the game would have no forward counterpart.
    pub fn may_jump(&self, to: Square) -> bool {
        self.mode == Mode::Reverse && self.is_free(to) && (self.pushes == 0 || self.reach().at(to))
    }

    /// Plays one act of [`super::moves::turns`], correcting a forward step's letter case.
    pub(super) fn play(&mut self, turn: &mut [Step]) -> Result<(), Illegal> {
        let Some(&first) = turn.first() else { return Ok(()) };
        let end = || turn.iter().fold(self.pusher(), |square, step| square.step(step.direction()));
        match first.kind() {
            StepKind::Walk | StepKind::Push => {
                turn[0] = self.step(first.direction(), first.is_push())?;
            }
            StepKind::Jump if self.may_jump(end()) => self.pushers[self.active] = end(),
            StepKind::Jump => return Err(Illegal::Jump),
            StepKind::Change => self.active = self.pusher_at(end()).ok_or(Illegal::Change)?,
        }
        Ok(())
    }

    /// Takes back the act that was played last.
    pub(super) fn unplay(&mut self, turn: &[Step]) {
        let Some(&first) = turn.first() else { return };
        let back = |square: Square, step: &Step| square.step(step.direction().opposite());
        let before = turn.iter().fold(self.pusher(), back);
        if first.kind() == StepKind::Change {
            self.active = self.pusher_at(before).unwrap_or(self.active);
            return;
        }
        if first.is_push() {
            let (from, to) = self.box_move(before, first.direction());
            self.move_box(to, from);
            self.pushes -= 1;
        }
        self.pushers[self.active] = before;
    }

    fn pusher_at(&self, square: Square) -> Option<usize> {
        self.pushers.iter().position(|&pusher| pusher == square)
    }
}
