//! Where a file puts a level's text. One gap seldom tells, but a file is consistent with itself.

use std::ops::Range;

use super::gap::{Gap, Kind};
use super::group::Grouped;
use super::heading::{Head, Headings};
use super::key::Key;
use super::survey::Survey;
use crate::format::lurd::announces_moves;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Pattern {
    /// SOK's own: a title line above the board, and all else below.
    #[default]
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

#[derive(Default)]
pub struct Layout {
    pattern: Pattern,
    headings: Option<Headings>,
    /// Where a key changes sides within the file: whether each board has it above.
    sides: Option<(Key, Vec<bool>)>,
}

impl Pattern {
    fn of(survey: &Survey) -> Self {
        let Survey { titles, authors, line_above, line_below, .. } = survey;
        let Survey { boards, ends_bare, .. } = *survey;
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
}

impl Layout {
    pub fn of(grouped: &Grouped) -> Self {
        let survey = Survey::of(grouped);
        let (key, votes) = match survey.titles.total() {
            0 => (Key::Author, &survey.authors),
            _ => (Key::Title, &survey.titles),
        };
        Self {
            pattern: Pattern::of(&survey),
            headings: survey.headings.result(survey.boards, survey.ends_bare),
            sides: votes.sides.mixed().map(|sides| (key, sides)),
        }
    }

    pub fn has_titles_below(&self) -> bool {
        self.pattern == Pattern::TitleBelow
    }

    /// Where, in the gap before a board, the text of that board's level starts.
    pub fn head(&self, gap: &Gap, previous: Previous, board: usize) -> Option<Head> {
        let last = gap.last_paragraph()?;
        let pattern = match &self.sides {
            Some((key, above)) if above[board] => Pattern::KeysAbove(*key),
            Some((Key::Title, _)) => Pattern::KeysBelow,
            Some(_) if matches!(self.pattern, Pattern::KeysAbove(_)) => Pattern::TitleAbove,
            _ => self.pattern,
        };
        let is_free = |p: &Range<usize>| !gap.touches_previous(p) && !gap.names_collection(p);
        let start_of = |p: Option<Range<usize>>| p.filter(is_free).map(|p| p.start);
        let by_title = || title_start(gap, last.clone(), previous).map(Head::at);
        let by_pattern = match pattern {
            Pattern::KeysAbove(key) => keyed_start(gap, key),
            Pattern::LabelAbove => start_of(gap.paragraph_with(|entry| entry.is_label())),
            Pattern::ParagraphAbove => start_of(Some(last.clone())),
            Pattern::TitleBelow => return None,
            Pattern::KeysBelow if !gap.touches_next(&last) => return None,
            Pattern::KeysBelow => None,
            Pattern::TitleOnTop | Pattern::TitleAbove => {
                let by_form = || self.headings?.head(gap, last.clone());
                let is_set_off = !gap.touches_previous(&last) && !gap.is_header;
                let head = if is_set_off {
                    by_title().or_else(by_form)
                } else {
                    by_form().or_else(by_title)
                };
                return head.or((pattern == Pattern::TitleOnTop).then(|| Head::at(last.end - 1)));
            }
        };
        by_pattern.map(Head::at).or_else(by_title)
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
    // A label on its own may head the keys, and any title a by-line.
    let is_title = |&index: &usize| {
        let line = &gap.entries[index];
        line.is_label() || entries[0].is_by_line() && line.can_be_title()
    };
    let before = gap.entries[..paragraph.start].iter().rposition(|entry| !entry.is_break());
    Some(before.filter(is_title).unwrap_or(paragraph.start))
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
