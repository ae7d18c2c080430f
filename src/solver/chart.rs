//! The way through a level push by push, with every other push that a player could make instead.

use rustc_hash::FxHashMap;

use super::budget::{Budget, Limited, discard};
use super::model::{Bits, Cell, Course, Maze, Shove, State, with_maze};
use super::table::Table;
use super::verdict::{Limits, Reason};
use crate::puzzle::{Mode, Moves, Position, Square};

/// Walks are measured up to this many steps.
const LONGEST_WALK: u8 = 12;
/// How far ahead in a solution to look for pushes that could come sooner.
const HORIZON: usize = 64;

/// A position on the way to a win.
#[derive(Clone, Debug)]
pub struct Junction {
    /// All but those that plainly lose: onto a dead square, or into a freeze. None at the end.
    pub pushes: Vec<Push>,
    /// The share of the free floor that the pusher cannot walk to.
    pub fenced: f32,
}

#[derive(Clone, Debug)]
pub struct Push {
    pub from: Square,
    pub to: Square,
    pub lead: Lead,
}

#[derive(Clone, Debug)]
pub enum Lead {
    /// To a later junction. `walks` has the steps from this push to each of that junction's, up to
    /// a dozen.
    On { next: usize, walks: Vec<u8> },
    /// Nowhere charted, but it is a later push of the solution, which could as well be made now.
    Early,
    /// Off the charted way.
    Astray,
    /// To a position that is proved lost.
    Lost,
}

#[derive(Clone, Debug)]
pub enum Chart {
    /// The start comes first.
    Drawn(Vec<Junction>),
    Unsolvable,
    /// It would take more work than was allowed.
    Unfinished,
}

/// Charts all the solutions with the fewest pushes, and proves which other pushes lose. Also tells
/// the work done, which is the same on every run. The position needs as many boxes as goals.
pub fn chart_shortest(position: &Position, work: u64, limits: &Limits) -> Limited<(Chart, u64)> {
    metered(work, limits, |budget| with_maze!(position, |maze| shortest(maze, budget)))
}

/// Charts one solution, with its pushes reordered to stay with a box where they can. No other push is known to lose.
pub fn chart_solution(
    position: &Position,
    solution: &Moves,
    work: u64,
    limits: &Limits,
) -> Limited<(Chart, u64)> {
    let mut replay = position.clone();
    let mut pushes = Vec::new();
    for step in &solution.steps {
        let (from, to) = replay.box_move(replay.pusher(), step.direction());
        if replay.step(step.direction(), false).map_err(|_| Reason::Fault)?.is_push() {
            pushes.push((from, to));
        }
    }
    metered(work, limits, |budget| with_maze!(position, |maze| follow(maze, &pushes, budget)))
}

fn metered(
    work: u64,
    limits: &Limits,
    draw: impl FnOnce(&Budget) -> Limited<Chart>,
) -> Limited<(Chart, u64)> {
    let budget = Budget::new(limits).capped(work);
    match draw(&budget) {
        Err(Reason::Time) if budget.work() >= work => Ok((Chart::Unfinished, budget.work())),
        outcome => Ok((outcome?, budget.work())),
    }
}

fn shortest<const N: usize>(maze: &Maze<N>, budget: &Budget) -> Limited<Chart> {
    let mut distances = Table::default();
    let chart = pull(maze, &mut distances, budget).and_then(|()| trace(maze, &distances, budget));
    let bytes = distances.bytes();
    discard(distances, bytes);
    chart
}

/// Gives the fewest pushes left to every solvable position that a game might come to.
fn pull<const N: usize>(
    maze: &Maze<N>,
    distances: &mut Table<State<N>, u32>,
    budget: &Budget,
) -> Limited<()> {
    let course = Course::new(maze, Mode::Reverse, budget)?;
    let roots = course.roots(budget)?;
    let mut layer: Vec<_> = roots.into_iter().map(|root| distances.insert(root, 0)).collect();
    let mut pulls = Vec::new();
    while !layer.is_empty() {
        for id in std::mem::take(&mut layer) {
            let (State { boxes, pusher }, distance) = (*distances.key(id), distances[id]);
            course.shoves(&boxes, &boxes, &maze.reach(&boxes, pusher), &mut pulls);
            budget.spend((1 + pulls.len()) * (40 + 20 * N))?;
            budget.hold(distances.bytes())?;
            for pull in &pulls {
                let state = normal(maze, pull.play(&boxes));
                if distances.find(&state).is_none() && !course.is_jammed(&state.boxes) {
                    layer.push(distances.insert(state, distance + 1));
                }
            }
        }
    }
    Ok(())
}

/// Goes from the start along every push that leaves one push fewer.
fn trace<const N: usize>(
    maze: &Maze<N>,
    distances: &Table<State<N>, u32>,
    budget: &Budget,
) -> Limited<Chart> {
    let course = Course::new(maze, Mode::Forward, budget)?;
    let mut states = vec![maze.start];
    let mut numbers = FxHashMap::default();
    let mut junctions = Vec::new();
    while let Some(&state) = states.get(junctions.len()) {
        let is_start = junctions.is_empty();
        let (shoves, mut junction) = look_round(&course, &state, is_start, budget)?;
        let afters = shoves.iter().map(|shove| normal(maze, shove.play(&state.boxes)));
        let afters: Vec<_> =
            afters.map(|after| distances.find(&after).map(|id| (distances[id], id))).collect();
        let least = afters.iter().flatten().map(|&(distance, _)| distance).min();
        if is_start && least.is_none() {
            return Ok(Chart::Unsolvable);
        }
        for (push, after) in junction.pushes.iter_mut().zip(afters) {
            push.lead = match after {
                None => Lead::Lost,
                Some((distance, _)) if Some(distance) != least => Lead::Astray,
                Some((_, id)) => {
                    let next = *numbers.entry(id).or_insert_with(|| {
                        states.push(*distances.key(id));
                        states.len() - 1
                    });
                    Lead::On { next, walks: Vec::new() }
                }
            };
        }
        junctions.push(junction);
    }
    measure_walks(maze, &states, junctions, budget)
}

