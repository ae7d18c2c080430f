//! Where a file puts a level's text. One gap seldom tells, but a file is consistent with itself.

use std::ops::Range;

use super::gap::{Entry, Gap, Kind};
use super::group::{Grouped, Item};
use super::key::Key;
use crate::format::lurd::announces_moves;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// SOK's own: a title line above the board, and all else below.
    TitleAbove,
    /// The same, with the title on top of every board and nothing to set it off from other text.
    TitleOnTop,
    /// All below, and each level has a `Title:`.
    KeysBelow,
    /// All below, starting with a title line.
    TitleBelow,
    /// All above, from the paragraph with this key on.
    KeysAbove(Key),
    /// All above, from a line such as `Level 12` on.
    LabelAbove,
    /// A paragraph above.
    ParagraphAbove,
}

/// What a gap comes straight after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Previous {
    UntitledBoard,
    BoardWithTitleLine,
    Other,
}

/// Where the gaps have one key.
#[derive(Default)]
struct KeyVotes {
    /// Nearer to the board before them, or with no board after.
    below: usize,
    above: usize,
    undecided: usize,
    in_header: bool,
}

impl KeyVotes {
    fn count(&mut self, key: Key, gap: &Gap, is_before_board: bool, boards: usize) {
        let Some(paragraph) = gap.paragraph_with(|entry| entry.has_key(key)) else { return };
        let touches = (gap.touches_previous(&paragraph), gap.touches_next(&paragraph));
        if gap.is_header {
            // With one board there is no pattern, only nearness.
            let is_last = Some(&paragraph) == gap.last_paragraph().as_ref();
            let is_near = touches.1 || is_last && key == Key::Title;
            self.in_header = boards > 1 || is_near && !gap.names_collection(&paragraph);
        } else if !is_before_board || touches == (true, false) {
            self.below += 1;
        } else if touches == (false, true) {
            self.above += 1;
        } else {
            self.undecided += 1;
        }
    }

    fn total(&self) -> usize {
        self.below + self.above + self.undecided
    }

    fn are_above(&self, boards: usize) -> bool {
        let has_majority = 2 * (self.total() + usize::from(self.in_header)) > boards;
        has_majority && (self.above > self.below || self.below == 0 && self.in_header)
    }
}

/// Counts of boards, by what stands around them.
#[derive(Default)]
struct Survey {
    titles: KeyVotes,
    authors: KeyVotes,
    paragraph_above: usize,
    label_above: usize,
    /// A lone line above, apart from the board before.
    line_above: usize,
    /// A line that touches the board and could be its title.
    line_on_top: usize,
    line_below: usize,
    /// A remark that is all the text below, and does not touch the next board.
    lone_remark_below: usize,
    last_line_below: Option<Kind>,
}

