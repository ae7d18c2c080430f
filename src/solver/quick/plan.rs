//! Guiding a forward search along a packing plan.

use std::sync::Arc;

use super::guide::{Guide, Score};
use super::survey::Survey;
use crate::puzzle::Mode;
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Cell, Clutter, Course, Landing, State};

struct Stage<const N: usize> {
    /// The cells that hold a box at this stage.
    layout: Bits<N>,
    /// The cells from which a box can still get to where a later stage wants one.
    zone: Bits<N>,
    /// How many boxes must be in the zone: all that have not come to rest.
    needed: isize,
    /// How many the zone lacks in the position entered.
    lack: isize,
}

impl<const N: usize> Stage<N> {
    fn lack_without(&self, from: Cell) -> isize {
        self.lack + isize::from(self.zone.contains(from))
    }
}

pub struct Plan<const N: usize> {
    /// The last first, so that a stage's index is the number of steps after it.
    stages: Vec<Stage<N>>,
    survey: Arc<Survey<N>>,
    /// The position entered, and its boxes' distances to their nearest goals.
    boxes: Bits<N>,
    distance: u32,
}

impl<const N: usize> Plan<N> {
    /// `layouts` run backward from the solved one.
    pub fn new(
        layouts: &[Bits<N>],
        survey: Arc<Survey<N>>,
        forward: &Course<N>,
        budget: &Budget,
    ) -> Limited<Self> {
        let maze = &forward.maze;
        let mut mover = forward.mover.clone();
        let mut stages = Vec::new();
        let (mut at_rest, mut used) = (maze.goals, Bits::EMPTY);
        for &layout in layouts {
            at_rest = at_rest & layout;
            used |= layout;
            mover.place(maze, &at_rest);
            let mut zone = Bits::EMPTY;
            while let Some(target) = (used - at_rest - zone).first() {
                zone |= mover.range(maze, Mode::Reverse, target, &(maze.floor - at_rest));
                budget.spend(mover.work())?;
            }
            stages.push(Stage {
                layout,
                zone,
                needed: (maze.goals - at_rest).len() as isize,
                lack: 0,
            });
        }
        Ok(Self { stages, survey, boxes: Bits::EMPTY, distance: 0 })
    }

    /// The boxes that the planner could not take away. They may come in any order.
    fn first_layout(&self) -> Bits<N> {
        self.stages.last().map_or(Bits::EMPTY, |stage| stage.layout)
    }

    /// The steps left after the latest stage that holds.
    fn todo(&self, boxes: &Bits<N>) -> usize {
        let holding = self.stages.iter().position(|stage| stage.layout.is_within(boxes));
        holding.unwrap_or_else(|| self.stages.len() - 1 + (self.first_layout() - *boxes).len())
    }

    fn ahead(&self, todo: usize) -> impl Iterator<Item = &Stage<N>> {
        self.stages.iter().take(todo + 1)
    }

    fn nearest(&self, cell: Cell) -> u32 {
        u32::from(self.survey.nearest[cell.index()])
    }

    /// The cells on which one more box might lessen `todo`.
    fn advancing(&self, boxes: &Bits<N>, todo: usize) -> Bits<N> {
        let missing = self.ahead(todo).map(|stage| stage.layout - *boxes);
        let single = |cells: &Bits<N>| cells.first().is_some_and(|cell| *cells == Bits::of(cell));
        missing.filter(single).fold(self.first_layout(), |all, cell| all | cell)
    }

    /// The greatest lack ahead without the box on `from`, and where that box would lessen it.
    fn worst_lack(&self, from: Cell, todo: usize) -> (isize, Bits<N>) {
        let lack = self.ahead(todo).map(|stage| stage.lack_without(from)).fold(0, isize::max);
        let worst = self.ahead(todo).filter(|stage| lack > 0 && stage.lack_without(from) == lack);
        (lack, worst.map(|stage| stage.zone).reduce(|a, b| a & b).unwrap_or(Bits::EMPTY))
    }
}

impl<const N: usize> Guide<N> for Plan<N> {
    fn enter(
        &mut self,
        _: &Course<N>,
        State { boxes, .. }: &State<N>,
        clutter: Clutter,
        budget: &Budget,
    ) -> Limited<Option<Score>> {
        budget.spend(5 * N * self.stages.len())?;
        self.boxes = *boxes;
        self.distance = boxes.cells().map(|cell| self.nearest(cell)).sum();
        for stage in &mut self.stages {
            stage.lack = stage.needed - (stage.zone & *boxes).len() as isize;
        }
        let todo = self.todo(boxes);
        let strays = self.ahead(todo).map(|stage| stage.lack).fold(0, isize::max) as u16;
        let hotspots = self.survey.hotspots(boxes).len() as u16;
        Ok(Some(Score { strays, hotspots, ..Score::new(todo, clutter, self.distance) }))
    }

    fn rate(
        &mut self,
        _: &Course<N>,
        from: Cell,
        landings: &[Landing],
        rated: &mut Vec<(Score, Landing)>,
        budget: &Budget,
    ) -> Limited<()> {
        budget.spend(3 * N * self.stages.len() + 15 * landings.len())?;
        let others = self.boxes.without(from);
        let todo = self.todo(&others);
        let advancing = self.advancing(&others, todo);
        let (lack, relief) = self.worst_lack(from, todo);
        let hot = self.survey.hotspots(&others);
        let (hotspots, cold) = (hot.len(), others - hot);
        let distance = self.distance - self.nearest(from);
        rated.extend(landings.iter().map(|&landing| {
            let to = landing.to;
            let (todo, strays) = if advancing.contains(to) {
                let todo = self.todo(&others.with(to));
                let (lack, relief) = self.worst_lack(from, todo);
                (todo, lack - isize::from(relief.contains(to)))
            } else {
                (todo, lack - isize::from(relief.contains(to)))
            };
            let hotspots = (hotspots + self.survey.hotspots_added(to, &others, &cold)) as u16;
            let score = Score::new(todo, landing.clutter, distance + self.nearest(to));
            (Score { strays: strays as u16, hotspots, ..score }, landing)
        }));
        Ok(())
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.stages[..])
    }
}
