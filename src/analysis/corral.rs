//! Deadlocks of boxes that fence off floor from the pusher.

use std::collections::HashSet;

use super::freeze::frozen_boxes;
use crate::puzzle::{Grid, Position, Square};

const MOST_BOXES: usize = 16;
/// Positions times the board's squares, for all corrals together. Running out proves nothing.
const BUDGET: usize = 250_000;

/// The boxes of a corral that can be neither opened nor finished, even with all others gone.
pub(super) fn dead_corral(position: &Position, live: &Grid<bool>) -> Option<Vec<Square>> {
    if position.pushers().len() > 1 {
        return None;
    }
    let (area, reach) = (position.area(), position.reach());
    let mut search = Search { position, live, positions_left: BUDGET / area.iter().count() };
    let mut seen: Grid<bool> = area.blank();
    for start in area.squares().filter(|&s| position.is_free(s) && !reach.at(s)) {
        if seen.at(start) {
            continue;
        }
        search.positions_left = search.positions_left.checked_sub(1)?;
        let inside = area.flood([start], |_, to| position.is_free(to));
        inside.squares().for_each(|square| seen.set(square, true));
        // First the fence alone, then with the boxes and corrals that lean on it.
        let fence = area.flood([start], |from, to| inside.at(from) && area.at(to));
        let cluster = area.flood([start], |_, to| area.at(to) && !reach.at(to));
        let is_wider = cluster != fence;
        for region in [Some(fence), is_wider.then_some(cluster)].into_iter().flatten() {
            let boxes: Vec<_> = region.squares().filter(|&s| position.boxes().at(s)).collect();
            if boxes.len() <= MOST_BOXES && search.is_dead(&boxes, &region) {
                return Some(boxes);
            }
        }
    }
    None
}

struct Search<'a> {
    position: &'a Position,
    live: &'a Grid<bool>,
    positions_left: usize,
}

impl Search<'_> {
    /// Tries every push of these boxes. One that leaves the region is taken off the board.
    fn is_dead(&mut self, boxes: &[Square], region: &Grid<bool>) -> bool {
        let area = self.position.area();
        let is_goal = |square: &Square| self.position.is_target(*square);
        let mut seen = HashSet::new();
        let mut pending = vec![(boxes.to_vec(), self.position.pusher())];
        while let Some((boxes, pusher)) = pending.pop() {
            if boxes.iter().all(is_goal) || self.positions_left == 0 {
                return false;
            }
            self.positions_left -= 1;
            let frozen = frozen_boxes(area, self.live, &boxes);
            if boxes.iter().any(|square| frozen.at(*square) && !is_goal(square)) {
                continue;
            }
            let mut floor = area.clone();
            boxes.iter().for_each(|&square| floor.set(square, false));
            let reach = floor.flood([pusher], |_, to| floor.at(to));
            if !seen.insert((boxes.clone(), reach.squares().next())) {
                continue;
            }
            // Pushes out of the region go on top: they end the search soonest.
            let first_child = pending.len();
            for &from in &boxes {
                for to in from.neighbours() {
                    if floor.at(to) && self.live.at(to) && reach.at(from - (to - from)) {
                        let mut next: Vec<_> =
                            boxes.iter().copied().filter(|&s| s != from).collect();
                        next.extend(region.at(to).then_some(to));
                        next.sort();
                        pending.push((next, from));
                    }
                }
            }
            pending[first_child..].sort_by_key(|(boxes, _)| std::cmp::Reverse(boxes.len()));
        }
        true
    }
}