impl Survey {
    fn count_above(&mut self, gap: &Gap) {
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

impl Layout {
    pub fn of(grouped: &Grouped) -> Self {
        let boards = grouped.boards().count();
        let mut survey = Survey::default();
        let mut is_after_board = false;
        let mut ends_bare = false;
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
            ends_bare = gap.last_paragraph().is_none();
        }

        let Survey { titles, authors, line_above, line_below, .. } = &survey;
        let is_all_on_top = boards > 1 && survey.line_on_top == boards;
        let has_titles_below = survey.last_line_below.is_some_and(|kind| {
            (boards > 1 && !is_all_on_top || kind == Kind::Remark) && titles.total() == 0
        });
        let is_all_above = boards > 1 && ends_bare && survey.paragraph_above == boards;
        if titles.are_above(boards) && (boards > 1 || authors.below == 0) {
            Self::KeysAbove(Key::Title)
        } else if titles.total() == 0 && authors.are_above(boards) {
            Self::KeysAbove(Key::Author)
        } else if is_all_above {
            if survey.label_above == boards { Self::LabelAbove } else { Self::ParagraphAbove }
        } else if has_titles_below && 2 * line_below > boards && 2 * line_above <= boards
            || boards > 1
                && survey.lone_remark_below == boards
                && survey.label_above.max(*line_above) < boards
        {
            Self::TitleBelow
        } else if titles.total() >= boards && 2 * line_above < boards {
            Self::KeysBelow
        } else if is_all_on_top {
            Self::TitleOnTop
        } else {
            Self::TitleAbove
        }
    }

    /// Where, in the gap before a board, the text of that board's level starts.
    pub fn head_start(self, gap: &Gap, previous: Previous) -> Option<usize> {
        let last = gap.last_paragraph()?;
        let is_free = |p: &Range<usize>| !gap.touches_previous(p) && !gap.names_collection(p);
        let start_of = |p: Option<Range<usize>>| p.filter(is_free).map(|p| p.start);
        let by_layout = match self {
            Self::KeysAbove(key) => keyed_start(gap, key),
            Self::LabelAbove => start_of(gap.paragraph_with(|entry| entry.is_label())),
            Self::ParagraphAbove => start_of(Some(last.clone())),
            Self::TitleBelow => return None,
            Self::TitleOnTop => {
                return title_start(gap, last.clone(), previous).or(Some(last.end - 1));
            }
            Self::KeysBelow if !gap.touches_next(&last) => return None,
            Self::KeysBelow | Self::TitleAbove => None,
        };
        by_layout.or_else(|| title_start(gap, last, previous))
    }
}

fn keyed_start(gap: &Gap, key: Key) -> Option<usize> {
    let paragraph = gap.paragraph_with(|entry| entry.has_key(key))?;
    let entries = &gap.entries[paragraph.clone()];
    if gap.names_collection(&paragraph) || entries.iter().filter(|e| e.has_key(key)).count() > 1 {
        // No break parts the header from the first level's keys.
        let index = entries.iter().rposition(|entry| entry.has_key(key))?;
        return gap.touches_next(&paragraph).then_some(paragraph.start + index);
    } else if gap.touches_previous(&paragraph) && !gap.touches_next(&paragraph) {
        return None;
    }
    // A label on its own may head the keys.
    let before = gap.entries[..paragraph.start].iter().rposition(|entry| !entry.is_break());
    Some(before.filter(|&index| gap.entries[index].is_label()).unwrap_or(paragraph.start))
}

/// SOK's rule for title lines, widened to paragraphs that clearly head the board.
fn title_start(gap: &Gap, last: Range<usize>, previous: Previous) -> Option<usize> {
    let (first, final_line) = (&gap.entries[last.start], &gap.entries[last.end - 1]);
    let (touches_previous, touches_next) = (gap.touches_previous(&last), gap.touches_next(&last));
    if last.len() == 1 && first.can_be_title() {
        let is_title_below = previous == Previous::UntitledBoard
            && touches_previous
            && !touches_next
            && first.kind == Kind::Remark;
        let is_property = touches_previous && first.text.contains(':') && !first.is_label();
        (!is_title_below && !is_property).then_some(last.start)
    } else if !touches_previous && (first.is_label() || touches_next && !gap.is_header) {
        Some(last.start)
    } else {
        let is_title =
            final_line.is_label() || final_line.is_prose() && final_line.unquoted().is_some();
        // With no blank lines at all, a file with title lines has one after the last level's keys.
        let follows_keys = previous == Previous::BoardWithTitleLine
            && touches_next
            && final_line.can_be_title()
            && gap.entries[..last.end - 1].last().is_some_and(|entry| !entry.can_be_title());
        (follows_keys || is_title && (touches_next || final_line.kind == Kind::Remark))
            .then_some(last.end - 1)
    }
}

/// Which line, in the gap before some moves, is their title.
pub fn snapshot_title(gap: &Gap) -> Option<usize> {
    let last = gap.last_paragraph()?;
    let line = &gap.entries[last.end - 1];
    let is_announcement = line.is_prose()
        && announces_moves(line.text)
        && (gap.touches_next(&last) || line.text.ends_with(':'));
    let is_alone = last.len() == 1 && line.can_be_title();
    // A remark straight under a board is that board's.
    let is_boards = gap.touches_previous(&last) && line.kind == Kind::Remark;
    (is_announcement || is_alone && !is_boards).then_some(last.end - 1)
}
