//! Help with designing: why a level is unsolvable, how hard it is, what a change would do, and
//! searches for better levels and new ones.

mod appraisal;
mod assessment;
mod cause;
mod examination;
mod generate;
mod rating;
mod suggest;
mod sweep;
#[cfg(test)]
mod tests;
mod what_if;

pub use appraisal::{Appraisal, Score};
pub use assessment::{Assessment, Grade, assess};
pub use cause::{Cause, Culprits};
pub use examination::{Examination, examine};
pub use generate::{DIFFICULTIES, Generated, NoLevels, Recipe, Target, generate};
#[cfg(feature = "internals")]
pub use rating::{Basis, Depth, Feature, Measures, Model, Term, Unrated, estimate, rate};
pub use rating::{MODEL_VERSION, Rating, Remark};
pub use suggest::{
    Changeable, NoSuggestion, Proof, Request, Suggestion, Suggestions, Wish, suggest,
};
pub use sweep::Effort;
pub use what_if::{Case, Gauge, Outcome, Reading, WhatIf};
