//! The longest solutions that a number of squares allows, whatever the room looks like.
//!
//! Long levels are rare, and most changes ruin one, so annealing at full size starves. Small rooms
//! are far quicker to sweep, and a good large room is usually a good small one with a few squares
//! more. So rooms are grown, in several waves from small to large, and the best of every kind at
//! every size is kept to grow from.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;

use fastrand::Rng;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::gallery::{Gallery, Generated, framed};
use super::sketch::{MOST_FLOOR, Sketch};
use crate::design::appraisal::{Clue, Finding, Patience, Score, appraise};
use crate::design::sweep::{Draft, Extent, Meter, Room, Scope, Stop, Sweep};

const WAVES: f64 = 4.0;
/// The share of a wave that is spent at full size.
const CREST: f64 = 0.15;
/// Parents come from so many sizes, up to the wave's.
const SIZES: usize = 4;
/// The changes tried each time that a parent is chosen.
const BROOD: u32 = 8;
/// A child is given up when it has so many times its parent's layouts for each step of depth.
const WIDTH: f32 = 1.8;
/// The slots of the table that remembers which rooms were swept.
const REMEMBERED: usize = 1 << 20;

/// The deepest room of its kind.
#[derive(Clone, Copy)]
struct Champion {
    sketch: Sketch,
    depth: u32,
    layouts: u32,
    children: u32,
}

impl Champion {
    /// Falls as it is bred from, so that lesser rooms get their turn.
    fn priority(self) -> u32 {
        (1000.0 * self.depth as f32 * (1.0 + self.children as f32 / 30.0).powf(-0.2)) as u32
    }
}

/// Rooms of one kind compete for one place. One family would soon fill them all, if the kinds did
/// not go by what makes a room work.
#[derive(PartialEq, Eq, Hash)]
struct Kind {
    size: usize,
    /// The number of layouts, on a coarse scale.
    breadth: u32,
    loops: u32,
    goal_spread: [u32; 2],
}

impl Kind {
    fn of(Champion { sketch, layouts, .. }: Champion) -> Self {
        let breadth = ((layouts as f32).ln() * 3.0) as u32;
        Self {
            size: sketch.size(),
            breadth,
            loops: sketch.loops(),
            goal_spread: sketch.goal_spread(),
        }
    }
}

struct Breeder<'a> {
    gallery: &'a Gallery<'a>,
    score: Score,
    boxes: usize,
    most_floor: usize,
    rng: Rng,
    sweep: Sweep,
    room: Room,
    swept: Vec<u32>,
    champions: Vec<Champion>,
    places: FxHashMap<Kind, usize>,
    /// By size: priorities with places in `champions`. Outdated ones are skipped.
    queues: Vec<BinaryHeap<(u32, usize)>>,
    /// By size: the greatest depth.
    deepest: Vec<u32>,
    /// Rooms that may deserve a place in the gallery, and have not been offered.
    news: Vec<Champion>,
    threshold: f64,
}

pub fn search(gallery: &Gallery, rng: Rng, meter: &Meter) -> Result<(), Stop> {
    let recipe = gallery.recipe;
    let boxes = recipe.boxes.unwrap_or(recipe.floor.map_or(4, |floor| (floor / 6).clamp(1, 5)));
    let most_floor = recipe.floor.unwrap_or(12 + 4 * boxes).min(MOST_FLOOR);
    let mut breeder = Breeder {
        gallery,
        score: recipe.aim.score(),
        boxes,
        most_floor,
        rng,
        sweep: Sweep::default(),
        room: Room::default(),
        swept: vec![0; REMEMBERED.min(meter.memory() / 8).max(1)],
        champions: Vec::new(),
        places: FxHashMap::default(),
        queues: vec![BinaryHeap::new(); most_floor + 1],
        deepest: vec![0; most_floor + 1],
        news: Vec::new(),
        threshold: 0.0,
    };
    let least = (2 * boxes + 14).min(most_floor.saturating_sub(3).max(boxes + 2));
    let mut next_offer = 0;
    loop {
        let spent = meter.share_spent();
        // Large rooms are slow to sweep, so a wave slows as it rises.
        let height = ((spent * WAVES).fract() / (1.0 - CREST)).min(1.0).powf(0.67);
        let size = least + ((most_floor - least) as f64 * height) as usize;
        // Random rooms found the first wave, and add new blood to the others.
        let is_founding = (spent * WAVES).fract() < 0.008;
        for _ in 0..8 {
            breeder.breed(size, is_founding, meter)?;
        }
        // Rating takes time from the search, but what is found at the very end must not be lost.
        if !breeder.news.is_empty() && (meter.work() >= next_offer || spent > 0.96) {
            let before = meter.work();
            breeder.offer_news(meter)?;
            next_offer = meter.work() + 40 * (meter.work() - before);
        }
    }
}

