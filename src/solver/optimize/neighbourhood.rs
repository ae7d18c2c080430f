//! Which layouts of boxes count as near a stretch of the solution.
//!
//! They are too many to list, and few of them can be reached. So each is tested when the search
//! meets it, against the layouts along the stretch.

use super::floor::{Cell, Floor, Push, Stage};

/// A radius that does not limit.
pub const ANYWHERE: u32 = u32::MAX;
/// One more than the most boxes that may stray.
const CAPACITY: usize = 6;

/// A layout is a bit for each cell, in so many words.
pub fn words(floor: &Floor) -> usize {
    floor.size().div_ceil(64)
}

pub fn toggle(layout: &mut [u64], cell: Cell) {
    layout[cell / 64] ^= 1 << (cell % 64);
}

pub fn cells(words: impl Iterator<Item = u64>) -> impl Iterator<Item = Cell> {
    words.enumerate().flat_map(|(index, word)| {
        let rests = std::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| index * 64 + rest.trailing_zeros() as Cell)
    })
}

/// How a layout differs from one on the stretch.
#[derive(Clone, Copy, Default)]
struct Difference {
    len: usize,
    /// Boxes that the stretch's layout lacks, and the boxes that it has instead.
    strays: [u32; CAPACITY],
    homes: [u32; CAPACITY],
}

impl Difference {
    /// After a box has moved, unless more than `most` would then be astray.
    fn after(mut self, from: u32, to: u32, most: usize) -> Option<Self> {
        let stray = self.strays[..self.len].iter().position(|&cell| cell == from);
        let home = self.homes[..self.len].iter().position(|&cell| cell == to);
        match (stray, home) {
            (Some(stray), Some(home)) => {
                self.len -= 1;
                (self.strays[stray], self.homes[home]) =
                    (self.strays[self.len], self.homes[self.len]);
            }
            (Some(stray), None) => self.strays[stray] = to,
            (None, Some(home)) => self.homes[home] = from,
            (None, None) if self.len < most => {
                (self.strays[self.len], self.homes[self.len]) = (to, from);
                self.len += 1;
            }
            (None, None) => return None,
        }
        (self.len <= most).then_some(self)
    }

    /// Whether each stray can be given a home and a radius that reaches it. Radii run from large
    /// to small, so the first few are the ones to use.
    fn fits(mut self, radii: &[u32], floor: &Floor) -> bool {
        let Some(last) = self.len.checked_sub(1) else { return true };
        if radii[last] == ANYWHERE {
            return true;
        }
        self.len = last;
        (0..=last).flat_map(|stray| (0..=last).map(move |home| (stray, home))).any(
            |(stray, home)| {
                floor.distance(self.strays[stray] as Cell, self.homes[home] as Cell) <= radii[last]
                    && {
                        let mut rest = self;
                        (rest.strays[stray], rest.homes[home]) =
                            (self.strays[last], self.homes[last]);
                        rest.fits(radii, floor)
                    }
            },
        )
    }
}

pub struct Neighbourhood<'a> {
    floor: &'a Floor,
    radii: &'a [u32],
    /// The layouts along the stretch, its start and end included.
    path: Vec<u64>,
    /// From the layout in focus to those on the path that one push could bring near.
    anchors: Vec<Difference>,
    /// The layout in focus has a stray to spare, which may go anywhere.
    allows_all: bool,
}

impl<'a> Neighbourhood<'a> {
    pub fn new(
        floor: &'a Floor,
        radii: &'a [u32],
        start: &Stage,
        pushes: impl Iterator<Item = Push>,
    ) -> Self {
        let mut layout = vec![0; words(floor)];
        start.boxes().for_each(|cell| toggle(&mut layout, cell));
        let mut path = layout.clone();
        for push in pushes {
            toggle(&mut layout, push.from());
            toggle(&mut layout, push.to(floor));
            path.extend(&layout);
        }
        Self {
            floor,
            radii: &radii[..radii.len().min(CAPACITY - 1)],
            path,
            anchors: Vec::new(),
            allows_all: false,
        }
    }

    pub fn first(&self) -> &[u64] {
        &self.path[..words(self.floor)]
    }

    pub fn last(&self) -> &[u64] {
        &self.path[self.path.len() - words(self.floor)..]
    }

    /// Prepares to judge pushes from a layout. Returns the work done.
    pub fn focus(&mut self, layout: &[u64]) -> usize {
        self.anchors.clear();
        let most = self.radii.len() + 1;
        let (mut index, mut work) = (0, 0);
        while let Some(other) = self.path.get(index * layout.len()..(index + 1) * layout.len()) {
            let strays = || layout.iter().zip(other).map(|(ours, theirs)| ours & !theirs);
            let len = strays().map(|word| word.count_ones() as usize).sum();
            self.allows_all = self.radii.get(len) == Some(&ANYWHERE);
            if self.allows_all {
                break;
            } else if len <= most {
                let homes = layout.iter().zip(other).map(|(ours, theirs)| theirs & !ours);
                let mut difference = Difference { len, ..Difference::default() };
                cells(strays())
                    .enumerate()
                    .for_each(|(n, cell)| difference.strays[n] = cell as u32);
                cells(homes).enumerate().for_each(|(n, cell)| difference.homes[n] = cell as u32);
                self.anchors.push(difference);
            }
            // Each push along the path changes the count by one at most.
            index += len.saturating_sub(most).max(1);
            work += 3 * layout.len();
        }
        work + 50 * self.anchors.len()
    }

    /// Whether a push from the layout in focus stays in the neighbourhood.
    pub fn allows(&self, from: Cell, to: Cell) -> bool {
        self.allows_all
            || self.anchors.iter().any(|anchor| {
                let after = anchor.after(from as u32, to as u32, self.radii.len());
                after.is_some_and(|after| after.fits(self.radii, self.floor))
            })
    }
}
