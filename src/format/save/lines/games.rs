//! A level's solutions and saved games.

use super::fields::{self, Field};
use super::notes;
use super::page::Line;
use super::passage::Passage;
use crate::format::save::pairing::Pairing;
use crate::format::save::plan::Care;
use crate::format::text::write::{MOVES_PER_LINE, snapshot_text};
use crate::puzzle::{Level, Snapshot};

/// The lines for a level's snapshots, given a passage for each of those that it had.
pub fn revised<'a>(
    old: &[Snapshot],
    passages: &[Passage<'a>],
    level: &Level,
    care: Care,
) -> Vec<Line<'a>> {
    let [olds, news] = [old, &level.snapshots].map(|all| all.iter().collect::<Vec<_>>());
    let partners = Pairing::new(&olds, &news)
        .by(|snapshot| Some(&snapshot.moves))
        .by(|snapshot| Some(&snapshot.title))
        .by_place();
    let (mut lines, mut is_kept) = (Vec::new(), vec![false; old.len()]);
    for (index, (new, partner)) in news.into_iter().zip(partners).enumerate() {
        let fresh = || Line::all(&snapshot_text(level, index, care == Care::Plain));
        let kept = partner.and_then(|partner| {
            let passage = match passages[partner].clone() {
                passage if olds[partner] == new => passage,
                passage if care == Care::Plain => edited(passage, olds[partner], new, &fresh())?,
                _ => return None,
            };
            is_kept[partner] = true;
            Some(passage.lines)
        });
        lines.extend(kept.unwrap_or_else(|| [vec![Line::new("")], fresh()].concat()));
    }
    let gone = passages.iter().zip(is_kept).filter(|(_, is_kept)| !is_kept);
    lines.extend(gone.flat_map(|(passage, _)| &passage.lines).filter(|l| l.is_hidden()).cloned());
    lines
}

/// `None` if the snapshot needs the form that it has in `fresh`, where it is written anew.
fn edited<'a>(
    mut passage: Passage<'a>,
    old: &Snapshot,
    new: &Snapshot,
    fresh: &[Line],
) -> Option<Passage<'a>> {
    let is_ordinary =
        matches!(fresh, [title, moves, ..] if title.text == new.title && !moves.text.contains(':'));
    if old.title != new.title {
        (is_ordinary && fields::overwrite(&mut passage, Field::Title, &old.title, &new.title))
            .then_some(())?;
    }
    if (&old.moves, old.mark) != (&new.moves, new.mark) {
        let [old, new] =
            [old, new].map(|snapshot| snapshot.moves.marked(snapshot.mark).to_string());
        passage.set_core(wrapped(&passage.core_texts(), &old, &new).filter(|_| is_ordinary)?);
    }
    if old.notes != new.notes && !notes::overwrite(&mut passage, &old.notes, &new.notes) {
        notes::erase(&mut passage, &old.notes).then_some(())?;
        notes::add(&mut passage, &new.notes, &notes::Habit::paragraph());
    }
    Some(passage)
}

/// The new moves, after the key that the old ones had and as wide as they were.
fn wrapped<'a>(lines: &[&str], old: &str, new: &str) -> Option<Vec<Line<'a>>> {
    let first = lines.first()?.trim_end();
    let key = first.rfind([':', ';', ' ']).map_or("", |end| &first[..=end]);
    let start = &first[key.len()..];
    if start.is_empty() || !old.get(..start.len())?.eq_ignore_ascii_case(start) {
        return None;
    }
    let width = match lines {
        [_] => {
            if old.len() > MOVES_PER_LINE {
                new.len()
            } else {
                MOVES_PER_LINE
            }
        }
        _ => start.len(),
    };
    let margin = if key.contains(char::is_alphabetic) { "" } else { key };
    let prefixes = std::iter::once(key).chain(std::iter::repeat(margin));
    let line = |(moves, prefix): (&[u8], &str)| {
        Line::new(format!("{prefix}{}", String::from_utf8_lossy(moves)))
    };
    Some(new.as_bytes().chunks(width.max(1)).zip(prefixes).map(line).collect())
}
