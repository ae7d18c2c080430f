//! The levels that a grid over a picture may show, and how likely each is.

use std::time::Duration;

use super::cells::Cells;
use super::look::Material;
use super::meaning::{LEAST_COST, Meaning, meanings};
use super::rooms::{Room, rooms};
use super::survey::Survey;
use crate::analysis::find_deadlock;
use crate::puzzle::{Board, Grid, Mode, Position, Region, Square, Tile};
use crate::solver::{Aim, Limits, Verdict, solve_within};

/// A reading that scores less is more likely chance than a level.
pub(super) const CREDIBLE: f32 = 0.0;
const CONVINCING: f32 = 9.0;
/// A reading this near the best makes the squares where they differ unsure.
pub(super) const RIVALRY: f32 = 2.0;
/// Readings this far behind the best are dropped.
const MARGIN: f32 = 7.0;
/// What it costs for a level to be lost. It happens: a screenshot may be of a game gone wrong.
const LOST: f32 = 5.0;
/// What it costs for a short search to find no answer.
const UNDECIDED: f32 = 1.5;
/// The most rooms of one grid that are given a meaning.
const MAX_ROOMS: usize = 40;
/// The solver's work on one reading, and the most readings that it gets.
const SOLVER_WORK: u64 = 20_000_000;
const MAX_SOLVED: usize = 8;

/// A room and the walls around it.
#[derive(Clone)]
pub(super) struct Reading {
    /// Which of the grids that were tried it lies on, and where.
    pub grid: usize,
    pub bounds: Region,
    pub tiles: Grid<Tile>,
    pub doubtful: Vec<Square>,
    pub wall: (Material, f32),
    pub score: f32,
    /// Whether the solver has nothing more to say of it.
    is_settled: bool,
}

impl Reading {
    /// The tile on a square of the grid.
    pub fn at(&self, square: Square) -> Tile {
        self.tiles.at(square - self.bounds.min)
    }

    fn position(&self) -> Option<Position> {
        let board = Board::from_rows(&self.tiles.rows().collect::<Vec<_>>()).ok()?;
        Position::new(&board, Mode::Forward)
    }

    fn new(grid: usize, room: &Room, survey: &Survey, meaning: &Meaning) -> Option<Self> {
        let Room { bounds, .. } = *room;
        let mut tiles =
            Grid::from_fn(bounds.width() as usize, bounds.height() as usize, |_| Tile::Wall);
        for (group, &tile) in survey.groups.iter().zip(&meaning.tiles) {
            group.squares.iter().for_each(|&square| tiles.set(square - bounds.min, tile));
        }
        let doubtful = meaning.doubtful.iter().flat_map(|&group| &survey.groups[group].squares);
        let doubtful = doubtful.copied().collect();
        let wall = (room.wall, room.tolerance);
        let mut reading =
            Self { grid, bounds, tiles, doubtful, wall, score: 0.0, is_settled: true };

        let position = reading.position()?;
        let (board, area) = (position.start(), position.area());
        let strays = board.find(Tile::has_piece).filter(|&square| !area.at(square)).count();
        let floor = area.count(|is_floor| is_floor);
        let cut_off = board.count(|tile| !tile.is_wall()) - floor;
        // Few levels start with boxes packed into corners, but a second kind of wall looks so.
        let is_cornered = |&square: &Square| {
            let [up, right, down, left] = square.neighbours().map(|next| !area.at(next));
            (up || down) && (left || right)
        };
        let cornered = board.find(|tile| tile == Tile::BoxOnGoal).filter(is_cornered).count();
        reading.score = evidence(floor, survey.looks, corners(area))
            - survey.misfit
            - meaning.cost
            - 3.0 * (strays as f32).ln_1p()
            - (cut_off as f32).ln_1p()
            - (0.8 * cornered as f32).min(6.0);
        if board.count(Tile::has_box) != board.count(Tile::has_goal) || strays > 0 {
            reading.score -= LOST / 2.0;
        } else if find_deadlock(&position).is_some() {
            reading.score -= LOST;
        } else {
            reading.is_settled = false;
        }
        Some(reading)
    }

    fn settle(&mut self) {
        self.is_settled = true;
        let limits = Limits { time: Duration::MAX, ..Limits::default() };
        let solve = |start| solve_within(&start, Aim::Any, SOLVER_WORK, &limits);
        self.score -= match self.position().map(solve) {
            Some(Verdict::Solved { .. }) => 0.0,
            Some(Verdict::Unknown(_)) => UNDECIDED,
            _ => LOST,
        };
    }
}

