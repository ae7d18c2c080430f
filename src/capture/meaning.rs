//! Choosing what each group of like squares is.
//!
//! A few groups are cast as the floor, the pusher, the box, the goal and the box on a goal. Each
//! other group is taken for the one that it is most like, or for wall. Costs are rough logarithms
//! of the odds against: 1 is a hint, and 5 is seldom wrong.

use super::habits::{Cast, oddness};
use super::survey::{FLOORS_TRIED, MAX_GROUPS, Survey, misfit_of};
use crate::puzzle::Tile;

/// How many meanings of one room are kept.
const KEPT: usize = 24;
/// How many groups are tried as pieces.
const PIECES_TRIED: usize = 7;
/// Even a typical skin breaks some of the habits of artists a little.
pub(super) const LEAST_COST: f32 = 2.0;

/// A tile for each of a survey's groups.
pub(super) struct Meaning {
    pub tiles: Vec<Tile>,
    /// The groups that are nearly as like another tile.
    pub doubtful: Vec<usize>,
    pub cost: f32,
}

/// A floor, a pusher and up to three other pieces, with every other group joined to one of them.
struct Grouping {
    floor: usize,
    pusher: usize,
    pieces: [Option<usize>; 3],
    /// For each group, the one of those that it is taken for. `None` is wall.
    follows: [Option<usize>; MAX_GROUPS],
    /// For each of those, its squares and those of its followers.
    counts: [usize; MAX_GROUPS],
    doubtful: Vec<usize>,
    cost: f32,
}

/// The meanings that cost under `budget`, cheapest first.
pub(super) fn meanings(survey: &Survey, budget: f32) -> Vec<Meaning> {
    let mut found: Vec<Meaning> = Vec::new();
    let mut groupings = groupings(survey, budget - LEAST_COST);
    groupings.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    for grouping in &groupings {
        let budget = found.get(KEPT - 1).map_or(budget, |last| last.cost);
        if grouping.cost + LEAST_COST > budget {
            break;
        }
        for cast in grouping.casts() {
            let Some(meaning) = grouping.meaning(survey, cast, budget) else { continue };
            match found.iter_mut().find(|other| other.tiles == meaning.tiles) {
                Some(other) if other.cost > meaning.cost => *other = meaning,
                Some(_) => {}
                None => found.push(meaning),
            }
        }
        found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        found.truncate(KEPT);
    }
    found
}

fn groupings(survey: &Survey, budget: f32) -> Vec<Grouping> {
    let size = |group: usize| survey.groups[group].squares.len();
    // Whichever it joins, a group that is not cast costs at least this.
    let least: Vec<_> = (0..survey.groups.len())
        .map(|group| {
            let others = (0..survey.groups.len()).filter(|&other| other != group);
            let distances = others.map(|other| survey.distance(group, other));
            joining(survey, group, distances.fold(survey.groups[group].from_wall, f32::min))
        })
        .collect();
    let all: f32 = least.iter().sum();
    let mut found = Vec::new();
    for floor in (0..least.len().min(FLOORS_TRIED)).filter(|&floor| floor == 0 || size(floor) > 1) {
        let distinct = most_distinct(survey, floor);
        for &pusher in distinct.iter().filter(|&&group| size(group) == 1) {
            let others: Vec<_> =
                distinct.iter().copied().filter(|&group| group != pusher).collect();
            for set in (1..1_u32 << others.len()).filter(|set| set.count_ones() <= 3) {
                let mut members =
                    (0..others.len()).filter(|i| set >> i & 1 == 1).map(|i| others[i]);
                let pieces = [members.next(), members.next(), members.next()];
                let cast = pieces.into_iter().flatten().chain([floor, pusher]);
                if all - cast.map(|group| least[group]).sum::<f32>() <= budget {
                    found.extend(Grouping::new(survey, floor, pusher, pieces, budget));
                }
            }
        }
    }
    found
}

/// The groups that may be pieces: each is the least like the floor and those before it.
fn most_distinct(survey: &Survey, floor: usize) -> Vec<usize> {
    let mut chosen = vec![floor];
    while chosen.len() <= PIECES_TRIED {
        let novelty = |&group: &usize| {
            chosen.iter().map(|&other| survey.distance(group, other)).fold(f32::MAX, f32::min)
        };
        let rest = (0..survey.groups.len()).filter(|group| !chosen.contains(group));
        let Some(next) = rest.max_by(|a, b| novelty(a).total_cmp(&novelty(b))) else { break };
        chosen.push(next);
    }
    chosen.split_off(1)
}

/// What it costs to take a group for something at this distance from it.
fn joining(survey: &Survey, group: usize, distance: f32) -> f32 {
    let squares = survey.groups[group].squares.len();
    misfit_of(distance, survey.contrast) * (1.0 + 0.14 * squares.ilog2() as f32)
}

