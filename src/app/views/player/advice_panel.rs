//! Asking for the solver's help, and its answer in words.

use egui::Ui;

use super::Player;
use super::advice::Answer;
use super::attempt::Attempt;
use crate::analysis::counted;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::app::state::Shared;
use crate::puzzle::Transform;

impl Player {
    pub fn ask_hint(&mut self, shared: &Shared) {
        self.ask(shared, true);
    }

    pub fn ask_solvable(&mut self, shared: &Shared) {
        self.ask(shared, false);
    }

    fn ask(&mut self, shared: &Shared, wants_push: bool) {
        let (Some(attempt), Some(entry)) = (&mut self.attempt, shared.entry()) else { return };
        attempt.pause();
        attempt.advice.ask(&shared.ctx, entry.level.clone(), attempt.game.clone(), wants_push);
    }
}

impl Attempt {
    /// Returns whether there was any.
    pub(super) fn show_advice(
        &mut self,
        ui: &mut Ui,
        shared: &mut Shared,
        turn: Transform,
    ) -> bool {
        let palette = Palette::of(ui);
        let (icon, colour, text) = match &self.advice.answer {
            None if !self.advice.is_thinking() => return false,
            None => (Icon::Solve, palette.weak, "Thinking…".into()),
            Some(Answer::Solvable(Some((_, direction)))) => {
                let way = ["up", "right", "down", "left"][turn.direction(*direction) as usize];
                (Icon::Hint, palette.accent, format!("Push the marked box {way}."))
            }
            Some(Answer::Solvable(None)) => {
                (Icon::Check, palette.accent, "Yes, this can still be solved.".into())
            }
            Some(Answer::Unknown(reason)) => {
                (Icon::Question, palette.warning, format!("Unknown: {reason}."))
            }
            Some(Answer::Lost(None)) => {
                (Icon::Cross, palette.error, "This cannot be solved.".into())
            }
            Some(Answer::Lost(_)) => {
                (Icon::Cross, palette.error, "This can no longer be solved.".into())
            }
        };
        widgets::callout(ui, icon, colour, |ui| {
            ui.label(text);
            if let Some(Answer::Lost(Some(place))) = self.advice.answer {
                let pushes =
                    self.game.done().iter().skip(place).filter(|step| step.is_push()).count();
                if ui.button(format!("Rewind {}", counted(pushes, "push", "pushes"))).clicked() {
                    self.travel(shared, |game| game.seek(place));
                }
            } else if self.advice.is_thinking() && ui.button("Stop").clicked() {
                self.advice.clear();
            }
        });
        true
    }
}
