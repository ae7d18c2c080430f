//! The cards: each keeps its place, only ever gets better, and differs from the others.

use super::edits::Edits;
use super::request::{Changeable, Request, Wish};
use crate::design::appraisal::{Appraisal, Score};
use crate::puzzle::{Canvas, Square};

/// A better version of a level.
#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    pub canvas: Canvas,
    /// The canvas's squares that differ from the level's.
    pub changed: Vec<Square>,
    pub edits: Edits,
    pub appraisal: Appraisal,
    pub proof: Option<Proof>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    /// No start that is allowed in this room scores more.
    HardestStart,
    /// No smaller number of the allowed edits makes the level solvable.
    FewestEdits,
}

impl Proof {
    pub fn sentence(self) -> &'static str {
        match self {
            Self::HardestStart => "Proved: the room allows no harder start",
            Self::FewestEdits => "Proved: no fewer edits will do",
        }
    }
}

/// What one card is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lane {
    pub most_edits: usize,
    /// Moves of the boxes and the pusher do not count against `most_edits`.
    pub any_start: bool,
    /// For an easier level: the share of the way down to the least score that it should go.
    pub descent: f64,
}

impl Lane {
    const ANYTHING: Self = Self { most_edits: usize::MAX, any_start: false, descent: 0.0 };
    pub const START: Self = Self { most_edits: 0, any_start: true, descent: 0.0 };

    /// From the most modest to the boldest. `images` is how many edits the symmetry makes of one.
    pub fn all(request: &Request, may: Changeable, has_start: bool, images: usize) -> Vec<Self> {
        let edits = |count: usize| Self { most_edits: count * images, ..Self::ANYTHING };
        let bold = |count: usize| Self { any_start: may.boxes, ..edits(count) };
        let easier = |descent| Self { descent, ..edits(3) };
        // With fewer than four cards, the first ones here are kept.
        let wanted = match request.wish {
            Wish::Solvable | Wish::Trim => [Self::ANYTHING; 4],
            Wish::Easier => [0.45, 0.15, 0.3, 0.6].map(easier),
            _ if request.wish == Wish::HardestStart || !has_start => [Self::START; 4],
            _ if may == Changeable::BOXES => [Self::START, edits(1), edits(2), Self::START],
            _ if may.boxes => [bold(4), Self::START, edits(1), edits(3)],
            _ => [bold(5), edits(1), edits(2), edits(3)],
        };
        let mut lanes: Vec<_> = wanted.into_iter().cycle().take(request.count).collect();
        lanes.sort_by_key(|lane| (lane.any_start, lane.most_edits, lane.descent.to_bits()));
        lanes
    }

    /// How many more pieces may move. `None` if the edits are too many already.
    pub fn spare(self, edits: &Edits) -> Option<usize> {
        let counted = if self.any_start { edits.in_room() } else { edits.count() };
        // The outline is part of the designer's picture, so the walls that close it count.
        let spare = self.most_edits.checked_sub(counted + edits.closing_walls)?;
        Some(if self.any_start { usize::MAX } else { spare })
    }
}

/// What suggestions are ranked by.
#[derive(Clone, Copy, Debug)]
pub struct Standard {
    pub wish: Wish,
    pub score: Score,
    /// The score of the level as it is, if it can be solved.
    pub present: Option<f64>,
}

impl Standard {
    /// How far a score lies from the present one down to the least, from 0 to 1.
    pub fn descent(self, score: f64) -> f64 {
        self.present
            .map_or(0.0, |present| (present - score) / (present - 1.0).max(self.score.step()))
    }

    /// Greater is better. `None` if the suggestion does not do what was asked.
    pub fn worth(self, lane: Lane, edits: &Edits, score: f64) -> Option<f64> {
        lane.spare(edits)?;
        let (count, step) = (edits.count() as f64, self.score.step());
        match (self.wish, self.present) {
            (Wish::Solvable, _) => {
                Some(score - 1e6 * count - if edits.closing_walls > 0 { 5e5 } else { 0.0 })
            }
            (Wish::Trim, _) => Some(count + score / 1e6),
            (Wish::Easier, Some(present)) => {
                let miss = (self.descent(score) - lane.descent).abs();
                (score <= present - step).then_some(-miss - 0.05 * count)
            }
            // Fewer edits only break ties, or the hardest start might not be the one shown.
            (_, present) => present.is_none_or(|present| score >= present + step).then(|| {
                score
                    - step
                        * if lane == Lane::START {
                            1e-6 * count
                        } else {
                            0.2 * edits.in_room() as f64 + 0.01 * count
                        }
            }),
        }
    }
}

pub struct Shelf {
    pub standard: Standard,
    pub lanes: Vec<Lane>,
    /// One for each lane.
    pub cards: Vec<Option<Suggestion>>,
}

