//! The eight ways to turn and mirror a board.

use super::{Board, Direction, Grid, Level, Moves, Snapshot, Square, Step, StepKind};

/// An optional left-right mirroring, followed by quarter turns clockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Transform {
    mirrored: bool,
    turns: u8,
}

impl Transform {
    pub const CLOCKWISE: Self = Self { mirrored: false, turns: 1 };
    pub const HALF_TURN: Self = Self { mirrored: false, turns: 2 };
    pub const ANTICLOCKWISE: Self = Self { mirrored: false, turns: 3 };
    pub const LEFT_RIGHT: Self = Self { mirrored: true, turns: 0 };
    pub const TOP_BOTTOM: Self = Self { mirrored: true, turns: 2 };

    /// The identity comes first. Stored progress depends on this order.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..8).map(|n| Self { mirrored: n >= 4, turns: n % 4 })
    }

    pub fn inverse(self) -> Self {
        if self.mirrored { self } else { Self { mirrored: false, turns: (4 - self.turns) % 4 } }
    }

    /// This transform, followed by another.
    pub fn then(self, next: Self) -> Self {
        let turns = if next.mirrored { 4 - self.turns } else { self.turns };
        Self { mirrored: self.mirrored != next.mirrored, turns: (turns + next.turns) % 4 }
    }

    /// Turns an offset about (0, 0).
    #[inline]
    pub fn offset(self, offset: Square) -> Square {
        let (x, y) = (if self.mirrored { -offset.x } else { offset.x }, offset.y);
        match self.turns {
            0 => Square::new(x, y),
            1 => Square::new(-y, x),
            2 => Square::new(-x, -y),
            _ => Square::new(y, -x),
        }
    }

    pub fn direction(self, direction: Direction) -> Direction {
        Direction::from_offset(self.offset(direction.offset())).unwrap_or(direction)
    }

    /// Where a square of the grid lies once the grid is transformed.
    #[inline]
    pub fn square<T: Copy + Default>(self, grid: &Grid<T>, square: Square) -> Square {
        let far = self.offset(Square::new(grid.width() as i32 - 1, grid.height() as i32 - 1));
        self.offset(square) - Square::new(far.x.min(0), far.y.min(0))
    }

    pub fn grid<T: Copy + Default>(self, grid: &Grid<T>) -> Grid<T> {
        let mut turned = match self.turns % 2 {
            0 => Grid::new(grid.width(), grid.height()),
            _ => Grid::new(grid.height(), grid.width()),
        };
        let shift = self.square(grid, Square::default());
        grid.iter().for_each(|(square, value)| turned.set(self.offset(square) + shift, value));
        turned
    }

    pub fn board(self, board: &Board) -> Board {
        Board::from_trimmed(self.grid(board))
    }

    /// Moves made on `board`, and a place in them, as they are on the transformed board.
    ///
    /// A game starts with the top-left pusher. Where that becomes another one, the opening change
    /// of pusher is written anew.
    pub fn moves(self, board: &Board, moves: &Moves, place: usize) -> (Moves, usize) {
        let turn = |step: &Step| Step::new(step.kind(), self.direction(step.direction()));
        let mut steps: Vec<_> = moves.steps.iter().map(turn).collect();
        let mut place = place;
        let mut pushers = board.pushers().map(|pusher| self.square(board, pusher));
        if let Some(old_first) = pushers.next()
            && let Some(new_first) = pushers.min().filter(|&other| other < old_first)
            && !steps.is_empty()
        {
            let opening = steps.iter().take_while(|step| step.kind() == StepKind::Change).count();
            let mover = steps[..opening].iter().fold(old_first, |s, step| s.step(step.direction()));
            let change = new_first.directions_to(mover).map(|d| Step::new(StepKind::Change, d));
            steps.splice(..opening, change);
            if place > 0 {
                place = place.saturating_sub(opening) + new_first.distance(mover) as usize;
            }
        }
        (Moves { mode: moves.mode, steps }, place)
    }

    /// The level with its board and all its snapshots transformed.
    pub fn level(self, level: &Level) -> Level {
        let snapshot = |snapshot: &Snapshot| {
            let (moves, place) = self.moves(&level.board, &snapshot.moves, snapshot.place());
            let mark = snapshot.mark.map(|_| place);
            Snapshot { moves, mark, title: snapshot.title.clone(), notes: snapshot.notes.clone() }
        };
        let snapshots = level.snapshots.iter().map(snapshot).collect();
        Level { board: self.board(&level.board), snapshots, ..level.clone() }
    }
}
