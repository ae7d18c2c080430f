//! One search for suggestions, and its cards.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use egui::Context;

use crate::app::kit::jobs::{self, Job};
use crate::design::{Appraisal, Effort, NoSuggestion, Request, Suggestion, Suggestions, suggest};
use crate::document::Entry;
use crate::puzzle::{Canvas, Level};

const TIME: Duration = Duration::from_secs(15);

pub struct Card {
    pub suggestion: Suggestion,
    /// For its picture. It keeps its id as the card improves, so that the picture never blinks.
    pub entry: Arc<Entry>,
}

pub struct Search {
    canvas: Canvas,
    request: Request,
    job: Option<Job<(Suggestions, Option<NoSuggestion>)>>,
    began: Instant,
    latest: Suggestions,
    pub cards: Vec<Option<Card>>,
    pub refusal: Option<NoSuggestion>,
}

impl Search {
    pub fn start(ctx: &Context, entry: &Entry, request: Request) -> Self {
        let (canvas, level, asked) = (entry.canvas(), Arc::clone(&entry.level), request.clone());
        let board = canvas.clone();
        let job = Job::spawn(ctx, move |worker| {
            let request = Request { solution: level.best_solution(asked.score.metric()), ..asked };
            let limits = jobs::limits(TIME, &worker.cancel);
            let effort = Effort { limits, work: None, seed: fastrand::u64(..) };
            let latest = Mutex::default();
            let found = suggest(&board, &request, &effort, &|standing| {
                *latest.lock().unwrap_or_else(PoisonError::into_inner) = standing.clone();
                worker.send((standing, None));
            });
            (latest.into_inner().unwrap_or_else(PoisonError::into_inner), found.err())
        });
        let cards = (0..request.count).map(|_| None).collect();
        let (job, began, latest) = (Some(job.hurried()), Instant::now(), Suggestions::default());
        Self { canvas, request, job, began, latest, cards, refusal: None }
    }

    pub fn is_for(&self, entry: &Entry, request: &Request) -> bool {
        (&self.canvas.board, self.canvas.origin, &self.request)
            == (&entry.level.board, entry.origin, request)
    }

    /// Takes the news. The card at `held` stays as it is, so that a click takes what was seen.
    pub fn update(&mut self, held: Option<usize>) {
        if let Some(job) = &mut self.job {
            if let Some(news) = job.take() {
                (self.latest, self.refusal) = news;
            }
            self.job.take_if(|job| job.is_over());
        }
        for (place, (card, newest)) in self.cards.iter_mut().zip(&self.latest.cards).enumerate() {
            let shown = card.as_ref().map(|card| &card.suggestion);
            if shown != newest.as_ref() && held != Some(place) {
                *card = newest.clone().map(|suggestion| {
                    let Canvas { board, origin } = suggestion.canvas.clone();
                    let entry = match card {
                        Some(card) => card.entry.changed(board.into(), origin),
                        None => Entry::new(Level::from(board)),
                    };
                    Card { suggestion, entry }
                });
            }
        }
    }

    /// The figures of the level as it is.
    pub fn present(&self) -> Option<&Appraisal> {
        self.latest.present.as_ref()
    }

    /// From 0 to 1, while it runs.
    pub fn progress(&self) -> Option<f32> {
        self.job.as_ref().map(|_| self.began.elapsed().div_duration_f32(TIME).min(1.0))
    }

    /// Keeps the cards.
    pub fn stop(&mut self) {
        self.job = None;
    }

    pub fn has_cards(&self) -> bool {
        self.cards.iter().any(Option::is_some)
    }
}
