//! Counting, over a whole file, what stands above and below its boards.

use std::ops::Range;

use super::gap::{Entry, Gap, Kind};
use super::group::{Grouped, Item};
use super::heading::HeadingVotes;
use super::key::Key;
use super::sides::Sides;
use crate::format::lurd::announces_moves;

/// Where the gaps have one key.
#[derive(Default)]
pub struct KeyVotes {
    /// Nearer to the board before them, or with no board after.
    pub below: usize,
    above: usize,
    undecided: usize,
    in_header: bool,
    pub sides: Sides,
}

impl KeyVotes {
    fn count(&mut self, key: Key, gap: &Gap, is_before_board: bool, boards: usize) {
        let paragraph = gap.paragraph_with(|entry| entry.has_key(key));
        self.sides.count(key, gap, paragraph.as_ref(), is_before_board);
        let Some(paragraph) = paragraph else { return };
        let touches = (gap.touches_previous(&paragraph), gap.touches_next(&paragraph));
        if gap.is_header {
            // With one board there is no pattern, only nearness.
            let is_last = Some(&paragraph) == gap.last_paragraph().as_ref();
            let has_by_line = gap.entries[paragraph.end - 1].is_by_line();
            let is_near = touches.1 || is_last && (key == Key::Title || has_by_line);
            self.in_header = boards > 1 || is_near && !gap.names_collection(&paragraph);
        } else if !is_before_board || touches == (true, false) {
            self.below += 1;
        } else if touches == (false, true) {
            self.above += 1;
        } else {
            self.undecided += 1;
        }
    }

    pub fn total(&self) -> usize {
        self.below + self.above + self.undecided
    }

    pub fn are_above(&self, boards: usize) -> bool {
        let has_majority = 2 * (self.total() + usize::from(self.in_header)) > boards;
        has_majority && (self.above > self.below || self.below == 0 && self.in_header)
    }
}

/// Counts of boards, by what stands around them.
#[derive(Default)]
pub struct Survey {
    pub boards: usize,
    /// Whether there is no text after the last board or moves.
    pub ends_bare: bool,
    pub headings: HeadingVotes,
    pub titles: KeyVotes,
    pub authors: KeyVotes,
    pub paragraph_above: usize,
    pub label_above: usize,
    /// A lone line above, apart from the board before.
    pub line_above: usize,
    /// A line that touches the board and could be its title.
    pub line_on_top: usize,
    pub line_below: usize,
    /// A remark that is all the text below, and does not touch the next board.
    pub lone_remark_below: usize,
    pub last_line_below: Option<Kind>,
}

impl Survey {
    pub fn of(grouped: &Grouped) -> Self {
        let boards = grouped.boards().count();
        let mut survey = Self { boards, ..Self::default() };
        let mut is_after_board = false;
        let blocks = grouped.blocks.iter().map(|b| (&b.text, matches!(b.item, Item::Board(_))));
        for (index, (text, is_before_board)) in blocks.chain([(&grouped.tail, false)]).enumerate() {
            let gap = Gap::new(text.clone(), index == 0);
            survey.titles.count(Key::Title, &gap, is_before_board, boards);
            survey.authors.count(Key::Author, &gap, is_before_board, boards);
            if is_before_board {
                survey.count_above(&gap);
            }
            if std::mem::replace(&mut is_after_board, is_before_board) {
                survey.count_below(&gap, is_before_board);
            }
            survey.ends_bare = gap.last_paragraph().is_none();
        }
        survey
    }

    fn count_above(&mut self, gap: &Gap) {
        self.headings.count(gap);
        self.line_on_top += usize::from(gap.entries.last().is_some_and(Entry::can_be_title));
        let is_apart = |p: &Range<usize>| !gap.touches_previous(p) && !gap.names_collection(p);
        if let Some(last) = gap.last_paragraph().filter(is_apart) {
            self.paragraph_above += 1;
            self.line_above +=
                usize::from(last.len() == 1 && gap.entries[last.start].can_be_title());
            self.label_above += usize::from(gap.entries.iter().any(Entry::is_label));
        }
    }

    fn count_below(&mut self, gap: &Gap, is_before_board: bool) {
        let mut lines = gap.entries.iter().filter(|entry| !entry.is_break());
        let is_lone =
            lines.next().is_some_and(|line| line.kind == Kind::Remark) && lines.next().is_none();
        let is_apart = !is_before_board || gap.entries.last().is_some_and(Entry::is_break);
        self.lone_remark_below += usize::from(is_lone && is_apart);
        let line = gap.entries.first().filter(|e| e.can_be_title() && !announces_moves(e.text));
        self.line_below += usize::from(line.is_some());
        self.last_line_below = line.map(|entry| entry.kind);
    }
}
