//! Each short cut against the plain way to the same answer.

use std::collections::{BTreeMap, VecDeque};

use super::*;
use crate::puzzle::{Direction, Mode};
use crate::solver::testing::{Dice, budget, courses, levels, maze};

fn check_shifts_and_floods<const N: usize>(stride: i16) {
    let mut dice = Dice(stride as u64);
    let cells = || (0..64 * N as u16).map(Cell);
    let is_floor = |cell: &Cell| !cell.0.is_multiple_of(stride as u16) && dice.below(4) > 0;
    let floor: Bits<N> = cells().filter(is_floor).collect();
    let offsets = [1, -1, stride, -stride];
    for by in offsets {
        let expected = cells().filter(|cell| floor.contains(cell.offset(-by))).collect();
        assert_eq!(floor.shifted(by), expected, "by {by}");
    }
    for seed in floor.cells().step_by(17 * N) {
        let mut wet = Bits::of(seed);
        let grown =
            |wet: Bits<N>| offsets.iter().fold(wet, |all, &by| all | wet.shifted(by) & floor);
        while grown(wet) != wet {
            wet = grown(wet);
        }
        assert_eq!(floor.flood(Bits::of(seed), stride), wet);
    }
}

#[test]
fn shifts_and_floods_cross_words() {
    for stride in [2, 7, 16, 23, 63] {
        check_shifts_and_floods::<2>(stride);
        check_shifts_and_floods::<8>(stride);
    }
    for stride in [50, 64, 65, 128, 513] {
        check_shifts_and_floods::<40>(stride);
    }
}

/// The fewest pushes to each other place of one box and region of the pusher, flooding at each.
fn plain_landings(maze: &Maze<2>, mode: Mode, from: Cell) -> BTreeMap<(Cell, Cell), u16> {
    let others = maze.start.boxes.without(from);
    let free = maze.floor - others;
    let mut found = BTreeMap::new();
    let mut queue = VecDeque::from([(from, maze.start.pusher, 0)]);
    while let Some((cell, pusher, pushes)) = queue.pop_front() {
        let reach = maze.reach(&others.with(cell), pusher);
        if *found.entry((cell, reach.first().unwrap())).or_insert(pushes) < pushes {
            continue;
        }
        for side in Direction::ALL.into_iter().filter(|&s| reach.contains(maze.step(cell, s))) {
            let to = maze.step(cell, if mode == Mode::Forward { side.opposite() } else { side });
            if free.contains(to) && free.contains(maze.step(to, side)) {
                queue.push_back((to, maze.step(to, side), pushes + 1));
            }
        }
    }
    found.retain(|_, pushes| *pushes > 0);
    found
}

#[test]
fn macro_moves_and_their_clutter_equal_those_found_by_flooding() {
    let mut dice = Dice(2);
    let mut count = 0;
    for mode in [Mode::Forward, Mode::Reverse].repeat(40) {
        let board = dice.board(8, 7, 9);
        let maze = maze(&crate::puzzle::Position::new(&board, Mode::Forward).unwrap());
        let State { boxes, pusher } = maze.start;
        let (mut mover, mut judge) = (Mover::new(&maze), Mover::new(&maze));
        mover.place(&maze, &boxes);
        for from in boxes.cells() {
            let mut found = BTreeMap::new();
            for landing in
                mover.landings(&maze, mode, from, &maze.reach(&boxes, pusher), &maze.floor)
            {
                let after = boxes.without(from).with(landing.to);
                let regions = maze.regions(maze.floor - after).count();
                assert_eq!(usize::from(landing.clutter.regions), regions, "{board:?}");
                assert_eq!(landing.clutter, judge.place(&maze, &after), "{board:?}");
                let region = maze.reach(&after, landing.pusher).first().unwrap();
                assert_eq!(found.insert((landing.to, region), landing.pushes), None);
            }
            assert_eq!(mover.clutter_without_box(), judge.place(&maze, &boxes.without(from)));
            assert_eq!(found, plain_landings(&maze, mode, from), "{mode:?} {board:?}");
            count += found.len();
        }
    }
    assert!(count > 1000, "{count}");
}

#[test]
fn the_cost_after_a_move_equals_that_of_a_new_matching() {
    let (mut kept, mut fresh, budget) = (Matching::default(), Matching::default(), budget());
    let (mut possible, mut impossible) = (0, 0);
    for position in levels(3, 7, 6, 4).take(30) {
        let [forward, _] = courses(&position);
        let Course { maze, distances, .. } = &*forward;
        let boxes = maze.start.boxes;
        if kept.solve(distances, maze.stances_of(&maze.start), &budget).unwrap().is_none() {
            continue;
        }
        for from in boxes.cells() {
            kept.lift(distances, maze.stances.of(from, maze.start.pusher), &budget).unwrap();
            let others = State { boxes: boxes.without(from), ..maze.start };
            for to in (maze.floor - boxes).cells().flat_map(|cell| maze.stances.at(cell)) {
                let cost =
                    fresh.solve(distances, maze.stances_of(&others).chain([to]), &budget).unwrap();
                assert_eq!(kept.cost_at(distances, to), cost);
                *if cost.is_some() { &mut possible } else { &mut impossible } += 1;
            }
        }
    }
    assert!(possible > 100 && impossible > 100, "{possible} {impossible}");
}

#[test]
fn a_stance_is_a_region_of_the_floor_around_a_lone_box() {
    let (mut dice, mut doorways) = (Dice(3), 0);
    for _ in 0..40 {
        let maze =
            maze(&crate::puzzle::Position::new(&dice.board(8, 4, 1), Mode::Forward).unwrap());
        for cell in maze.floor.cells() {
            let mut stances = Vec::new();
            for region in maze.regions(maze.floor.without(cell)) {
                let stance = maze.stances.of(cell, region.first().unwrap());
                assert!(region.cells().all(|pusher| maze.stances.of(cell, pusher) == stance));
                assert!(!stances.contains(&stance));
                stances.push(stance);
            }
            doorways += usize::from(stances.len() > 1);
        }
    }
    assert!(doorways > 30, "{doorways}");
}
