//! `Key: value` lines.

use super::lines::Lines;

/// The keys that the reader acts on. A line with any other stays in the notes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Title,
    /// A title, where there is no other.
    Name,
    Collection,
    Author,
    Game,
    Comment,
    CommentEnd,
    /// Opens the rows of a draft that does not look like a board.
    Board,
    BoardEnd,
}

const NAMES: [(&str, Key); 12] = [
    ("title", Key::Title),
    ("name", Key::Name),
    ("collection", Key::Collection),
    ("set", Key::Collection),
    ("author", Key::Author),
    ("game", Key::Game),
    ("comment", Key::Comment),
    ("comment-end", Key::CommentEnd),
    ("comment_end", Key::CommentEnd),
    ("comment end", Key::CommentEnd),
    ("board", Key::Board),
    ("board-end", Key::BoardEnd),
];

/// Splits a line at its first colon, with any `;` before it dropped.
pub fn split(line: &str) -> Option<(&str, &str)> {
    let (name, value) = if line.is_ascii() {
        let colon = line.bytes().position(|byte| byte == b':')?;
        (&line[..colon], &line[colon + 1..])
    } else {
        line.split_once([':', '：'])?
    };
    Some((name.trim_start().trim_start_matches(';').trim(), value.trim()))
}

impl Key {
    pub fn of(line: &str) -> Option<(Self, &str)> {
        let Some((name, value)) = split(line) else {
            // No prose is this one word, so it does without its colon.
            return line.eq_ignore_ascii_case("comment-end").then_some((Self::CommentEnd, ""));
        };
        let (_, key) = NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        Some((*key, value))
    }

    pub fn is_on(self, line: &str) -> bool {
        Self::of(line).is_some_and(|(key, _)| key == self)
    }
}

/// Whether a line is a property, such as `Solver time: 0:02`, and so not a title such as
/// `Prologue: the hall`. Only the words tell them apart.
pub fn is_property(line: &str) -> bool {
    const WORDS: &str = "author authors blog boxorder comments copyright created date description \
        difficulty e-mail email goalorder homepage http https id info licence license limit mail \
        moves note notes optimality optimizer pushes rating region size solution solver source \
        time url version view web website";
    let is_known = |word: &str| WORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    split(line).is_some_and(|(name, value)| {
        value.is_empty() && !name.ends_with(char::is_numeric)
            || name.split(' ').any(is_known)
            || Key::of(line).is_some()
    })
}

/// Given the lines after a `Comment:`, the comment's own and those after its `Comment-End:`.
/// `None` if it has no end before the next one starts.
pub fn comment_block<'a>(start: &Lines<'a>) -> Option<(Lines<'a>, Lines<'a>)> {
    let mut lines = start.clone();
    loop {
        let here = lines.clone();
        match Key::of(lines.next()?.text) {
            Some((Key::Comment, _)) => return None,
            Some((Key::CommentEnd, _)) => return Some((start.up_to(&here), lines)),
            _ => {}
        }
    }
}
