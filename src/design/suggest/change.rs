//! Single edits, made with their mirror images.

use fastrand::Rng;

use super::original::Original;
use crate::design::sweep::{Draft, Room, missing, set_member};
use crate::puzzle::{Mirror, Square};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// Turns floor to wall, or wall to floor.
    Wall(Square),
    Goal {
        from: Square,
        to: Square,
    },
    Box {
        from: Square,
        to: Square,
    },
    Pusher(Square),
}

impl Change {
    /// `None` if a piece's images do not fit where they would land. Whether the result is allowed,
    /// or a level at all, is for the caller to ask.
    pub fn applied(self, draft: &Draft, original: &Original) -> Option<Draft> {
        let mut draft = draft.clone();
        match self {
            Self::Wall(square) => {
                let opens = !draft.room.has_floor(square);
                for image in original.wall_mirror.images(square) {
                    set_member(&mut draft.room.floor, image, opens);
                }
            }
            Self::Goal { from, to } => {
                carry(&mut draft.room.goals, from, to, original.goal_mirror)?
            }
            Self::Box { from, to } => carry(&mut draft.boxes, from, to, original.box_mirror)?,
            Self::Pusher(square) => draft.pusher = square,
        }
        Some(draft)
    }

    /// Where the change shows most.
    pub fn square(self) -> Square {
        match self {
            Self::Wall(to) | Self::Goal { to, .. } | Self::Box { to, .. } | Self::Pusher(to) => to,
        }
    }

    /// Any change that is allowed in kind. Boxes and the pusher stay unless `with_pieces`.
    pub fn random(
        draft: &Draft,
        original: &Original,
        with_pieces: bool,
        rng: &mut Rng,
    ) -> Option<Self> {
        let (may, floor) = (original.changeable, &draft.room.floor);
        let may_move_boxes = may.boxes && with_pieces;
        let weights = [(may.walls, 6), (may.goals, 4), (may_move_boxes, 5), (may_move_boxes, 1)];
        let kinds = weights.iter().enumerate().filter(|(_, (is_allowed, _))| *is_allowed);
        let kinds: Vec<_> = kinds.flat_map(|(kind, &(_, weight))| [kind].repeat(weight)).collect();
        let (kind, anywhere) = (*rng.choice(&kinds)?, *rng.choice(floor)?);
        let carry = |pieces: &[Square], rng: &mut Rng| {
            let from = *rng.choice(pieces)?;
            Some((from, if rng.bool() { anywhere } else { rng.choice(from.neighbours())? }))
        };
        match kind {
            0 if rng.u8(..5) < 2 => Some(Self::Wall(anywhere)),
            0 => rng.choice(walls_round(&draft.room)).map(Self::Wall),
            1 => carry(&draft.room.goals, rng).map(|(from, to)| Self::Goal { from, to }),
            2 => carry(&draft.boxes, rng).map(|(from, to)| Self::Box { from, to }),
            _ => Some(Self::Pusher(anywhere)),
        }
    }

    /// The changes that each take back one of a draft's edits.
    pub fn undoing(draft: &Draft, original: &Original, with_pieces: bool) -> Vec<Self> {
        let (old, new) = (&original.draft, draft);
        let walls = missing(&old.room.floor, &new.room.floor)
            .chain(missing(&new.room.floor, &old.room.floor));
        let mut changes: Vec<_> = walls.map(Self::Wall).collect();
        changes.extend(
            returns(&old.room.goals, &new.room.goals).map(|(from, to)| Self::Goal { from, to }),
        );
        if with_pieces {
            changes
                .extend(returns(&old.boxes, &new.boxes).map(|(from, to)| Self::Box { from, to }));
            changes.extend((old.pusher != new.pusher).then_some(Self::Pusher(old.pusher)));
        }
        changes
    }

    /// Every change of walls or goals that could make an unsolvable draft solvable. A new wall
    /// never does.
    pub fn mending_room(draft: &Draft, original: &Original) -> Vec<Self> {
        let (room, mut changes) = (&draft.room, Vec::new());
        if original.changeable.walls {
            changes.extend(walls_round(room).into_iter().map(Self::Wall));
        }
        if original.changeable.goals {
            changes.extend(carries(&room.goals, room).map(|(from, to)| Self::Goal { from, to }));
        }
        changes
    }

    /// Every move of a box, and a move of the pusher into each part that the boxes cut off.
    pub fn moving_pieces(draft: &Draft, original: &Original) -> Vec<Self> {
        if !original.changeable.boxes {
            return Vec::new();
        }
        let moves = carries(&draft.boxes, &draft.room).map(|(from, to)| Self::Box { from, to });
        let mut changes: Vec<_> = moves.collect();
        let reach = draft.reach();
        let mut apart: Vec<_> = missing(&draft.room.floor, &reach).collect();
        apart.retain(|&square| !draft.boxes.contains(&square) && !original.is_locked(square));
        while let Some(&square) = apart.first() {
            changes.push(Self::Pusher(square));
            apart = missing(&apart, &draft.room.reach(square, &draft.boxes)).collect();
        }
        changes
    }
}

fn carry(pieces: &mut Vec<Square>, from: Square, to: Square, mirror: Mirror) -> Option<()> {
    let count = pieces.len();
    mirror.images(from).for_each(|image| set_member(pieces, image, false));
    mirror.images(to).for_each(|image| set_member(pieces, image, true));
    (pieces.len() == count).then_some(())
}

fn carries<'a>(
    pieces: &'a [Square],
    room: &'a Room,
) -> impl Iterator<Item = (Square, Square)> + 'a {
    pieces.iter().flat_map(|&from| missing(&room.floor, pieces).map(move |to| (from, to)))
}

fn returns<'a>(
    old: &'a [Square],
    new: &'a [Square],
) -> impl Iterator<Item = (Square, Square)> + 'a {
    missing(new, old).flat_map(|from| missing(old, new).map(move |to| (from, to)))
}

fn walls_round(room: &Room) -> Vec<Square> {
    let beside = room.floor.iter().flat_map(|square| square.neighbours());
    let mut walls: Vec<_> = beside.filter(|&square| !room.has_floor(square)).collect();
    walls.sort_unstable();
    walls.dedup();
    walls
}
