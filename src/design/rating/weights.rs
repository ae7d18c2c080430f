//! The weights of the features.

use super::model::{Model, Term};

/// For a level whose shortest solutions and traps are all known.
pub const WHOLE: Model = Model {
    typical: 0.318,
    terms: [
        Term { typical: 2.4, weight: 0.055 },
        Term { typical: 1.1, weight: 0.016 },
        Term { typical: 1.0, weight: 0.025 },
        Term { typical: 1.9, weight: 0.03 },
        Term { typical: 0.5, weight: -0.04 },
        Term { typical: 1.1, weight: 0.09 },
        Term { typical: 0.2, weight: 0.06 },
        Term { typical: 1.5, weight: 0.06 },
    ],
};

/// For a level of which one solution is known.
pub const ONE_SOLUTION: Model = Model {
    typical: 0.318,
    terms: [
        Term { typical: 2.4, weight: 0.055 },
        Term { typical: 1.1, weight: 0.016 },
        Term { typical: 1.0, weight: 0.025 },
        Term { typical: 1.9, weight: 0.03 },
        Term { typical: 0.5, weight: -0.04 },
        Term { typical: 1.1, weight: 0.09 },
        Term { typical: 0.2, weight: 0.06 },
        Term { typical: 1.5, weight: 0.06 },
    ],
};
