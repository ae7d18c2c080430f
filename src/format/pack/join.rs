//! Making one collection of several files.

use std::sync::Arc;

use super::gather::Member;
use super::order::natural_order;
use crate::format::budget::Budget;
use crate::format::error::{ReadError, Warning};
use crate::format::loaded::Loaded;
use crate::format::text::{append_line, append_paragraph};
use crate::puzzle::{Collection, Level};

/// How many of the files without levels a warning names.
const MOST_NAMED: usize = 5;

pub fn sorted(mut members: Vec<Member>) -> impl Iterator<Item = Member> {
    members.sort_by(|a, b| natural_order(&a.name, &b.name));
    members.into_iter()
}

/// `name` is the pack's own, and `read` reads one of its files.
pub fn join(
    name: &str,
    members: Vec<Member>,
    read: impl Fn(&[u8]) -> Result<Loaded, ReadError>,
) -> Result<Loaded, ReadError> {
    let (mut parts, mut others, mut first_error) = (Vec::new(), Vec::new(), None);
    let mut whole = Loaded::default();
    let mut budget = Budget::default();
    for Member { name, bytes } in sorted(members) {
        match bytes.and_then(|bytes| read(&bytes)) {
            Ok(mut part) => {
                let size = part.collection.levels.iter().map(|level| size(level)).sum();
                budget.spend(size, 1).map_err(|error| error.within(&name))?;
                let before = whole.level_lines.len();
                for mut warning in part.warnings.drain(..) {
                    warning.remains.iter_mut().for_each(|remains| remains.place += before);
                    whole.warnings.push(warning.within(&name));
                }
                let file = Arc::<str>::from(name);
                whole.level_files.extend(part.level_lines.iter().map(|_| Arc::clone(&file)));
                whole.level_lines.extend(&part.level_lines);
                if matches!(whole.encoding, "" | "UTF-8") {
                    whole.encoding = part.encoding;
                }
                parts.push((file, part.collection));
            }
            Err(error) if error.is_limit() || name.is_empty() => return Err(error.within(&name)),
            Err(error) if error.means_no_levels() => others.push(name),
            Err(error) => {
                whole.warnings.push(error.as_warning().within(&name));
                first_error.get_or_insert(error.within(&name));
            }
        }
    }
    if whole.level_lines.is_empty() {
        return Err(first_error.unwrap_or(ReadError::NoLevelFiles));
    }
    if !others.is_empty() {
        let more = others.len().saturating_sub(MOST_NAMED);
        let more = if more > 0 { format!(" and {more} more") } else { String::new() };
        let names = others[..others.len().min(MOST_NAMED)].join(", ");
        let message = format!("no level was found in {names}{more}");
        whole.warnings.push(Warning::new(0, message));
    }
    whole.collection = match <[_; 1]>::try_from(parts) {
        Ok([(_, only)]) => only,
        Err(parts) => merged(name, parts),
    };
    Ok(whole)
}

fn size(level: &Level) -> usize {
    let steps: usize = level.snapshots.iter().map(|snapshot| snapshot.moves.len()).sum();
    level.board.width() * level.board.height() + steps
}

/// What all the files say of their collection is the whole's. The rest goes to their levels, or
/// to the notes, so that no credit is lost.
fn merged(name: &str, parts: Vec<(Arc<str>, Collection)>) -> Collection {
    let shared = |field: fn(&Collection) -> &String| {
        let first = parts.first().map(|(_, part)| field(part));
        first.filter(|&first| parts.iter().all(|(_, part)| field(part) == first)).cloned()
    };
    let mut whole = Collection {
        title: shared(|part| &part.title).unwrap_or_default(),
        author: shared(|part| &part.author).unwrap_or_default(),
        notes: shared(|part| &part.notes).unwrap_or_default(),
        levels: Vec::new(),
    };
    let (shares_title, shares_notes) = (!whole.title.is_empty(), !whole.notes.is_empty());
    if !shares_title {
        name.clone_into(&mut whole.title);
    }
    for (file, Collection { title, author, notes, mut levels }) in parts {
        let mut title = if shares_title { String::new() } else { title };
        let notes = if shares_notes { String::new() } else { notes };
        if author != whole.author {
            let uncredited = levels.iter_mut().filter(|level| level.author.is_empty());
            uncredited.for_each(|level| Arc::make_mut(level).author.clone_from(&author));
        }
        if let [only] = &mut levels[..] {
            let level = Arc::make_mut(only);
            if level.title.is_empty() {
                level.title = Some(std::mem::take(&mut title))
                    .filter(|title| !title.is_empty())
                    .unwrap_or_else(|| stem(&file).to_owned());
            }
            if !title.is_empty() {
                append_line(&mut level.notes, &format!("Collection: {title}"));
            }
            append_paragraph(&mut level.notes, &notes);
        } else if !levels.is_empty() {
            let (first, title) =
                (whole.levels.len() + 1, if title.is_empty() { stem(&file) } else { &title });
            let heading = format!("Levels {first} to {}: {title}", first + levels.len() - 1);
            append_paragraph(&mut whole.notes, &heading);
            append_paragraph(&mut whole.notes, &notes);
        }
        whole.levels.extend(levels);
    }
    whole
}

/// A file's name without its extension. In `screen.12` the number is part of the name.
pub fn stem(path: &str) -> &str {
    let name = path.rsplit('/').next().unwrap_or(path);
    match name.rsplit_once('.') {
        Some((stem, end)) if !stem.is_empty() && end.starts_with(char::is_alphabetic) => {
            stem.strip_suffix(".tar").unwrap_or(stem)
        }
        _ => name,
    }
}
