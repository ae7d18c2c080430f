//! Which side of a box the pusher is on, where that matters even on an empty board.

use super::bits::{Bits, Cell};

/// A box's cell, and the part of the floor around it that the pusher is in. A box in a doorway
/// has two stances, and most have one. Only moving the box itself changes its stance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stance(u32);

impl Stance {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The parts are branches of a depth-first tree of the floor, so each is a range of its numbers.
pub struct Stances {
    /// By cell, its number in the tree.
    order: Vec<u32>,
    /// By cell, its first stance. One more ends the list.
    first: Vec<u32>,
    /// By stance, the first number of its part and the part's size. A cell's first stance takes
    /// whatever the others leave.
    parts: Vec<(u32, u32)>,
}

impl Stances {
    pub fn new<const N: usize>(floor: &Bits<N>, stride: i16, size: usize) -> Self {
        let mut order = vec![0; size];
        let mut branches = Vec::new();
        let mut count = 0;
        for root in floor.cells() {
            if order[root.index()] != 0 {
                continue;
            }
            count += 1;
            order[root.index()] = count;
            // A cell, how many neighbours it has tried, and the least number that its branch touches.
            let mut stack = vec![(root, 0, count)];
            while let Some((cell, tried, low)) = stack.last_mut() {
                if let Some(&by) = [1, -1, stride, -stride].get(*tried) {
                    let next = cell.offset(by);
                    *tried += 1;
                    if floor.contains(next) && order[next.index()] != 0 {
                        *low = order[next.index()].min(*low);
                    } else if floor.contains(next) {
                        count += 1;
                        order[next.index()] = count;
                        stack.push((next, 0, count));
                    }
                    continue;
                }
                let (number, low) = (order[cell.index()], *low);
                stack.pop();
                if let Some((parent, _, parent_low)) = stack.last_mut() {
                    *parent_low = low.min(*parent_low);
                    if low >= order[parent.index()] {
                        branches.push((parent.index(), number, count + 1 - number));
                    }
                }
            }
        }
        branches.sort_unstable();
        let mut branches = branches.into_iter().peekable();
        let (mut first, mut parts) = (vec![0], Vec::new());
        for (cell, &number) in order.iter().enumerate() {
            parts.extend((number != 0).then_some((0, 0)));
            while let Some((_, start, length)) = branches.next_if(|branch| branch.0 == cell) {
                parts.push((start, length));
            }
            first.push(parts.len() as u32);
        }
        Self { order, first, parts }
    }

    pub fn count(&self) -> usize {
        self.parts.len()
    }

    /// Both cells must be floor.
    #[inline]
    pub fn of(&self, cell: Cell, pusher: Cell) -> Stance {
        let (first, end) = (self.first[cell.index()], self.first[cell.index() + 1]);
        let holds_pusher = |&stance: &u32| {
            let (start, length) = self.parts[stance as usize];
            self.order[pusher.index()].wrapping_sub(start) < length
        };
        Stance((first + 1..end).find(holds_pusher).unwrap_or(first))
    }

    pub fn at(&self, cell: Cell) -> impl Iterator<Item = Stance> {
        (self.first[cell.index()]..self.first[cell.index() + 1]).map(Stance)
    }
}
