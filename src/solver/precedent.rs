//! Carrying a solution over to a board that has been edited since.

use rustc_hash::FxHashMap;

use crate::puzzle::{Board, Mode, Moves, Position, Replay, Square};

/// An earlier state of a level, or the present one, with a solution that it had.
#[derive(Clone, Copy, Debug)]
pub struct Precedent<'a> {
    pub board: &'a Board,
    pub moves: &'a Moves,
}

/// One box's pushes in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Haul {
    /// The box, by its number in [`Script::starts`].
    pub cargo: usize,
    /// Where the box is before and after.
    pub places: [Square; 2],
    /// Where the pusher is at the first push, and after the last.
    pub pushers: [Square; 2],
}

/// What a solution did with each box, fitted to the boxes and goals of an edited board. It is only
/// advice: a wall or another box may now be in the way.
#[derive(Debug, Default)]
pub struct Script {
    pub starts: Vec<Square>,
    pub ends: Vec<Square>,
    pub hauls: Vec<Haul>,
}

impl Precedent<'_> {
    /// The moves, with their letter case put right, if they still win.
    pub(super) fn replayed(&self, position: &Position) -> Option<Moves> {
        let (mut position, mut moves) = (position.clone(), self.moves.clone());
        let is_legal = moves.mode == Mode::Forward && position.play_all(&mut moves.steps).is_ok();
        (is_legal && position.is_solved()).then_some(moves)
    }

    pub(super) fn script(&self, position: &Position) -> Option<Script> {
        let mut script = self.transcribe(offset(self.board, position.start()))?;
        let boxes: Vec<_> = position.boxes().squares().collect();
        let goals: Vec<_> = position.area().squares().filter(|&s| position.is_target(s)).collect();
        let starts = pair(&script.starts, &boxes);
        script.keep(&starts);
        script.starts = starts.into_iter().flatten().collect();
        let ends = pair(&script.ends, &goals);
        script.ends =
            ends.into_iter().zip(&script.ends).map(|(new, &old)| new.unwrap_or(old)).collect();
        script.tie_ends(position.pusher());
        Some(script)
    }

    fn transcribe(&self, offset: Square) -> Option<Script> {
        let start = Position::new(self.board, Mode::Forward)?;
        let replay = Replay::new(self.board, self.moves);
        if !replay.solves || self.moves.mode != Mode::Forward || start.pushers().len() > 1 {
            return None;
        }
        let starts: Vec<_> = start.boxes().squares().map(|square| square + offset).collect();
        let mut cargoes: FxHashMap<_, _> = starts.iter().copied().zip(0..).collect();
        let mut script = Script { ends: starts.clone(), starts, hauls: Vec::new() };
        let mut pusher = start.pusher() + offset;
        for step in replay.moves.steps.iter().filter(|step| !step.kind().is_grouped()) {
            let stand = pusher;
            pusher = pusher.step(step.direction());
            let Some(cargo) = cargoes.remove(&pusher) else { continue };
            let to = pusher.step(step.direction());
            cargoes.insert(to, cargo);
            script.ends[cargo] = to;
            match script.hauls.last_mut().filter(|haul| haul.cargo == cargo) {
                Some(haul) => (haul.places[1], haul.pushers[1]) = (to, pusher),
                None => {
                    let (places, pushers) = ([pusher, to], [stand, pusher]);
                    script.hauls.push(Haul { cargo, places, pushers });
                }
            }
        }
        Some(script)
    }
}

impl Script {
    /// Drops the boxes that have no counterpart, and numbers the rest afresh.
    fn keep(&mut self, counterparts: &[Option<Square>]) {
        let kept: Vec<_> = (0..self.ends.len()).filter(|&n| counterparts[n].is_some()).collect();
        self.ends = kept.iter().map(|&cargo| self.ends[cargo]).collect();
        self.hauls.retain_mut(|haul| {
            kept.binary_search(&haul.cargo).map(|cargo| haul.cargo = cargo).is_ok()
        });
    }

    /// Makes each box's hauls begin at its start and stop at its end.
    fn tie_ends(&mut self, pusher: Square) {
        for (cargo, (&start, &end)) in self.starts.iter().zip(&self.ends).enumerate() {
            let is_its = |haul: &Haul| haul.cargo == cargo;
            match (self.hauls.iter().position(is_its), self.hauls.iter().rposition(is_its)) {
                (Some(first), Some(last)) => {
                    self.hauls[first].places[0] = start;
                    self.hauls[last].places[1] = end;
                }
                _ if start == end => {}
                _ => self.hauls.push(Haul { cargo, places: [start, end], pushers: [pusher; 2] }),
            }
        }
    }
}

/// How far the old board's squares have moved. A board has no margin, so an edit at its edge can
/// shift all the rest, but it leaves the opposite edge where it was.
fn offset(old: &Board, new: &Board) -> Square {
    let x = new.width() as i32 - old.width() as i32;
    let y = new.height() as i32 - old.height() as i32;
    let offsets = [(0, 0), (x, 0), (0, y), (x, y), (x / 2, y / 2)].map(|(x, y)| Square::new(x, y));
    let changes = |&by: &Square| old.iter().filter(|&(s, tile)| new.at(s + by) != tile).count();
    offsets.into_iter().min_by_key(changes).unwrap_or_default()
}

/// For each old square: itself if it is among the new, or else the nearest new one that is spare.
fn pair(old: &[Square], new: &[Square]) -> Vec<Option<Square>> {
    let mut spare: Vec<_> = new.iter().copied().filter(|square| !old.contains(square)).collect();
    let counterpart = |&square: &Square| {
        if new.contains(&square) {
            return Some(square);
        }
        let nearest = (0..spare.len()).min_by_key(|&index| spare[index].distance(square))?;
        Some(spare.swap_remove(nearest))
    };
    old.iter().map(counterpart).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::testing::start;

    /// The script of `moves` on `old`, for the board `new`, as each haul's box and two places.
    fn hauls(old: &str, moves: &str, new: &str) -> Vec<(usize, [(i32, i32); 2])> {
        let (board, moves) = (&Board::parse(old).unwrap(), &Moves::parse(moves).unwrap());
        let script = Precedent { board, moves }.script(&start(new)).unwrap();
        script.hauls.iter().map(|haul| (haul.cargo, haul.places.map(|s| (s.x, s.y)))).collect()
    }

    const OLD: &str = "#######|#@$  .#|# $ . #|#######";
    const MOVES: &str = "RRRllldRR";

    #[test]
    fn a_script_follows_the_pieces_that_an_edit_moves() {
        assert_eq!(hauls(OLD, MOVES, OLD), [(0, [(2, 1), (5, 1)]), (1, [(2, 2), (4, 2)])]);
        let moved = "#######|#@ $ .#|# $  .#|#######";
        assert_eq!(hauls(OLD, MOVES, moved), [(0, [(3, 1), (5, 1)]), (1, [(2, 2), (5, 2)])]);
        let fewer = "#######|#@    #|# $ . #|#######";
        assert_eq!(hauls(OLD, MOVES, fewer), [(0, [(2, 2), (4, 2)])]);
    }

    #[test]
    fn a_script_shifts_with_a_board_that_grows() {
        let grown = "###|# ######|# @$  .#|## $ . #| #######";
        assert_eq!(hauls(OLD, MOVES, grown), [(0, [(3, 2), (6, 2)]), (1, [(3, 3), (5, 3)])]);
    }
}
