//! The levels found so far, no two alike.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::recipe::{Recipe, Target};
use crate::design::appraisal::Appraisal;
use crate::design::sweep::{Draft, Room, missing};
use crate::puzzle::{Board, Canvas, Region, Square, Tile, Transform};

/// A level that has been solved and replayed.
#[derive(Clone, Debug, PartialEq)]
pub struct Generated {
    pub board: Board,
    pub appraisal: Appraisal,
}

/// The draft with a wall all round, and nothing beyond it. Holes in the floor are solid.
pub fn framed(draft: &Draft) -> Canvas {
    let room = &draft.room;
    let walls = room.floor.iter().flat_map(|square| square.surroundings()).map(|s| (s, Tile::Wall));
    let floor = room.floor.iter().map(|&square| (square, draft.tile(square)));
    let canvas =
        Canvas::default().painted(&walls.chain(floor).collect::<Vec<_>>()).unwrap_or_default();
    let enclosed = canvas.board.enclosed();
    let is_hole = |square| enclosed.at(square) && !room.has_floor(square + canvas.origin);
    canvas.mapped(|square, tile| if is_hole(square) { Tile::Wall } else { tile })
}

/// Whether one room becomes the other by turning it, and changing a few squares.
pub fn are_alike(a: &Room, b: &Room) -> bool {
    let most = (a.floor.len().min(b.floor.len()) / 5).max(1);
    if a.floor.len().abs_diff(b.floor.len()) > most {
        return false;
    }
    let corner = a.bounds().min;
    Transform::all().any(|transform| {
        let turned = |squares: &[Square]| {
            let mut squares: Vec<_> = squares.iter().map(|&s| transform.offset(s)).collect();
            squares.sort_unstable();
            squares
        };
        let b = Room { floor: turned(&b.floor), goals: turned(&b.goals) };
        let aligned = corner - b.bounds().min;
        Region::of(aligned).grown(1).squares().any(|shift| {
            let shifted =
                |squares: &[Square]| squares.iter().map(|&s| s + shift).collect::<Vec<_>>();
            let (floor, goals) = (shifted(&b.floor), shifted(&b.goals));
            let walls = missing(&floor, &a.floor).count() + missing(&a.floor, &floor).count();
            walls + missing(&goals, &a.goals).count() <= most
        })
    })
}

#[derive(Default)]
struct Hung {
    /// A level keeps its place until a better one takes it.
    levels: Vec<(Room, Generated)>,
    /// The difficulty that came nearest to the one asked for.
    nearest: Option<f32>,
}

/// What the threads of one search share.
pub struct Gallery<'a> {
    pub recipe: Recipe,
    hung: Mutex<Hung>,
    report: &'a (dyn Fn(Vec<Generated>) + Sync),
}

impl<'a> Gallery<'a> {
    pub fn new(recipe: Recipe, report: &'a (dyn Fn(Vec<Generated>) + Sync)) -> Self {
        Self { recipe, hung: Mutex::default(), report }
    }

    fn hung(&self) -> MutexGuard<'_, Hung> {
        self.hung.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Greater is better.
    fn worth(&self, appraisal: &Appraisal) -> f64 {
        match self.recipe.aim {
            Target::Difficulty(wanted) => -f64::from(appraisal.difficulty - wanted).abs(),
            Target::Most(score) => appraisal.score(score),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.hung().levels.is_empty()
    }

    /// The worth that a new level has to beat. `None` while there are blank places.
    pub fn threshold(&self) -> Option<f64> {
        let hung = self.hung();
        let worths = hung.levels.iter().map(|(_, level)| self.worth(&level.appraisal));
        worths.reduce(f64::min).filter(|_| hung.levels.len() >= self.recipe.count)
    }

    pub fn would_take(&self, room: &Room, worth: f64) -> bool {
        self.place_for(&self.hung(), room, worth).is_some()
    }

    /// The level like it, or else a blank place, or else the weakest level.
    fn place_for(&self, hung: &Hung, room: &Room, worth: f64) -> Option<usize> {
        let (levels, places) = (&hung.levels, 0..hung.levels.len());
        let held = |place: usize| self.worth(&levels[place].1.appraisal);
        // Levels of the difficulty asked for are all as good as each other.
        let wins =
            |&place: &usize| matches!(self.recipe.aim, Target::Most(_)) && worth > held(place);
        let alike: Vec<_> =
            places.clone().filter(|&place| are_alike(&levels[place].0, room)).collect();
        match alike[..] {
            [] if levels.len() < self.recipe.count => Some(levels.len()),
            [] => places.min_by(|&a, &b| held(a).total_cmp(&held(b))).filter(wins),
            [place, ..] => alike.iter().all(wins).then_some(place),
        }
    }

    pub fn offer(&self, room: &Room, level: Generated) {
        let mut hung = self.hung();
        let Some(place) = self.place_for(&hung, room, self.worth(&level.appraisal)) else { return };
        if place == hung.levels.len() {
            hung.levels.push((room.clone(), level));
        } else {
            hung.levels[place] = (room.clone(), level);
            // It may be like several, all of them weaker.
            let mut places = 0..;
            hung.levels
                .retain(|(other, _)| places.next() == Some(place) || !are_alike(other, room));
        }
        (self.report)(hung.levels.iter().map(|(_, level)| level.clone()).collect());
    }

    pub fn note_miss(&self, difficulty: f32, wanted: f32) {
        let nearest = &mut self.hung().nearest;
        if nearest.is_none_or(|nearest| (difficulty - wanted).abs() < (nearest - wanted).abs()) {
            *nearest = Some(difficulty);
        }
    }

    pub fn nearest(&self) -> Option<f32> {
        self.hung().nearest
    }

    /// Best first.
    pub fn ranked(&self) -> Vec<Generated> {
        let mut levels: Vec<_> =
            self.hung().levels.iter().map(|(_, level)| level.clone()).collect();
        levels.sort_by(|a, b| self.worth(&b.appraisal).total_cmp(&self.worth(&a.appraisal)));
        levels
    }
}