impl Breeder<'_> {
    /// Tries a brood of rooms of about this size.
    fn breed(&mut self, size: usize, is_founding: bool, meter: &Meter) -> Result<(), Stop> {
        let parent_size = size.saturating_sub(self.rng.usize(..SIZES)).max(self.boxes + 2);
        let parent = if is_founding { None } else { self.choose(parent_size) };
        for _ in 0..BROOD {
            meter.spend(300)?;
            let child = match parent {
                Some(parent) => parent.sketch.changed(&mut self.rng),
                None => Some(Sketch::random(parent_size, self.boxes, &mut self.rng)),
            };
            // A room that sprawls takes two words to sweep, and is seldom deep.
            let is_compact = |child: &Sketch| child.footprint() <= 65.max(2 * child.size() as u32);
            let is_wanted =
                |child: &Sketch| child.size() + SIZES > size && child.size() <= self.most_floor;
            if let Some(child) = child.filter(is_wanted).filter(is_compact)
                && self.is_new(child)
            {
                let width = parent.map_or(200.0, |p| WIDTH * p.layouts as f32 / p.depth as f32);
                self.try_room(child, width.max(1.0), meter)?;
            }
        }
        Ok(())
    }

    fn choose(&mut self, size: usize) -> Option<Champion> {
        let queue = &mut self.queues[size];
        while let Some((priority, place)) = queue.pop() {
            let champion = &mut self.champions[place];
            if champion.priority() == priority {
                champion.children += BROOD;
                queue.push((champion.priority(), place));
                return Some(*champion);
            }
        }
        None
    }

    fn is_new(&mut self, sketch: Sketch) -> bool {
        let hash = Rng::with_seed(FxBuildHasher.hash_one(sketch)).u64(..);
        let slot = hash as u32 as usize % self.swept.len();
        std::mem::replace(&mut self.swept[slot], (hash >> 32) as u32) != (hash >> 32) as u32
    }

    fn try_room(&mut self, sketch: Sketch, width: f32, meter: &Meter) -> Result<(), Stop> {
        sketch.fill(&mut self.room);
        let scope = Scope { layouts_per_layer: width, ..Scope::up_to(40, self.score.metric()) };
        let Some((survey, Extent::Whole)) = self.sweep.run(&self.room, &scope, meter)? else {
            return Ok(());
        };
        let (depth, layouts, size) =
            (survey.depth() as u32, survey.layouts() as u32, sketch.size());
        if depth == 0 || 2 * depth < self.deepest[size] {
            return Ok(());
        }
        self.deepest[size] = self.deepest[size].max(depth);
        let mut child = Champion { sketch, depth, layouts, children: 0 };
        let place = *self.places.entry(Kind::of(child)).or_insert_with(|| {
            self.champions.push(Champion { depth: 0, ..child });
            self.champions.len() - 1
        });
        let old = self.champions[place];
        // A step or two more is the same level with a longer walk, and has no more to give.
        if depth <= old.depth + 2 {
            child.children = old.children;
        }
        if depth >= old.depth {
            self.champions[place] = child;
        }
        if depth > old.depth {
            self.queues[size].push((child.priority(), place));
            self.news.extend(Some(child).filter(|_| f64::from(depth) > self.threshold));
        }
        Ok(())
    }

    fn offer_news(&mut self, meter: &Meter) -> Result<(), Stop> {
        let mut news = std::mem::take(&mut self.news);
        news.sort_by_key(|champion| Reverse(champion.depth));
        for champion in news.into_iter().take(self.gallery.recipe.count.saturating_mul(8)) {
            meter.spend(20_000)?;
            champion.sketch.fill(&mut self.room);
            if self.gallery.would_take(&self.room, f64::from(champion.depth)) {
                self.offer_room(meter)?;
            }
        }
        self.threshold = self.gallery.threshold().unwrap_or(0.0);
        Ok(())
    }

    fn offer_room(&mut self, meter: &Meter) -> Result<(), Stop> {
        let scope = Scope::up_to(usize::MAX, self.score.metric());
        let Some((survey, extent)) = self.sweep.run(&self.room, &scope, meter)? else {
            return Ok(());
        };
        let Some(spot) = survey.spots().next() else { return Ok(()) };
        let mut draft =
            Draft { room: self.room.clone(), pusher: survey.pushers(spot)[0], boxes: Vec::new() };
        survey.boxes(spot, &mut draft.boxes);
        let (canvas, pushes) = (framed(&draft), survey.pushes(spot));
        let clue = Clue::Pushes {
            pushes: &pushes,
            origin: canvas.origin,
            is_shortest: extent == Extent::Whole,
        };
        if let Finding::Solved(appraisal) =
            appraise(&canvas.board, clue, self.score, Patience::of(0), meter)?
        {
            let appraisal = appraisal.polished(&canvas.board, meter);
            self.gallery.offer(&draft.room, Generated { board: canvas.board, appraisal });
        }
        Ok(())
    }
}
