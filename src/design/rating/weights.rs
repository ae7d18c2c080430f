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
    typical: 0.31959,
    terms: [
        // Surprise
        Term { typical: 2.705, weight: 0.03278 },
        // Away
        Term { typical: 1.407, weight: 0.02684 },
        // Traps
        Term { typical: 0.000, weight: 0.00000 },
        // BoxChanges
        Term { typical: 2.146, weight: 0.05461 },
        // Freedom
        Term { typical: 0.265, weight: -0.10309 },
        // Footwork
        Term { typical: 1.251, weight: 0.12385 },
        // Fences
        Term { typical: 0.189, weight: 0.08508 },
        // Boxes
        Term { typical: 1.492, weight: 0.06204 },
    ],
};
