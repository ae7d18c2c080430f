//! The designer's level, and what a suggestion must keep of it.

use std::collections::BTreeSet;

use super::edits::Edits;
use super::request::{Changeable, NoSuggestion, Request, Wish};
use crate::design::sweep::{Draft, Room, missing};
use crate::puzzle::{Board, Canvas, Grid, Mirror, Square, Symmetry, Tile};

pub struct Original<'a> {
    canvas: &'a Canvas,
    /// With no pusher on the board, the draft's stands on a wall.
    pub draft: Draft,
    pub changeable: Changeable,
    locks: &'a BTreeSet<Square>,
    /// The symmetry that each layer has, and so keeps.
    pub wall_mirror: Mirror,
    pub goal_mirror: Mirror,
    pub box_mirror: Mirror,
}

impl<'a> Original<'a> {
    pub fn new(canvas: &'a Canvas, request: &'a Request) -> Result<Self, NoSuggestion> {
        let board = &canvas.board;
        if board.pushers().nth(1).is_some() {
            return Err(NoSuggestion::SeveralPushers);
        }
        let area = room_of(board)?;
        let squares = |test: fn(Tile) -> bool| -> Vec<_> {
            area.squares().filter(|&s| test(board.at(s))).map(|s| s + canvas.origin).collect()
        };
        let room = Room { floor: squares(|_| true), goals: squares(Tile::has_goal) };
        if room.goals.is_empty() {
            return Err(NoSuggestion::NoGoals);
        }
        let pusher = board.pushers().next().unwrap_or_default() + canvas.origin;
        let draft = Draft { room, boxes: squares(Tile::has_box), pusher };

        let kept = |squares: &[Square]| {
            if request.mirror.keeps(squares) { request.mirror } else { Mirror::default() }
        };
        let changeable = match (request.wish, request.changeable) {
            (_, Changeable::NOTHING) => return Err(NoSuggestion::NothingMayChange),
            (Wish::HardestStart, Changeable { boxes: false, .. }) => {
                return Err(NoSuggestion::BoxesMayNotChange);
            }
            (Wish::HardestStart, _) => Changeable::BOXES,
            (_, changeable) => changeable,
        };
        // Boxes that are still to be placed can be no more symmetrical than their room.
        let is_placed = draft.boxes.len() == draft.room.goals.len();
        let keeps_room =
            request.mirror.keeps(&draft.room.floor) && request.mirror.keeps(&draft.room.goals);
        Ok(Self {
            canvas,
            changeable,
            locks: &request.locks,
            wall_mirror: kept(&draft.room.floor),
            goal_mirror: kept(&draft.room.goals),
            box_mirror: if is_placed || keeps_room {
                kept(&draft.boxes)
            } else {
                Mirror::default()
            },
            draft,
        })
    }

    pub fn board(&self) -> &Board {
        &self.canvas.board
    }

    pub fn origin(&self) -> Square {
        self.canvas.origin
    }

    /// Whether locks or the symmetry rule some starts out.
    pub fn is_limited(&self) -> bool {
        self.box_mirror.symmetry != Symmetry::Off
            || self.locks.iter().any(|&square| self.draft.room.has_floor(square))
    }

    pub fn is_locked(&self, square: Square) -> bool {
        self.locks.contains(&square)
    }

    fn may_become(&self, old: &[Square], new: &[Square], may_change: bool, mirror: Mirror) -> bool {
        let is_free = |square| may_change && !self.is_locked(square);
        (may_change && self.locks.is_empty()
            || missing(old, new).chain(missing(new, old)).all(is_free))
            && mirror.keeps(new)
    }

    pub fn allows_room(&self, room: &Room) -> bool {
        let (old, may) = (&self.draft.room, self.changeable);
        let is_free = |square| !self.is_locked(square) && !self.canvas.at(square).has_piece();
        self.may_become(&old.floor, &room.floor, may.walls, self.wall_mirror)
            && self.may_become(&old.goals, &room.goals, may.goals, self.goal_mirror)
            && missing(&room.floor, &old.floor).all(|square| self.canvas.at(square).is_wall())
            && self.closing_walls(room).into_iter().all(is_free)
            && room.goals.iter().all(|&goal| room.has_floor(goal))
            && room.is_connected()
    }

