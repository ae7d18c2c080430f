//! Random levels, and plain but slow ways to get the answers that the tests compare with.

use std::collections::{HashSet, VecDeque};
use std::sync::Arc;
use std::time::Duration;

use super::budget::Budget;
use super::model::{Bits, Course, Maze, State, mix};
use super::table::Table;
use super::verdict::Limits;
use crate::puzzle::{Board, Direction, Metric, Mode, Moves, Position, Region, Square, Tile};

/// A seeded source of small numbers.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 += 1;
        (mix(mix(self.0)) % limit as u64) as usize
    }

    /// A board with no outer wall, whose inner walls may shut some pieces out of play.
    pub fn board(&mut self, width: usize, height: usize, boxes: usize) -> Board {
        let mut tile = |_| if self.below(6) == 0 { Tile::Wall } else { Tile::Floor };
        let mut tiles: Vec<_> = (0..width * height).map(&mut tile).collect();
        let starts_solved = self.below(8) == 0;
        for _ in 0..boxes {
            let inner = (1 + self.below(height - 2)) * width + 1 + self.below(width - 2);
            let goal = if starts_solved { inner } else { self.below(tiles.len()) };
            if !tiles[inner].has_box() && !tiles[goal].has_goal() {
                tiles[inner] = tiles[inner].with_box();
                tiles[goal] = tiles[goal].with_goal();
            }
        }
        let free: Vec<_> = (0..tiles.len()).filter(|&i| !tiles[i].has_box()).collect();
        let pusher = free[self.below(free.len())];
        tiles[pusher] = tiles[pusher].with_pusher();
        Board::from_rows(&tiles.chunks(width).collect::<Vec<_>>()).unwrap()
    }
}

pub fn start(text: &str) -> Position {
    Position::new(&Board::parse(text).unwrap(), Mode::Forward).unwrap()
}

/// The least cost of a win, by a search that prunes nothing.
pub fn fewest(position: &Position, metric: Metric) -> Option<usize> {
    let boxes: Vec<Square> = position.boxes().squares().collect();
    let mut queue = VecDeque::from([(0, (position.pusher(), boxes, position.pushes() > 0))]);
    let mut seen = HashSet::new();
    while let Some((cost, state)) = queue.pop_front() {
        if !seen.insert(state.clone()) {
            continue;
        }
        let (pusher, boxes, has_pushed) = state;
        if has_pushed && boxes.iter().all(|&square| position.is_target(square)) {
            return Some(cost);
        }
        for direction in Direction::ALL {
            let (ahead, mut boxes) = (pusher.step(direction), boxes.clone());
            let beyond = ahead.step(direction);
            match boxes.iter().position(|&square| square == ahead) {
                None if !position.area().at(ahead) => {}
                None if metric == Metric::Pushes => {
                    queue.push_front((cost, (ahead, boxes, has_pushed)));
                }
                None => queue.push_back((cost + 1, (ahead, boxes, has_pushed))),
                Some(index) if position.area().at(beyond) && !boxes.contains(&beyond) => {
                    boxes[index] = beyond;
                    boxes.sort();
                    queue.push_back((cost + 1, (ahead, boxes, true)));
                }
                Some(_) => {}
            }
        }
    }
    None
}

pub fn wins(position: &Position, moves: &Moves) -> bool {
    let (mut position, mut steps) = (position.clone(), moves.steps.clone());
    position.play_all(&mut steps).is_ok() && position.is_solved() && steps == moves.steps
}

/// No time limit, so that a slow machine cannot fail a test.
pub fn unhurried() -> Limits {
    Limits { time: Duration::MAX, ..Limits::default() }
}

pub fn budget() -> Budget {
    Budget::new(&unhurried())
}

pub fn maze(position: &Position) -> Maze<2> {
    Maze::new(position, Region::around(position.area().squares()).unwrap())
}

/// Forward, then backward.
pub fn courses(position: &Position) -> [Arc<Course<2>>; 2] {
    Course::both(&maze(position), &budget()).unwrap()
}

/// Endless levels whose boxes each have a way to some goal, and each goal a way from some box.
pub fn levels(
    seed: u64,
    width: usize,
    height: usize,
    boxes: usize,
) -> impl Iterator<Item = Position> {
    let mut dice = Dice(seed << 32);
    let draft = move || Position::new(&dice.board(width, height, boxes), Mode::Forward).unwrap();
    std::iter::repeat_with(draft).filter(move |position| {
        let Maze { goals, start, .. } = maze(position);
        goals.len() == boxes && start.boxes.len() == boxes && {
            let [forward, backward] = courses(position);
            start.boxes.is_within(&forward.live) && goals.is_within(&backward.live)
        }
    })
}

pub fn children(course: &Course<2>, state: &State<2>, chosen: &Bits<2>) -> Vec<State<2>> {
    let (maze, mut shoves) = (&course.maze, Vec::new());
    course.shoves(&state.boxes, chosen, &maze.reach(&state.boxes, state.pusher), &mut shoves);
    shoves.iter().map(|shove| normal(course, shove.play(&state.boxes))).collect()
}

fn normal(course: &Course<2>, state: State<2>) -> State<2> {
    State::normal(state.boxes, &course.maze.reach(&state.boxes, state.pusher))
}

/// Every position of a course with its distance from a root, nearest first.
pub fn explore(course: &Course<2>) -> Vec<(State<2>, usize)> {
    explore_from(course, course.origins())
}

/// The same with only some of the boxes.
pub fn explore_from(course: &Course<2>, boxes: Bits<2>) -> Vec<(State<2>, usize)> {
    // Unlike the course, this goes onto dead cells too.
    let course = &Course {
        live: course.maze.floor,
        ..Course::new(&course.maze, course.mode, &budget()).unwrap()
    };
    let mut queue: VecDeque<_> =
        course.roots_of(boxes).map(|root| (normal(course, root), 0)).collect();
    let (mut seen, mut order) = (Table::default(), Vec::new());
    while let Some((state, depth)) = queue.pop_front() {
        if seen.find(&state).is_none() {
            seen.insert(state, ());
            order.push((state, depth));
            queue
                .extend(children(course, &state, &state.boxes).into_iter().map(|c| (c, depth + 1)));
        }
    }
    order
}
