//! The checks and the solver's verdict, which show whether the reading is right.

use std::time::Duration;

use egui::{Color32, Ui};

use crate::analysis::{Code, Report, check, counted};
use crate::app::kit::icons::Icon;
use crate::app::kit::jobs::{Derived, Job, limits};
use crate::app::kit::theme::{Palette, WARNING_MARK};
use crate::puzzle::{Board, Level};
use crate::solver::{Aim, Verdict, solve_level};

const SEARCH_TIME: Duration = Duration::from_secs(5);

#[derive(Default)]
pub struct Findings {
    report: Derived<Board, Report>,
    verdict: Derived<Board, Verdict>,
}

impl Findings {
    pub fn show(&mut self, ui: &mut Ui, board: &Board, unsure: usize) {
        let (level, palette) = (|| Level::from(board.clone()), Palette::of(ui));
        self.report.update(board.clone(), || {
            let level = level();
            Job::spawn(ui.ctx(), move |_| check(&level))
        });
        self.verdict.update(board.clone(), || {
            let level = level();
            Job::spawn(ui.ctx(), move |worker| {
                solve_level(&level, Aim::Any, &limits(SEARCH_TIME, &worker.cancel))
            })
        });
        let Some(report) = self.report.value() else { return };
        let has = |code| report.problem(code).is_some();
        let mut mark = |is_good, text: &str| {
            let (icon, colour) =
                if is_good { (Icon::Check, palette.accent) } else { (Icon::Cross, palette.error) };
            item(ui, icon, colour, text);
        };
        if !has(Code::NoPusher) {
            mark(
                !has(Code::OpenWalls),
                if has(Code::OpenWalls) { "Walls open" } else { "Walls closed" },
            );
        }
        mark(report.pushers == 1, &counted(report.pushers, "pusher", "pushers"));
        mark(!has(Code::NoBoxes) && !has(Code::BoxGoalMismatch), &report.counts());
        match self.verdict.value().filter(|_| !self.verdict.is_pending()) {
            _ if has(Code::Deadlock) => mark(false, "Unsolvable"),
            _ if report.errors().next().is_some() => {}
            Some(Verdict::Solved { .. }) if has(Code::AlreadySolved) => {
                mark(true, "Already solved")
            }
            Some(Verdict::Solved { .. }) => mark(true, "Solvable"),
            Some(Verdict::Unsolvable) => mark(false, "Unsolvable"),
            Some(_) => item(ui, Icon::Question, palette.warning, "No solution found yet"),
            None => item(ui, Icon::Solve, palette.weak, "Searching…"),
        }
        if unsure > 0 {
            item(
                ui,
                Icon::Question,
                WARNING_MARK,
                &counted(unsure, "unsure square", "unsure squares"),
            );
        }
    }
}

fn item(ui: &mut Ui, icon: Icon, colour: Color32, text: &str) {
    ui.add(icon.image(ui.ctx(), 16.0, colour));
    ui.label(text);
    ui.add_space(10.0);
}