/// The odds against chance making a room like this: many squares, few looks, a winding outline.
fn evidence(squares: usize, looks: usize, corners: usize) -> f32 {
    4.0 * (squares.saturating_sub(looks.min(5)) as f32).ln_1p() + 2.0 * (corners as f32 / 4.0).ln()
}

fn corners(area: &Grid<bool>) -> usize {
    let is_corner = |square: Square| {
        let block =
            [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(x, y)| area.at(square + Square::new(x, y)));
        block.iter().filter(|&&is_floor| is_floor).count() % 2 == 1
    };
    area.iter().filter(|&(square, _)| is_corner(square)).count().max(4)
}

/// What can be said against a room before its squares have any meaning.
fn setting(cells: &Cells, room: &Room) -> f32 {
    let (width, height) = (cells.frame.across.pitch, cells.frame.down.pitch);
    // Of two boards in a picture, the smaller is a thumbnail. Icons and letters are smaller yet.
    let under = |side: f32| (side * side / (width * height)).ln();
    let smallness = 0.75 * under(32.0).max(-1.0) + 2.0 * under(12.0).max(0.0);
    let oblong = ((width / height).ln().abs() * 10.0).min(1.5);
    // Anything at all is enclosed by the page that it is printed on.
    let beyond = room.bounds.grown(1);
    let around: Vec<_> =
        beyond.squares().filter(|&s| beyond.is_edge(s) && cells.materials.contains(s)).collect();
    let is_wall =
        |square: &&Square| cells.materials.at(**square).distance(&room.wall) < room.tolerance;
    let backdrop = around.iter().filter(is_wall).count() as f32 / (around.len() as f32 + 1.0);
    let plainness = 1.0 / (1.0 + room.wall.detail() / 2.0);
    smallness + oblong + backdrop * (1.0 + 5.0 * plainness)
}

/// The readings of all the grids tried so far.
pub(super) struct Readings {
    /// Best first.
    found: Vec<Reading>,
    /// No reading under this score is wanted.
    least: f32,
}

impl Readings {
    pub fn above(least: f32) -> Self {
        Self { found: Vec::new(), least }
    }

    fn bar(&self) -> f32 {
        self.found.first().map_or(self.least, |best| (best.score - MARGIN).max(self.least))
    }

    /// The best so far, if it is so good that chance can hardly have made it.
    pub fn convincing(&self) -> Option<&Reading> {
        self.found.first().filter(|best| best.score > CONVINCING)
    }

    pub fn add(&mut self, grid: usize, cells: &Cells) {
        let mut surveyed = 0;
        for room in rooms(&cells.materials) {
            let setting = setting(cells, &room);
            // Walls that are found within the room can add a few corners.
            let at_best = evidence(room.squares.len(), 3, corners(&room.area) + 4) - setting;
            if at_best - LEAST_COST < self.bar() {
                continue;
            }
            let Some(survey) = Survey::of(cells, &room) else { continue };
            surveyed += 1;
            if surveyed > MAX_ROOMS {
                break;
            }
            for meaning in meanings(&survey, at_best - survey.misfit - self.bar()) {
                if at_best - survey.misfit - meaning.cost < self.bar() {
                    break;
                }
                let Some(mut reading) = Reading::new(grid, &room, &survey, &meaning) else {
                    continue;
                };
                reading.score -= setting;
                if reading.score >= self.bar() {
                    let place = self.found.partition_point(|other| other.score >= reading.score);
                    self.found.insert(place, reading);
                }
            }
        }
    }

    /// Best first, once the solver has had its say on those in the lead.
    pub fn ranked(mut self) -> Vec<Reading> {
        let mut verdicts: Vec<(Grid<Tile>, f32)> = Vec::new();
        // The runner-up is settled too, since it decides which squares are unsure.
        while let Some(index) = self.found.iter().take(3).position(|reading| !reading.is_settled) {
            let is_behind = self.found[index].score < self.found[0].score - RIVALRY;
            let reading = &mut self.found[index];
            if let Some((_, cost)) = verdicts.iter().find(|(tiles, _)| *tiles == reading.tiles) {
                (reading.score, reading.is_settled) = (reading.score - cost, true);
            } else if is_behind || verdicts.len() == MAX_SOLVED {
                break;
            } else {
                let before = reading.score;
                reading.settle();
                verdicts.push((reading.tiles.clone(), before - reading.score));
            }
            self.found.sort_by(|a, b| b.score.total_cmp(&a.score));
        }
        self.found.retain(|reading| reading.score >= self.least);
        self.found
    }
}
