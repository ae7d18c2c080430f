//! The level checks.

use super::counted;
use super::deadlock::plain_deadlock;
use super::fixes::Fix;
use super::gap::{Gap, find_gap};

use crate::puzzle::{Board, Grid, Level, Mode, Position, Square, Tile};

/// Sokoban YASC refuses boards with a longer side.
const PORTABLE_SIDE: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    NoPusher,
    OpenWalls,
    NoBoxes,
    BoxGoalMismatch,
    Deadlock,
    OtherVariant,
    SeveralPushers,
    Unreachable,
    AlreadySolved,
    Portability,
}

impl Code {
    /// Scripts depend on these names.
    pub fn name(self) -> &'static str {
        match self {
            Self::NoPusher => "no-pusher",
            Self::OpenWalls => "open-walls",
            Self::NoBoxes => "no-boxes",
            Self::BoxGoalMismatch => "box-goal-mismatch",
            Self::Deadlock => "deadlock",
            Self::OtherVariant => "other-variant",
            Self::SeveralPushers => "several-pushers",
            Self::Unreachable => "unreachable",
            Self::AlreadySolved => "already-solved",
            Self::Portability => "portability",
        }
    }

    pub fn severity(self) -> Severity {
        match self {
            Self::SeveralPushers | Self::Unreachable | Self::AlreadySolved | Self::Portability => {
                Severity::Warning
            }
            _ => Severity::Error,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub code: Code,
    pub message: String,
    /// The squares at fault, in reading order.
    pub squares: Vec<Square>,
    pub fix: Option<Fix>,
}

/// Everything that the checks found. One cause gives one problem.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    /// Errors come first.
    pub problems: Vec<Problem>,
    pub pushers: usize,
    /// In the playing area; on the whole board if there is no pusher.
    pub boxes: usize,
    pub goals: usize,
    /// If the walls are open: the pusher's way to a square beyond the board.
    pub way_out: Vec<Square>,
}

impl Report {
    pub fn problem(&self, code: Code) -> Option<&Problem> {
        self.problems.iter().find(|problem| problem.code == code)
    }

    pub fn errors(&self) -> impl Iterator<Item = &Problem> {
        self.problems.iter().filter(|problem| problem.code.severity() == Severity::Error)
    }

    /// "4 boxes, 3 goals".
    pub fn counts(&self) -> String {
        let boxes = counted(self.boxes, "box", "boxes");
        format!("{boxes}, {}", counted(self.goals, "goal", "goals"))
    }

    fn add(&mut self, code: Code, message: impl Into<String>, squares: Vec<Square>) {
        let fix = match code {
            Code::OpenWalls => Some(Fix::CloseWalls),
            Code::Unreachable => Some(Fix::RemoveStrays),
            Code::SeveralPushers => Some(Fix::KeepOnePusher),
            _ => None,
        };
        self.problems.push(Problem { code, message: message.into(), squares, fix });
    }
}

pub fn check(level: &Level) -> Report {
    let mut report = Report::default();
    match &level.foreign {
        Some(foreign) => {
            let message = format!("This is {}, not square Sokoban", foreign.variant.name());
            report.add(Code::OtherVariant, message, Vec::new());
        }
        None => check_board(&level.board, &mut report),
    }
    report
}

fn check_board(board: &Board, report: &mut Report) {
    report.pushers = board.count(Tile::has_pusher);
    match Position::new(board, Mode::Forward) {
        Some(position) => check_playing_area(&position, report),
        None => {
            report.add(Code::NoPusher, "There is no pusher", Vec::new());
            (report.boxes, report.goals) = count_pieces(board, &board.map(|_| true));
            check_counts(report);
        }
    }
    if board.width().max(board.height()) > PORTABLE_SIDE {
        let message = format!(
            "At {}×{} it is over {PORTABLE_SIDE}×{PORTABLE_SIDE}, which Sokoban YASC refuses",
            board.width(),
            board.height()
        );
        report.add(Code::Portability, message, Vec::new());
    }
}

fn check_playing_area(position: &Position, report: &mut Report) {
    let (board, area) = (position.start(), position.area());
    (report.boxes, report.goals) = count_pieces(board, area);
    if let Some(Gap { squares, way_out, inside, .. }) = find_gap(board, area) {
        report.add(Code::OpenWalls, "The walls are open: the pusher can walk out", squares);
        report.way_out = way_out;
        // Decoration that the gap lets into the count is not a second fault.
        let (boxes, goals) = count_pieces(board, &inside);
        if report.boxes != report.goals && boxes == goals && boxes > 0 {
            (report.boxes, report.goals) = (boxes, goals);
        }
    }
    check_counts(report);
    if report.problems.is_empty()
        && let Some(deadlock) = plain_deadlock(position)
    {
        report.add(Code::Deadlock, deadlock.message(), deadlock.squares);
    }

    if report.pushers > 1 {
        let message =
            format!("{} pushers make it Multiban, which few programs load", report.pushers);
        report.add(Code::SeveralPushers, message, position.pushers().to_vec());
    }
    let strays: Vec<_> = board.find(Tile::has_piece).filter(|&square| !area.at(square)).collect();
    if !strays.is_empty() {
        let what = counted(strays.len(), "box or goal is", "boxes or goals are");
        report.add(Code::Unreachable, format!("{what} outside the playing area"), strays);
    }
    let is_packed = position.boxes().squares().all(|square| position.is_target(square));
    if is_packed && report.boxes == report.goals && report.boxes > 0 {
        report.add(Code::AlreadySolved, "It starts with every box on a goal", Vec::new());
    }
}

fn count_pieces(board: &Board, area: &Grid<bool>) -> (usize, usize) {
    area.squares().map(|square| board.at(square)).fold((0, 0), |(boxes, goals), tile| {
        (boxes + usize::from(tile.has_box()), goals + usize::from(tile.has_goal()))
    })
}

fn check_counts(report: &mut Report) {
    if report.boxes != report.goals {
        let message = format!("{}: the numbers must be equal", report.counts());
        report.add(Code::BoxGoalMismatch, message, Vec::new());
    } else if report.boxes == 0 {
        report.add(Code::NoBoxes, "There are no boxes or goals", Vec::new());
    }
}
