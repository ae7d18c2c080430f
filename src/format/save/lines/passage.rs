//! A board or some moves with the text around it, or a header, as lines that can be edited.

use std::ops::Range;

use super::page::Line;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Above,
    Below,
}

#[derive(Clone, Debug, Default)]
pub struct Passage<'a> {
    pub lines: Vec<Line<'a>>,
    /// The rows or the moves. A header has none, and all its text is below them.
    pub core: Range<usize>,
}

impl<'a> Passage<'a> {
    pub fn around(core: Vec<Line<'a>>) -> Self {
        Self { core: 0..core.len(), lines: core }
    }

    pub fn core_texts(&self) -> Vec<&str> {
        self.lines[self.core.clone()].iter().map(|line| &*line.text).collect()
    }

    /// Lines that are the same as before keep their bytes.
    pub fn set_core(&mut self, mut core: Vec<Line<'a>>) {
        for (new, old) in core.iter_mut().zip(&self.lines[self.core.clone()]) {
            if new.text.trim_end() == old.text.trim_end() {
                new.clone_from(old);
            }
        }
        let range = self.core.start..self.core.start + core.len();
        self.lines.splice(std::mem::replace(&mut self.core, range), core);
    }

    /// The indices of the lines that are neither core nor hidden.
    pub fn text(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.lines.len()).filter(|&i| !self.core.contains(&i) && !self.lines[i].is_hidden())
    }

    pub fn side_of(&self, index: usize) -> Side {
        if index < self.core.start { Side::Above } else { Side::Below }
    }

    /// From the first line of text on one side to the last.
    pub fn written(&self, side: Side) -> Option<Range<usize>> {
        let is_there =
            |&index: &usize| self.side_of(index) == side && !self.lines[index].is_blank();
        Some(self.text().find(is_there)?..self.text().rfind(is_there)? + 1)
    }

    /// How many blank lines part the core from the text on one side.
    pub fn gap(&self, side: Side) -> usize {
        let is_blank = |line: &&Line| line.is_blank();
        match side {
            Side::Above => self.lines[..self.core.start].iter().rev().take_while(is_blank).count(),
            Side::Below => self.lines[self.core.end..].iter().take_while(is_blank).count(),
        }
    }

    /// The side tells where lines go that would touch a core of no lines.
    pub fn insert(&mut self, side: Side, at: usize, lines: Vec<Line<'a>>) {
        if side == Side::Above {
            self.core = self.core.start + lines.len()..self.core.end + lines.len();
        }
        self.lines.splice(at..at, lines);
    }

    /// Adds the first text on a side, so many blank lines from the core.
    pub fn open(&mut self, side: Side, gap: usize, lines: Vec<Line<'a>>) {
        let blanks = vec![Line::new(""); gap];
        match side {
            Side::Above => self.insert(side, self.core.start, [lines, blanks].concat()),
            Side::Below => self.insert(side, self.lines.len(), [blanks, lines].concat()),
        }
    }

    /// Takes out lines of text, given in ascending order.
    pub fn remove(&mut self, indices: &[usize]) {
        let above = indices.partition_point(|&index| index < self.core.start);
        self.core = self.core.start - above..self.core.end - above;
        let mut all = 0..;
        self.lines.retain(|_| all.next().is_some_and(|i| indices.binary_search(&i).is_err()));
    }

    /// Takes out lines of text, and the blank lines that only set them off.
    pub fn erase(&mut self, indices: &[usize]) {
        let (mut gone, mut is_after_gap, mut is_after_erased) = (Vec::new(), true, false);
        for (index, line) in self.lines.iter().enumerate() {
            let is_blank = line.is_blank() && !self.core.contains(&index);
            if indices.binary_search(&index).is_ok() {
                gone.push(index);
                is_after_erased = true;
            } else if is_blank && is_after_erased && is_after_gap {
                gone.push(index);
            } else {
                (is_after_gap, is_after_erased) = (is_blank, false);
            }
        }
        self.remove(&gone);
        while self.lines.len() > self.core.end && self.lines.pop_if(|l| l.is_blank()).is_some() {}
    }
}
