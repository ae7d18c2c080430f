//! Help with designing: why a level is unsolvable, how hard it is, and what a change would do.

mod assessment;
mod cause;
mod examination;
mod rating;
#[cfg(test)]
mod tests;
mod what_if;

pub use assessment::{Assessment, Grade, assess};
pub use cause::{Cause, Culprits};
pub use examination::{Examination, examine};
pub use rating::{Basis, Depth, MODEL_VERSION, Rating, Remark, Unrated, rate};
#[cfg(feature = "internals")]
pub use rating::{Feature, Measures, Model, Term, estimate};
pub use what_if::{Case, Gauge, Outcome, Reading, WhatIf};