impl Shelf {
    pub fn new(standard: Standard, lanes: Vec<Lane>) -> Self {
        Self { standard, cards: vec![None; lanes.len()], lanes }
    }

    fn score(&self, card: &Suggestion) -> f64 {
        card.appraisal.score(self.standard.score)
    }

    fn held(&self, place: usize) -> Option<f64> {
        let card = self.cards[place].as_ref()?;
        self.standard.worth(self.lanes[place], &card.edits, self.score(card))
    }

    /// The card that a suggestion would replace: the one like it or, failing that, the first blank
    /// or else the weakest that it beats.
    pub fn place_for(&self, edits: &Edits, score: f64) -> Option<usize> {
        let wins = |&place: &usize| {
            let worth = self.standard.worth(self.lanes[place], edits, score);
            worth.is_some() && worth > self.held(place)
        };
        let is_alike = |&place: &usize| {
            self.cards[place].as_ref().is_some_and(|card| card.edits.are_alike(edits))
        };
        let places = 0..self.lanes.len();
        let mut alike = places.clone().filter(is_alike).peekable();
        if alike.peek().is_some() {
            let alike: Vec<_> = alike.collect();
            // A start that beats all others must be shown, even at the price of a resemblance.
            let may_resemble = alike.len() == 1 || self.is_best_start(edits, score);
            return alike.into_iter().find(wins).filter(|_| may_resemble);
        }
        let held = |place: usize| self.held(place).unwrap_or(f64::MIN);
        let worth = |place: usize| self.standard.worth(self.lanes[place], edits, score);
        // Among blanks, an easier level takes the one whose aim it is nearest.
        let nearness = |place| if self.standard.wish == Wish::Easier { worth(place) } else { None };
        places.filter(wins).min_by(|&a, &b| {
            held(a)
                .total_cmp(&held(b))
                .then(nearness(b).partial_cmp(&nearness(a)).unwrap_or(std::cmp::Ordering::Equal))
        })
    }

    /// Gives the cards for which the level's own room had no start to changes of the room.
    pub fn reassign_starts(&mut self) {
        let edits = self.lanes.iter().map(|lane| lane.most_edits).filter(|&edits| edits > 0).min();
        for (lane, _) in self.lanes.iter_mut().zip(&self.cards).filter(|(_, card)| card.is_none()) {
            if *lane == Lane::START {
                lane.most_edits = edits.unwrap_or(1);
            }
        }
    }

    /// Whether any start in the level's own room with this score might get a card.
    pub fn has_room_for(&self, score: f64) -> bool {
        (0..self.lanes.len()).any(|place| {
            let worth = self.standard.worth(self.lanes[place], &Edits::default(), score);
            worth.is_some() && worth > self.held(place)
        })
    }

    fn is_best_start(&self, edits: &Edits, score: f64) -> bool {
        let starts = self.suggestions().filter(|card| card.edits.in_room() == 0);
        edits.in_room() == 0 && starts.map(|card| self.score(card)).all(|other| score > other)
    }

    /// Whether the shelf took it.
    pub fn offer(&mut self, suggestion: Suggestion) -> bool {
        let Some(place) = self.place_for(&suggestion.edits, self.score(&suggestion)) else {
            return false;
        };
        // A repair makes every longer one pointless.
        if self.standard.wish == Wish::Solvable {
            let count = suggestion.edits.count();
            if self.suggestions().any(|card| card.edits.count() < count) {
                return false;
            } else if self.suggestions().any(|card| card.edits.count() > count) {
                self.cards.fill(None);
                return self.offer(suggestion);
            }
        }
        self.cards[place] = Some(suggestion);
        true
    }

    pub fn suggestions(&self) -> impl Iterator<Item = &Suggestion> {
        self.cards.iter().flatten()
    }

    pub fn prove(&mut self, proof: Proof, holds: impl Fn(&Suggestion) -> bool) {
        for card in self.cards.iter_mut().flatten().filter(|card| holds(card)) {
            card.proof = Some(proof);
        }
    }

    /// Best first. Of easier levels, that is the easiest.
    pub fn ranked(&self) -> Vec<Suggestion> {
        let rank = |card: &Suggestion| match self.standard.wish {
            Wish::Harder | Wish::HardestStart => self.score(card),
            Wish::Easier => -self.score(card),
            Wish::Solvable | Wish::Trim => {
                self.standard.worth(Lane::ANYTHING, &card.edits, self.score(card)).unwrap_or(0.0)
            }
        };
        let mut ranked: Vec<_> = self.suggestions().cloned().collect();
        ranked.sort_by(|a, b| rank(b).total_cmp(&rank(a)));
        ranked
    }
}
