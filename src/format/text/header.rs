//! The text before the first level.

use super::credit;
use super::gap::{Entry, LONGEST_TITLE};
use super::key::Key;
use super::notes::{Keys, holder, notes, take_title_line};
use crate::puzzle::{Collection, Variant};

/// Fills in the collection's title, author and notes, and returns the header's `Game:`.
///
/// Unless the file is signed, a copyright notice stands in for the author. A header that credits
/// somebody has the collection's name as its first line, if no key gives another.
pub fn read(entries: &[Entry], is_signed: bool, collection: &mut Collection) -> Option<Variant> {
    let has = |wanted: &Key| entries.iter().any(|entry| entry.has_key(*wanted));
    let title_key = [Key::Collection, Key::Title, Key::Name].into_iter().find(has);
    let mut holder = holder(entries).filter(|_| !is_signed).map(String::from);
    let mut entries = entries.to_vec();
    let mut title_line = String::new();
    if let Some(index) = name_line(&entries).filter(|_| title_key.is_none() && !is_signed) {
        let credit = credit::in_title(entries[index].text.trim_start());
        if let Some(credit) = credit.filter(|_| holder.is_none() && !has(&Key::Author)) {
            (title_line, holder) = (credit.title.to_owned(), Some(credit.author.to_owned()));
            entries.remove(index);
        } else if holder.is_some() || has(&Key::Author) {
            title_line = take_title_line(&mut vec![entries.remove(index)]);
        }
    }
    let mut keys = Keys::default();
    collection.notes = notes(&entries, |key, value| match key {
        _ if Some(key) == title_key => keys.take(Key::Title, value),
        Key::Title => false,
        _ => keys.take(key, value),
    });
    collection.title = keys.title.unwrap_or(title_line);
    collection.author = keys.author.filter(|a| !a.is_empty()).or(holder).unwrap_or_default();
    keys.game
}

/// The first line, unless it starts some running text.
fn name_line(entries: &[Entry]) -> Option<usize> {
    let index = entries.iter().position(|entry| !entry.is_break())?;
    let (line, next) = (&entries[index], entries.get(index + 1));
    let runs_on = |next: &Entry| next.can_be_title() && next.text.starts_with(char::is_lowercase);
    let is_name = line.can_be_title()
        && line.text.chars().count() <= LONGEST_TITLE
        && !line.text.ends_with(['.', ',', ':'])
        && !next.is_some_and(runs_on);
    is_name.then_some(index)
}
