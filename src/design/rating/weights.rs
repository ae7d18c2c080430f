//! Written by `benches/fit/difficulty.rs`.

use super::model::{Model, Term};

/// For a level whose shortest solutions and traps are all known.
pub const WHOLE: Model = Model {
    typical: 0.31770,
    terms: [
        // Surprise
        Term { typical: 2.528, weight: 0.05263 },
        // Away
        Term { typical: 1.386, weight: 0.01494 },
        // Traps
        Term { typical: 0.963, weight: 0.02228 },
        // BoxChanges
        Term { typical: 2.055, weight: 0.03126 },
        // Freedom
        Term { typical: 1.186, weight: -0.02009 },
        // Footwork
        Term { typical: 1.158, weight: 0.10924 },
        // Fences
        Term { typical: 0.154, weight: 0.10127 },
        // Boxes
        Term { typical: 1.479, weight: 0.07396 },
    ],
};

/// For a level of which one solution is known.
pub const ONE_SOLUTION: Model = Model {
    typical: 0.31894,
    terms: [
        // Surprise
        Term { typical: 2.688, weight: 0.03687 },
        // Away
        Term { typical: 1.403, weight: 0.02418 },
        // Traps
        Term { typical: 0.000, weight: 0.00000 },
        // BoxChanges
        Term { typical: 2.151, weight: 0.05504 },
        // Freedom
        Term { typical: 0.259, weight: -0.11960 },
        // Footwork
        Term { typical: 1.250, weight: 0.11661 },
        // Fences
        Term { typical: 0.191, weight: 0.09220 },
        // Boxes
        Term { typical: 1.490, weight: 0.05667 },
    ],
};
