use std::collections::{HashMap, VecDeque};

use proptest::prelude::*;

use super::*;
use crate::puzzle::arbitrary::{room, seeded};
use crate::puzzle::{Board, Metric, Region, Tile};

type Distances = HashMap<(Vec<Square>, Square), usize>;

fn room_of(board: &Board) -> Room {
    let floor: Vec<_> = board.playing_area().squares().collect();
    let goals = floor.iter().copied().filter(|&square| board.at(square).has_goal()).collect();
    Room { floor, goals }
}

/// Every unsolved position that can be solved, found one step at a time.
fn plainly(room: &Room, metric: Metric) -> Distances {
    let solved = missing(&room.floor, &room.goals).map(|pusher| (0, room.goals.clone(), pusher));
    let (mut queue, mut known): (VecDeque<_>, Distances) = (solved.collect(), HashMap::new());
    while let Some((distance, boxes, pusher)) = queue.pop_front() {
        if known.contains_key(&(boxes.clone(), pusher)) {
            continue;
        }
        known.insert((boxes.clone(), pusher), distance);
        for to in
            pusher.neighbours().into_iter().filter(|&to| room.has_floor(to) && !boxes.contains(&to))
        {
            match metric {
                Metric::Moves => queue.push_back((distance + 1, boxes.clone(), to)),
                Metric::Pushes => queue.push_front((distance, boxes.clone(), to)),
            }
            let (behind, mut pulled) = (pusher + pusher - to, boxes.clone());
            if boxes.contains(&behind) {
                set_member(&mut pulled, behind, false);
                set_member(&mut pulled, pusher, true);
                queue.push_back((distance + 1, pulled, to));
            }
        }
    }
    known.retain(|(boxes, _), _| *boxes != room.goals);
    known
}

fn swept(sweep: &mut Sweep, room: &Room, metric: Metric) -> Distances {
    let meter = Meter::new(&Effort::unhurried(u64::MAX));
    let (survey, extent) =
        sweep.run(room, &Scope::up_to(usize::MAX, metric), &meter).unwrap().unwrap();
    assert_eq!(extent, Extent::Whole);
    let mut known = HashMap::new();
    for spot in survey.spots() {
        let mut boxes = Vec::new();
        survey.boxes(spot, &mut boxes);
        for pusher in survey.pushers(spot) {
            assert_eq!(known.insert((boxes.clone(), pusher), survey.distance(spot)), None);
        }
    }
    known
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_solvable_position_is_met_at_its_distance(board in room(1)) {
        let (room, mut sweep) = (room_of(&board), Sweep::default());
        prop_assume!(!room.goals.is_empty() && room.floor.len() < 26);
        for metric in [Metric::Pushes, Metric::Moves] {
            prop_assert_eq!(swept(&mut sweep, &room, metric), plainly(&room, metric));
        }
    }
}

#[test]
fn rooms_of_every_size_and_either_way_round_agree() {
    let mut sweep = Sweep::default();
    for (width, height) in [(11, 2), (2, 30), (9, 13), (70, 2), (3, 120)] {
        let bounds = Region::spanning(Square::new(-3, 5), Square::new(width - 4, height + 4));
        let room = Room { floor: bounds.squares().collect(), goals: vec![bounds.max] };
        assert_eq!(swept(&mut sweep, &room, Metric::Pushes), plainly(&room, Metric::Pushes));
    }
}

#[test]
fn a_beam_keeps_to_solvable_positions_and_a_cut_to_exact_ones() {
    let board = Board::parse("########|#@     #|#  ..  #|#   .  #|#      #|########").unwrap();
    let (room, meter) = (room_of(&board), Meter::new(&Effort::unhurried(u64::MAX)));
    assert_eq!(board.count(Tile::has_goal), 3);
    let exact = swept(&mut Sweep::default(), &room, Metric::Pushes);
    let beam = Scope { beam: 3, ..Scope::up_to(usize::MAX, Metric::Pushes) };
    for (scope, expected) in [(beam, Extent::Beam), (Scope::up_to(30, Metric::Pushes), Extent::Cut)]
    {
        let mut sweep = Sweep::default();
        let (survey, extent) = sweep.run(&room, &scope, &meter).unwrap().unwrap();
        assert_eq!(extent, expected);
        assert!(survey.spots().count() > 5);
        for spot in survey.spots() {
            let mut boxes = Vec::new();
            survey.boxes(spot, &mut boxes);
            let (fewest, found) = (exact[&(boxes, survey.pushers(spot)[0])], survey.distance(spot));
            assert_eq!(survey.pushes(spot).len(), found);
            assert!(found == fewest || extent == Extent::Beam && found > fewest);
        }
    }
}

#[test]
fn a_sweep_keeps_to_the_memory_and_the_work() {
    let floor: Vec<_> = Region::spanning(Square::new(0, 0), Square::new(9, 9)).squares().collect();
    let room = Room { goals: floor[42..48].to_vec(), floor };
    let (scope, mut effort) =
        (Scope::up_to(usize::MAX, Metric::Pushes), Effort::unhurried(u64::MAX));
    effort.limits.memory = 1 << 20;
    let mut sweep = Sweep::default();
    let (survey, extent) = sweep.run(&room, &scope, &Meter::new(&effort)).unwrap().unwrap();
    assert_eq!(extent, Extent::Cut);
    assert!(survey.layouts() * size_of::<table::Layout<2>>() < effort.limits.memory);
    assert!(sweep.run(&room, &scope, &Meter::new(&Effort::unhurried(100_000))).is_err());
}
