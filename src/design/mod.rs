//! Help with designing: why a level is unsolvable, how hard it is, and what a change would do.

mod assessment;
mod rating;

pub use assessment::{Assessment, Grade, assess};
pub use rating::{Basis, Depth, MODEL_VERSION, Rating, Remark, Unrated, rate};
#[cfg(any(test, feature = "internals"))]
pub use rating::{Feature, Measures, Model, Term, estimate};