fn follow<const N: usize>(
    maze: &Maze<N>,
    pushes: &[(Square, Square)],
    budget: &Budget,
) -> Limited<Chart> {
    let course = Course::new(maze, Mode::Forward, budget)?;
    let mut states = vec![maze.start];
    let mut junctions = Vec::new();
    let cell = |square| maze.cell(square).unwrap_or_default();
    let shove = |&(from, to)| Shove { from: cell(from), to: cell(to), pusher: cell(from) };
    let mut left: Vec<_> = pushes.iter().map(shove).collect();
    let mut last_box = None;
    for index in 0..pushes.len() {
        let state = states[index];
        let (shoves, mut junction) = look_round(&course, &state, index == 0, budget)?;
        let mut ready = Vec::new();
        for (choice, shove) in shoves.iter().enumerate() {
            let turn = left.iter().take(HORIZON).position(|later| later.from == shove.from);
            let Some(turn) = turn.filter(|&turn| left[turn] == *shove) else { continue };
            budget.spend(40 * N * turn)?;
            let rest = left[..turn].iter().chain(left.get(turn + 1));
            if can_follow(maze, shove.play(&state.boxes), rest) {
                junction.pushes[choice].lead = Lead::Early;
                ready.push((Some(shove.from) != last_box, turn, choice));
            }
        }
        let Some((_, turn, choice)) = ready.into_iter().min() else { break };
        junction.pushes[choice].lead = Lead::On { next: index + 1, walks: Vec::new() };
        junctions.push(junction);
        states.push(shoves[choice].play(&state.boxes));
        last_box = Some(left.remove(turn).to);
    }
    if junctions.is_empty() || states[junctions.len()].boxes != maze.goals {
        return Err(Reason::Fault);
    }
    junctions.push(Junction { pushes: Vec::new(), fenced: 0.0 });
    measure_walks(maze, &states, junctions, budget)
}

fn can_follow<'a, const N: usize>(
    maze: &Maze<N>,
    mut state: State<N>,
    mut shoves: impl Iterator<Item = &'a Shove>,
) -> bool {
    shoves.all(|shove| {
        let stand = Cell((2 * u32::from(shove.from.0) - u32::from(shove.to.0)) as u16);
        let is_legal = !state.boxes.contains(shove.to)
            && maze.reach(&state.boxes, state.pusher).contains(stand);
        state = shove.play(&state.boxes);
        is_legal
    })
}

/// A junction whose pushes all lead astray. A level that starts with its boxes on goals goes on.
fn look_round<const N: usize>(
    course: &Course<N>,
    state: &State<N>,
    is_start: bool,
    budget: &Budget,
) -> Limited<(Vec<Shove>, Junction)> {
    let (maze, boxes) = (&course.maze, &state.boxes);
    let reach = maze.reach(boxes, state.pusher);
    let mut shoves = Vec::new();
    if is_start || *boxes != maze.goals {
        course.shoves(boxes, boxes, &reach, &mut shoves);
    }
    // This also pays for the caller's reading of the chart, and so bounds its time and memory.
    let count = boxes.len();
    budget.spend((1 + shoves.len()) * (200 + 40 * N + 10 * count + count * count))?;
    shoves.retain(|shove| !course.is_jammed(&shove.play(boxes).boxes));
    let push = |shove: &Shove| Push {
        from: maze.square(shove.from),
        to: maze.square(shove.to),
        lead: Lead::Astray,
    };
    let pushes = shoves.iter().map(push).collect();
    let fenced = 1.0 - reach.len() as f32 / (maze.floor - *boxes).len() as f32;
    Ok((shoves, Junction { pushes, fenced }))
}

fn measure_walks<const N: usize>(
    maze: &Maze<N>,
    states: &[State<N>],
    mut junctions: Vec<Junction>,
    budget: &Budget,
) -> Limited<Chart> {
    let cell = |square| maze.cell(square).unwrap_or_default();
    for index in 0..junctions.len() {
        let (done, later) = junctions.split_at_mut(index + 1);
        for push in &mut done[index].pushes {
            let Lead::On { next, walks } = &mut push.lead else { continue };
            let onward = &later[*next - index - 1].pushes;
            budget.spend(100 + 60 * N + 30 * onward.len())?;
            let ripples = ripples(maze, &states[*next].boxes, cell(push.from));
            let steps = |push: &Push| {
                let stand = cell(push.from + (push.from - push.to));
                ripples.partition_point(|ripple| !ripple.contains(stand)) as u8
            };
            *walks = onward.iter().map(steps).collect();
        }
    }
    Ok(Chart::Drawn(junctions))
}

/// Where the pusher can be within no steps, within one, and so on.
fn ripples<const N: usize>(
    maze: &Maze<N>,
    boxes: &Bits<N>,
    pusher: Cell,
) -> [Bits<N>; LONGEST_WALK as usize] {
    let free = maze.floor - *boxes;
    let mut reached = Bits::of(pusher);
    std::array::from_fn(|_| {
        let wider = maze.spread(&reached) & free;
        std::mem::replace(&mut reached, wider)
    })
}

fn normal<const N: usize>(maze: &Maze<N>, state: State<N>) -> State<N> {
    State::normal(state.boxes, &maze.reach(&state.boxes, state.pusher))
}
