//! Saving: making a file hold a collection while changing as little of it as can be.
//!
//! Nothing is remembered from when the file was opened. It is read again, and its levels are
//! matched with the collection's by value ([`pairing`], [`plan`]). So a save works the same after
//! a recovery, an undone reload or a search on the command line.
//!
//! [`lines`] and [`elements`] then splice the edits into the text, and [`transcript`] turns that
//! into bytes, copying all that is kept. They may guess, because the result is read back. What
//! comes back wrong is written again with more [`Care`](plan::Care), and if that does not help
//! the file is written afresh.

mod elements;
mod lines;
mod pairing;
mod plan;
mod rows;
mod transcript;

#[cfg(test)]
mod tests;

use std::fmt;

use super::places::Places;
use super::read::read_with;
use super::{Format, Loaded, Loss, ReadOptions, WriteOptions, Written, loss, write};
use crate::puzzle::Collection;
use plan::Plan;
use transcript::{Splice, Transcript};

/// What a file must hold after a save.
#[derive(Debug)]
pub struct Revised {
    /// The same as before, if there is nothing to save.
    pub bytes: Vec<u8>,
    pub losses: Vec<Loss>,
    /// Set if more has changed than was edited.
    pub rewrite: Option<Rewrite>,
}

/// Why a save could not keep to the file's own form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewrite {
    /// The name of the encoding that it had.
    Encoding(&'static str),
    Layout,
}

/// A clause, to follow the file's name.
impl fmt::Display for Rewrite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Encoding(name) => write!(f, "is now in UTF-8, since {name} cannot hold its text"),
            Self::Layout => {
                f.write_str("is written afresh, since its layout cannot hold the edits")
            }
        }
    }
}

/// Revises the bytes of a file. `format` is for one that no longer holds levels. `None` if it is
/// of a kind that is only read.
pub fn revise(
    old: &[u8],
    collection: &Collection,
    format: Format,
    options: ReadOptions,
) -> Option<Revised> {
    let (Ok(loaded), Some(transcript)) = (read_with(old, options), Transcript::of(old, options))
    else {
        return Some(afresh(collection, format, options, "\n"));
    };
    let format = loaded.format?;
    if loaded.collection == *collection {
        return Some(Revised { bytes: old.to_vec(), losses: Vec::new(), rewrite: None });
    }
    let in_utf8 = || {
        let unicode = transcript.in_utf8().filter(|_| format != Format::Slc)?;
        let rewrite = Some(Rewrite::Encoding(loaded.encoding));
        Some(Revised { rewrite, ..spliced(&unicode, &loaded, collection)? })
    };
    let revised = spliced(&transcript, &loaded, collection).or_else(in_utf8);
    Some(revised.unwrap_or_else(|| afresh(collection, format, options, transcript.line_end())))
}

fn spliced(transcript: &Transcript, old: &Loaded, new: &Collection) -> Option<Revised> {
    match &old.places {
        Places::Unknown => None,
        Places::Lines(parts) => {
            let file = lines::File::new(transcript.text(), parts, old);
            let plan = Plan::new(old, parts, new, |found, wanted| found == wanted)?;
            let (bytes, _) = until_right(transcript, old.options, plan, |plan| file.splice(plan))?;
            Some(Revised { bytes, losses: Vec::new(), rewrite: None })
        }
        Places::Elements(parts) => {
            let file = elements::File::new(transcript, parts, old.options)?;
            let held = elements::held(new);
            let plan = Plan::new(old, parts, &held, elements::is_alike)?;
            let (bytes, found) =
                until_right(transcript, old.options, plan, |plan| file.splice(plan))?;
            let losses = loss::between(new, &Collection { notes: held.notes.clone(), ..found });
            Some(Revised { bytes, losses, rewrite: None })
        }
    }
}

/// The first bytes that read back as planned, and what they hold.
fn until_right(
    transcript: &Transcript,
    options: ReadOptions,
    mut plan: Plan,
    splice: impl Fn(&Plan) -> Splice,
) -> Option<(Vec<u8>, Collection)> {
    const ATTEMPTS: usize = 8;
    for _ in 0..ATTEMPTS {
        let bytes = transcript.bytes(&splice(&plan))?;
        let found = read_with(&bytes, options).map(|loaded| loaded.collection).unwrap_or_default();
        let faults = plan.faults(&found);
        if faults.is_empty() && !found.levels.is_empty() {
            return Some((bytes, found));
        } else if !plan.take_more_care(&faults) {
            break;
        }
    }
    None
}

/// The text formats are one family, and SOK is the one that holds everything.
fn afresh(
    collection: &Collection,
    format: Format,
    options: ReadOptions,
    line_end: &str,
) -> Revised {
    let written = |format| {
        write(collection, format, WriteOptions { legend: options.legend, ..Default::default() })
    };
    let Written { text, losses } = Some(written(format))
        .filter(|own| own.losses.is_empty() || format == Format::Slc)
        .unwrap_or_else(|| written(Format::Sok));
    Revised { bytes: text.replace('\n', line_end).into(), losses, rewrite: Some(Rewrite::Layout) }
}
