//! The drawing tools. Each turns a stroke of the pointer into marks on the canvas.

use super::{Changes, Ink, Mirror, inked};
use crate::puzzle::{Canvas, Region, Square, Tile};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Brush,
    Eraser,
    Line,
    Rectangle,
    Room,
    Fill,
    /// Carries a box, a pusher or a goal.
    Move,
    /// Leaves no mark: the editor takes its ink from the square.
    Pick,
    /// Leaves no mark: the editor selects the stroke's rectangle.
    Select,
}

/// One press of a button. Hovering is a stroke of one square, which gives the preview.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stroke {
    pub tool: Tool,
    pub ink: Ink,
    /// Every square that the pointer has crossed, in order. Never empty.
    trail: Vec<Square>,
}

type Marks = Vec<(Square, Ink)>;

impl Stroke {
    pub fn new(tool: Tool, ink: Ink, start: Square) -> Self {
        Self { tool, ink: if tool == Tool::Eraser { Ink::Floor } else { ink }, trail: vec![start] }
    }

    pub fn start(&self) -> Square {
        self.trail[0]
    }

    pub fn end(&self) -> Square {
        self.trail[self.trail.len() - 1]
    }

    pub fn region(&self) -> Region {
        Region::spanning(self.start(), self.end())
    }

    /// Goes on to a square, leaving no gap however far it is.
    pub fn extend(&mut self, to: Square) {
        self.trail.extend(line(self.end(), to).skip(1));
    }

    /// What the whole stroke does to the canvas as it was when the stroke began.
    pub fn changes(&self, canvas: &Canvas, mirror: Mirror) -> Changes {
        let with_ink = |squares: Vec<Square>| squares.into_iter().map(|s| (s, self.ink)).collect();
        let marks: Marks = match self.tool {
            Tool::Pick | Tool::Select => Vec::new(),
            Tool::Move => return carry(canvas, self.start(), self.end()),
            Tool::Room if self.ink != Ink::Floor => room(canvas, self.region()),
            // However it is drawn, a pusher lands once, and has no mirror image.
            _ if self.ink.is_pusher() => return inked(canvas, [(self.end(), self.ink)]),
            Tool::Brush | Tool::Eraser => with_ink(self.trail.clone()),
            Tool::Line => with_ink(line(self.start(), self.end()).collect()),
            Tool::Rectangle | Tool::Room => with_ink(self.region().squares().collect()),
            Tool::Fill => with_ink(patch(canvas, self.end())),
        };
        let images = |(square, ink)| mirror.images(square).map(move |image| (image, ink));
        // Floor goes last, so that mirrored rooms that overlap open into each other.
        let (floor, rest): (Marks, Marks) =
            marks.into_iter().flat_map(images).partition(|&(_, ink)| ink != Ink::Wall);
        inked(canvas, rest.into_iter().chain(floor))
    }
}

/// The squares nearest to the straight line, both ends included.
fn line(from: Square, to: Square) -> impl Iterator<Item = Square> {
    let offset = to - from;
    let length = offset.x.abs().max(offset.y.abs());
    (0..=length).map(move |step| {
        let along = |total: i32| (total as f32 * step as f32 / length.max(1) as f32).round() as i32;
        from + Square::new(along(offset.x), along(offset.y))
    })
}

/// Walls round floor. Floor that is already inside stays open, so that rooms join up.
fn room(canvas: &Canvas, region: Region) -> Marks {
    let interior = canvas.board.enclosed();
    let is_inside = |square| interior.at(square - canvas.origin);
    // A room drawn wholly within another is meant as walls.
    let is_within = region.squares().all(|s| is_inside(s) || canvas.at(s).is_wall());
    let mark = |square| match (region.is_edge(square), canvas.at(square)) {
        (true, tile) if tile.has_piece() || (is_inside(square) && !is_within) => None,
        (true, _) => Some((square, Ink::Wall)),
        (false, tile) => (!tile.has_piece()).then_some((square, Ink::Floor)),
    };
    region.squares().filter_map(mark).collect()
}

/// The joined squares with the same tile as `start`, as far as the board's edge.
fn patch(canvas: &Canvas, start: Square) -> Vec<Square> {
    let (board, start) = (&canvas.board, start - canvas.origin);
    let patch = board.flood([start], |_, to| board.at(to) == board.at(start));
    patch.squares().map(|square| square + canvas.origin).collect()
}

/// The topmost thing on a tile that can be carried, and what it leaves behind.
pub fn piece_at(tile: Tile) -> Option<(Ink, Tile)> {
    match tile {
        Tile::Box | Tile::BoxOnGoal => Some((Ink::Box, tile.ground())),
        Tile::Pusher | Tile::PusherOnGoal => Some((Ink::Pusher, tile.ground())),
        Tile::Goal => Some((Ink::Goal, Tile::Floor)),
        Tile::Floor | Tile::Wall => None,
    }
}

/// Moves a piece, unless it would destroy what is at `to`.
fn carry(canvas: &Canvas, from: Square, to: Square) -> Changes {
    let Some((piece, left)) = piece_at(canvas.at(from)) else { return Vec::new() };
    let target = canvas.at(to);
    let fits = match piece {
        Ink::Goal => !target.is_wall() && !target.has_goal(),
        _ => target == target.ground(),
    };
    if fits { vec![(from, left), (to, piece.over(target))] } else { Vec::new() }
}