impl Grouping {
    /// Joins the other groups one by one, each to the nearest that has a place already. So a floor
    /// that fades by degrees costs no more than its steps.
    fn new(
        survey: &Survey,
        floor: usize,
        pusher: usize,
        pieces: [Option<usize>; 3],
        budget: f32,
    ) -> Option<Self> {
        let (follows, counts, doubtful) = ([None; MAX_GROUPS], [0; MAX_GROUPS], Vec::new());
        let mut this = Self { floor, pusher, pieces, follows, counts, doubtful, cost: 0.0 };
        // For each group without a place: the distance to its nearest, and to the nearest rival.
        let mut waiting = [None; MAX_GROUPS];
        for (index, group) in survey.groups.iter().enumerate() {
            waiting[index] = Some((group.from_wall, f32::MAX));
        }
        for leader in pieces.into_iter().flatten().chain([floor, pusher]) {
            (this.follows[leader], waiting[leader]) = (Some(leader), Some((0.0, f32::MAX)));
        }
        let nearest = |waiting: &[Option<(f32, f32)>]| {
            let waiting =
                waiting.iter().enumerate().filter_map(|(index, &near)| Some((index, near?)));
            waiting.min_by(|a, b| a.1.0.total_cmp(&b.1.0))
        };
        while let Some((index, (distance, rival))) = nearest(&waiting) {
            waiting[index] = None;
            let (squares, leader) = (survey.groups[index].squares.len(), this.follows[index]);
            if distance > 0.0 {
                this.cost += joining(survey, index, distance);
                if this.cost > budget {
                    return None;
                } else if distance > 0.6 * rival {
                    this.doubtful.push(index);
                }
            }
            leader.into_iter().for_each(|leader| this.counts[leader] += squares);
            for (other, near) in waiting.iter_mut().enumerate() {
                let Some((nearest, rival)) = near else { continue };
                let distance = survey.distance(index, other);
                let is_rival = this.follows[other] != leader;
                if distance < *nearest && index != pusher {
                    *rival = if is_rival { rival.min(*nearest) } else { *rival };
                    (*nearest, this.follows[other]) = (distance, leader);
                } else if is_rival {
                    *rival = rival.min(distance);
                }
            }
        }
        Some(this)
    }

    /// Every way to give the pieces their parts.
    fn casts(&self) -> impl Iterator<Item = Cast> {
        let Self { floor, pusher, pieces: [a, b, c], .. } = *self;
        let mut orders = vec![[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]];
        orders.sort_unstable();
        orders.dedup();
        orders.into_iter().map(move |[loose_box, goal, packed_box]| Cast {
            floor,
            pusher,
            loose_box,
            goal,
            packed_box,
        })
    }

    fn meaning(&self, survey: &Survey, cast: Cast, budget: f32) -> Option<Meaning> {
        let count = |leader: Option<usize>| leader.map_or(0, |leader| self.counts[leader]);
        let (boxes, goals, packed) =
            (count(cast.loose_box), count(cast.goal), count(cast.packed_box));
        let is_on_goal = boxes == goals + 1;
        let numbers = match (boxes, goals) {
            (0, 0) => 6.0,
            _ if boxes == goals => 0.0,
            (1, 0) => 3.5,
            _ if is_on_goal => 2.5,
            (0, _) | (_, 0) => return None,
            _ => 7.0 + (boxes.abs_diff(goals) as f32).ln(),
        };
        let commonest = self.counts.iter().copied().max().unwrap_or(1);
        let scarce_floor = 1.5 * (commonest as f32 / self.counts[cast.floor] as f32).ln();
        let cost = self.cost + numbers + scarce_floor;
        if cost + LEAST_COST > budget {
            return None;
        }
        // Chance easily makes one box and one goal, and seldom five of each.
        let few_boxes = 1.5 * (4.5 / (boxes + packed) as f32).ln().max(0.0);
        let cost = cost + few_boxes + oddness(survey, cast);
        let tile = |&leader: &Option<usize>| match leader {
            None => Tile::Wall,
            _ if leader == cast.loose_box => Tile::Box,
            _ if leader == cast.goal => Tile::Goal,
            _ if leader == cast.packed_box => Tile::BoxOnGoal,
            Some(leader) if leader == cast.floor => Tile::Floor,
            Some(_) if is_on_goal => Tile::PusherOnGoal,
            Some(_) => Tile::Pusher,
        };
        (cost <= budget).then(|| Meaning {
            tiles: self.follows.iter().map(tile).collect(),
            doubtful: self.doubtful.clone(),
            cost,
        })
    }
}
