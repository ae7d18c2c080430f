//! A key that stands above some boards and below others, as in a file that has been added to.
//!
//! A level has one title. So if there is one for each board, they pair off in order.

use std::ops::Range;

use super::gap::Gap;
use super::key::Key;

/// The lines with the key between two boards.
#[derive(Clone, Copy, Default)]
struct Stretch {
    count: u8,
    /// Whether the last could be the next board's, and whether it could be the one before's.
    can_rise: bool,
    can_fall: bool,
}

#[derive(Default)]
pub struct Sides {
    /// One above each board.
    above: Vec<Stretch>,
    /// Since the last board.
    open: Stretch,
}

impl Sides {
    /// Takes the next gap, and the last `paragraph` in it that has the key.
    pub fn count(
        &mut self,
        key: Key,
        gap: &Gap,
        paragraph: Option<&Range<usize>>,
        is_before_board: bool,
    ) {
        if let Some(paragraph) = paragraph {
            let count = gap.entries.iter().filter(|entry| entry.has_key(key)).take(3).count();
            let (previous, next) = (gap.touches_previous(paragraph), gap.touches_next(paragraph));
            let heads_first_level = || {
                key == Key::Title
                    && gap.last_paragraph().as_ref() == Some(paragraph)
                    && !gap.names_collection(paragraph)
            };
            self.open = Stretch {
                count: self.open.count.saturating_add(count as u8),
                can_rise: is_before_board
                    && (next || if gap.is_header { heads_first_level() } else { !previous }),
                can_fall: previous || !next || !is_before_board,
            };
        }
        if is_before_board {
            self.above.push(std::mem::take(&mut self.open));
        }
    }

    /// Whether each board has its line above it, if they pair off and not all on one side.
    pub fn mixed(&self) -> Option<Vec<bool>> {
        let mut sides = vec![false; self.above.len()];
        let (mut below, mut has_risen) = (self.open, false);
        for (side, &above) in sides.iter_mut().zip(&self.above).rev() {
            *side = match below.count - u8::from(has_risen) {
                0 if above.can_rise => true,
                1 if has_risen || below.can_fall => false,
                _ => return None,
            };
            (below, has_risen) = (above, *side);
        }
        (sides.contains(&true) && sides.contains(&false)).then_some(sides)
    }
}
