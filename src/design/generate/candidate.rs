//! A room with its best start, and what its looks cost.

use super::gallery::framed;
use super::looks::{Looks, every_box_moves, start_is_tidy};
use super::style::Style;
use crate::analysis::Usage;
use crate::design::appraisal::{Score, promise, walked};
use crate::design::sweep::{Draft, Extent, Meter, Push, Room, Scope, Spot, Stop, Survey, Sweep};
use crate::puzzle::{Metric, Mode, Position, Square};

/// The share of the floor that the solution may leave unused.
const MOST_IDLE: f64 = 0.08;
/// The farthest starts of a room that are compared.
const STARTS: usize = 4;

#[derive(Clone, Default)]
pub struct Candidate {
    pub draft: Draft,
    pub pushes: Vec<Push>,
    pub promise: f64,
    /// By how much it misses being fit to show.
    pub faults: f64,
    /// What counts against it even so.
    fuss: f64,
    layouts: usize,
}

impl Candidate {
    /// On the scale of the promise's logarithm. An open room is slow to sweep and seldom hard.
    pub fn cost(&self) -> f64 {
        let unfit = if self.faults > 0.0 { 0.05 } else { 0.0 };
        self.faults + unfit + self.fuss + 0.08 * (self.layouts as f64).ln()
    }

    /// The share of the floor that nothing stands on during the solution.
    fn idle_share(&self) -> Option<f64> {
        let canvas = framed(&self.draft);
        let start = Position::new(&canvas.board, Mode::Forward)?;
        let usage = Usage::of(&canvas.board, &walked(start, &self.pushes, canvas.origin)?)?;
        Some(usage.idle_floor.len() as f64 / self.draft.room.floor.len() as f64)
    }
}

/// Makes candidates of rooms.
pub struct Scout<'a> {
    pub meter: &'a Meter,
    pub score: Score,
    pub style: Style,
    /// Looks do not count.
    pub is_lenient: bool,
    pub sweep: Sweep,
}

impl Scout<'_> {
    /// `may_pass` is asked after each step, so that a room is dropped before the dearer ones. Until
    /// the room is swept, it is credited with somewhat more promise than its parent has.
    pub fn candidate(
        &mut self,
        room: Room,
        parent: Option<&Candidate>,
        may_pass: impl Fn(&Candidate) -> bool,
    ) -> Result<Option<Candidate>, Stop> {
        self.meter.spend(3000)?;
        let (looks, boxes) = (Looks::of(&room), room.goals.len());
        let strictness = if self.is_lenient { 0.0 } else { 1.0 };
        let (faults, fuss) = (strictness * looks.faults(self.style.is_symmetrical()), looks.fuss());
        let mut most_layouts = (500 * boxes * boxes).min(20_000);
        if let Some(&Candidate { promise, layouts, .. }) = parent {
            most_layouts = 300 + 2 * layouts;
            let promise = 1.3 * promise + 1.0;
            if !may_pass(&Candidate { promise, faults, fuss, layouts, ..Candidate::default() }) {
                return Ok(None);
            }
        }
        let best =
            self.best_start(room, most_layouts)?.map(|best| Candidate { faults, fuss, ..best });
        let Some(mut best) = best.filter(&may_pass) else { return Ok(None) };
        self.meter.spend(10_000 + 2000 * best.pushes.len())?;
        let Some(idle) = best.idle_share() else { return Ok(None) };
        best.faults += strictness * 3.0 * (idle - MOST_IDLE).max(0.0);
        // Boxes that only need a nudge make no puzzle, however far the walk to them.
        best.faults += strictness * 0.1 * (2 * boxes).saturating_sub(best.pushes.len()) as f64;
        best.fuss += idle;
        Ok(Some(best).filter(may_pass))
    }

    fn best_start(&mut self, room: Room, most_layouts: usize) -> Result<Option<Candidate>, Stop> {
        let (score, style) = (self.score, self.style);
        let scope = Scope::up_to(most_layouts, score.metric());
        let Some((survey, Extent::Whole)) = self.sweep.run(&room, &scope, self.meter)? else {
            return Ok(None);
        };
        let (mut draft, mut starts) = (Draft { room, ..Draft::default() }, 0);
        let mut best: Option<(f64, Spot, Vec<Push>)> = None;
        for spot in survey.spots() {
            self.meter.spend(40)?;
            survey.boxes(spot, &mut draft.boxes);
            let is_tidy = self.is_lenient || start_is_tidy(&draft.boxes, &draft.room.goals);
            if !is_tidy || !style.mirror.keeps(&draft.boxes) {
                continue;
            }
            let pushes = survey.pushes(spot);
            self.meter.spend(60 * pushes.len())?;
            let promise = match score {
                Score::Difficulty => promise(&pushes),
                Score::Pushes | Score::Moves => survey.distance(spot) as f64,
            };
            if (self.is_lenient || every_box_moves(&draft, &pushes))
                && best.as_ref().is_none_or(|best| promise > best.0)
            {
                best = Some((promise, spot, pushes));
            }
            starts += 1;
            if starts >= if best.is_some() { STARTS } else { 5 * STARTS } {
                break;
            }
        }
        Ok(best.map(|(promise, spot, pushes)| {
            survey.boxes(spot, &mut draft.boxes);
            draft.pusher = pusher(&draft, survey, spot, score.metric(), style);
            Candidate { draft, pushes, promise, layouts: survey.layouts(), ..Candidate::default() }
        }))
    }
}

/// Off the goals, on the axis if it can be, and near the middle.
fn pusher(draft: &Draft, survey: &dyn Survey, spot: Spot, metric: Metric, style: Style) -> Square {
    let mut places = survey.pushers(spot);
    if metric == Metric::Pushes {
        places = draft.room.reach(places[0], &draft.boxes);
    }
    let awkwardness = |&square: &Square| {
        let off_centre = (square + square).distance(style.mirror.doubled_centre);
        (draft.room.goals.contains(&square), !style.mirror.keeps(&[square]), off_centre)
    };
    places.into_iter().min_by_key(awkwardness).unwrap_or_default()
}