    pub fn allows_boxes(&self, boxes: &[Square]) -> bool {
        self.may_become(&self.draft.boxes, boxes, self.changeable.boxes, self.box_mirror)
    }

    pub fn allows_pusher(&self, pusher: Square) -> bool {
        let old = self.draft.pusher;
        let is_held = self.draft.room.has_floor(old) && self.is_locked(old);
        pusher == old || self.changeable.boxes && !is_held && !self.is_locked(pusher)
    }

    pub fn allows(&self, draft: &Draft) -> bool {
        self.allows_boxes(&draft.boxes)
            && self.allows_pusher(draft.pusher)
            && self.allows_room(&draft.room)
            && draft.is_sound()
    }

    /// The walls that must go up round new floor.
    fn closing_walls(&self, room: &Room) -> BTreeSet<Square> {
        let old = &self.draft.room;
        let is_gap =
            |&s: &Square| !room.has_floor(s) && !old.has_floor(s) && !self.canvas.at(s).is_wall();
        missing(&room.floor, &old.floor).flat_map(Square::surroundings).filter(is_gap).collect()
    }

    pub fn edits(&self, draft: &Draft) -> Edits {
        Edits::between(&self.draft, draft, self.closing_walls(&draft.room).len())
    }

    /// The draft among the level's decoration. `None` if the board would be too large.
    pub fn canvas(&self, draft: &Draft) -> Option<Canvas> {
        let walls = missing(&self.draft.room.floor, &draft.room.floor);
        let walls = walls.chain(self.closing_walls(&draft.room)).map(|square| (square, Tile::Wall));
        let floor = draft.room.floor.iter().map(|&square| (square, draft.tile(square)));
        self.canvas.painted(&walls.chain(floor).collect::<Vec<_>>()).ok()
    }

    /// Takes away the outer walls that a smaller room has left with nothing to enclose.
    pub fn peeled(&self, canvas: Canvas, room: &Room) -> Canvas {
        let touches =
            |room: &Room, square: Square| square.surroundings().any(|s| room.has_floor(s));
        let is_spare = |square: Square| {
            let square = square + canvas.origin;
            touches(&self.draft.room, square) && !touches(room, square) && !self.is_locked(square)
        };
        let (board, enclosed) = (&canvas.board, canvas.board.enclosed());
        let is_open = |s| if board.at(s).is_wall() { is_spare(s) } else { !enclosed.at(s) };
        let outside = board.flood(board.edge().filter(|&s| is_open(s)), |_, to| is_open(to));
        canvas.mapped(
            |square, tile| if tile.is_wall() && outside.at(square) { Tile::Floor } else { tile },
        )
    }

    /// The squares on which a canvas differs from the level's.
    pub fn changed(&self, canvas: &Canvas) -> Vec<Square> {
        let squares = canvas.bounds().into_iter().flat_map(|bounds| bounds.squares());
        squares.filter(|&square| canvas.at(square) != self.canvas.at(square)).collect()
    }
}

/// The pusher's room or, while there is no pusher, the closed room with the most goals.
fn room_of(board: &Board) -> Result<Grid<bool>, NoSuggestion> {
    let enclosed = board.enclosed();
    if let Some(pusher) = board.pushers().next() {
        return enclosed.at(pusher).then(|| board.playing_area()).ok_or(NoSuggestion::OpenWalls);
    }
    let mut goals: Vec<_> = board.find(Tile::has_goal).filter(|&goal| enclosed.at(goal)).collect();
    let mut best: Option<(usize, Grid<bool>)> = None;
    while let Some(&goal) = goals.first()
        && best.as_ref().is_none_or(|(most, _)| goals.len() > *most)
    {
        let (room, before) = (board.flood([goal], |_, to| enclosed.at(to)), goals.len());
        goals.retain(|&goal| !room.at(goal));
        if best.as_ref().is_none_or(|(most, _)| before - goals.len() > *most) {
            best = Some((before - goals.len(), room));
        }
    }
    let has_room = enclosed.count(|is_enclosed| is_enclosed) > 0;
    let refusal = if has_room { NoSuggestion::NoGoals } else { NoSuggestion::OpenWalls };
    best.map(|(_, room)| room).ok_or(refusal)
}
