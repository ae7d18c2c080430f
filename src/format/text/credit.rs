//! The ways in which people name an author without an `Author:` key.

use std::sync::Arc;

use crate::puzzle::Level;

const VERBS: [&str; 9] =
    ["created", "designed", "made", "written", "composed", "level", "levels", "puzzle", "puzzles"];
/// Words of a name that have no capital.
const PARTICLES: [&str; 14] =
    ["and", "de", "du", "van", "von", "der", "den", "da", "di", "del", "la", "le", "y", "et"];
const MOST_WORDS: usize = 8;

fn after<'a>(text: &'a str, start: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(start.len())?;
    head.eq_ignore_ascii_case(start).then_some(rest)
}

/// A nickname of one word may be in small letters.
fn is_name(text: &str) -> bool {
    let is_part = |word: &str| {
        !word.starts_with(char::is_lowercase) || PARTICLES.contains(&word) || word.contains('\'')
    };
    let words = text.split_whitespace().count();
    text.starts_with(char::is_alphabetic)
        && (words <= MOST_WORDS && text.split_whitespace().all(is_part)
            || words == 1 && !text.ends_with('.'))
}

/// The name in "by Ann", "(by Ann)" or "Designed by Ann".
pub fn by_line(line: &str) -> Option<&str> {
    let line = line.trim_start_matches([' ', '\t', '-', '–', '—']);
    let line = line.strip_prefix('(').and_then(|line| line.strip_suffix(')')).unwrap_or(line);
    let rest = after(after_verb(line).unwrap_or(line), "by")?.strip_prefix([' ', ':'])?;
    Some(rest.trim()).filter(|name| is_name(name))
}

fn after_verb(line: &str) -> Option<&str> {
    let (word, rest) = line.split_once(' ')?;
    VERBS.iter().any(|verb| verb.eq_ignore_ascii_case(word)).then_some(rest)
}

pub fn has_verb(line: &str) -> bool {
    after_verb(line.trim_start()).is_some()
}

/// The name in a copyright notice, without its signs, years and reservations.
pub fn holder(line: &str) -> Option<&str> {
    let sign = |text| ["copyright", "(c)", "©"].into_iter().find_map(|sign| after(text, sign));
    let is_filler = |symbol: char| symbol.is_ascii_digit() || " \t:：,-–".contains(symbol);
    let mut rest = sign(line.trim_start())?.trim_start_matches(is_filler);
    while let Some(more) = sign(rest).or_else(|| after(rest, "by ")) {
        rest = more.trim_start_matches(is_filler);
    }
    let end = rest.to_ascii_lowercase().find("all rights");
    let name = end.map_or(rest, |end| rest[..end].trim_end_matches([' ', '.']));
    // After "Copyright:" anything is a name. Without the colon it may be a sentence.
    let is_keyed = after(line.trim_start(), "copyright:").is_some();
    let bare = name.trim_end_matches(is_filler);
    let name = if name.len() - bare.len() > 4 { bare } else { name.trim_end_matches([' ', ',']) };
    Some(name).filter(|name| name.contains(char::is_alphabetic) && (is_keyed || is_name(name)))
}

/// A title line that ends with an author.
pub struct Credit<'a> {
    pub title: &'a str,
    pub author: &'a str,
    /// Whether punctuation parts the two, as it does not in "Stand by Me".
    pub is_set_off: bool,
}

pub fn in_title(line: &str) -> Option<Credit<'_>> {
    let at = line.contains('y').then(|| line.rfind("by "))??;
    let (before, author) = (&line[..at], &line[at + "by ".len()..]);
    let (before, author) = match before.strip_suffix('(').zip(author.strip_suffix(')')) {
        Some((before, author)) => (before, author),
        None => (before.strip_suffix(' ')?, author),
    };
    let verbless = before.rsplit_once(' ').filter(|(_, word)| VERBS.contains(word));
    let title =
        verbless.map_or(before, |(rest, _)| rest).trim_end_matches([' ', ',', '-', '–', '—']);
    let unquoted = ['\'', '"'].into_iter().find_map(|q| title.strip_prefix(q)?.strip_suffix(q));
    let is_set_off = unquoted.is_some() || !line[title.len()..at].trim().is_empty();
    let is_idiom = title.rsplit(' ').next().is_some_and(|word| word.eq_ignore_ascii_case(author));
    let title = unquoted.unwrap_or(title);
    (!title.is_empty() && is_name(author) && !is_idiom).then_some(Credit {
        title,
        author,
        is_set_off,
    })
}

/// Moves the authors out of the titles of the levels at these indices. With nothing but "by" to
/// go on, most of the file's titles must have one.
pub fn split_titles(levels: &mut [Arc<Level>], indices: &[usize]) {
    let is_habit = indices.len() > 1 && 2 * indices.len() > levels.len();
    for &index in indices {
        let level = Arc::make_mut(&mut levels[index]);
        if let Some(credit) = in_title(&level.title).filter(|c| c.is_set_off || is_habit) {
            (level.title, level.author) = (credit.title.to_owned(), credit.author.to_owned());
        }
    }
}
