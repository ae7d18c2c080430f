//! What is to become of each part of a file, and how carefully it must be written.

use std::collections::BTreeSet;

use super::pairing::{Pairing, differing};
use crate::format::places::Part;
use crate::format::{Loaded, Remains};
use crate::puzzle::{Collection, Level};

/// How far to depart from the file's ways so that an edit reads back right. Each includes the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Care {
    /// As the file does it.
    Plain,
    /// New text goes under keys, and a blank line parts new neighbours.
    Guarded,
    /// An untitled level is shielded from the text above it.
    Fenced,
    /// An edited level is written anew, with its text above its board.
    Rewritten,
    /// An edited level is written as in an export.
    Canonical,
}

impl Care {
    /// Returns whether there was more to take.
    fn raise(&mut self) -> bool {
        let more = match self {
            Self::Plain => Self::Guarded,
            Self::Guarded => Self::Fenced,
            Self::Fenced => Self::Rewritten,
            Self::Rewritten | Self::Canonical => Self::Canonical,
        };
        std::mem::replace(self, more) != more
    }
}

#[derive(Clone, Copy)]
pub enum Fate<'a> {
    /// The part stays as it is.
    Kept(Option<&'a Level>),
    Edited {
        old: &'a Level,
        new: &'a Level,
    },
    New(&'a Level),
    /// Only the comments in the part stay.
    Gone,
}

/// A stretch of the new file. Each old part has exactly one.
pub struct Slot<'a> {
    pub part: Option<usize>,
    pub fate: Fate<'a>,
    pub care: Care,
}

impl<'a> Slot<'a> {
    pub fn level(&self) -> Option<&'a Level> {
        match self.fate {
            Fate::Kept(level) => level,
            Fate::Edited { new, .. } | Fate::New(new) => Some(new),
            Fate::Gone => None,
        }
    }
}

/// A collection's own text, without the notes that stand for asides.
#[derive(PartialEq)]
pub struct Heading<'a> {
    pub title: &'a str,
    pub author: &'a str,
    pub notes: String,
}

impl<'a> Heading<'a> {
    /// Also tells which of the asides were in the notes.
    fn of(collection: &'a Collection, asides: &[&str]) -> (Self, Vec<bool>) {
        let mut notes = collection.notes.clone();
        let mut found: Vec<_> = asides.iter().rev().map(|a| take_out(&mut notes, a)).collect();
        found.reverse();
        (Self { title: &collection.title, author: &collection.author, notes }, found)
    }
}

/// Takes some whole lines out of the notes, with the blank line that sets them off.
fn take_out(notes: &mut String, lines: &str) -> bool {
    let is_whole = |&(start, _): &(usize, &str)| {
        notes[..start].chars().next_back().is_none_or(|before| before == '\n')
            && notes[start + lines.len()..].chars().next().is_none_or(|after| after == '\n')
    };
    let Some((start, _)) = notes.rmatch_indices(lines).find(is_whole) else { return false };
    let end = start + lines.len();
    let before = notes[..start].bytes().rev().take(2).take_while(|&byte| byte == b'\n').count();
    let after = notes[end..].bytes().take(2).take_while(|&byte| byte == b'\n').count();
    notes.replace_range(if start > 0 { start - before..end } else { start..end + after }, "");
    true
}

/// Something that did not read back right.
#[derive(Clone, Copy)]
pub enum Fault {
    Header,
    Level(usize),
}

pub struct Plan<'a> {
    pub old_heading: Heading<'a>,
    pub heading: Heading<'a>,
    pub header_care: Care,
    pub slots: Vec<Slot<'a>>,
    new: &'a Collection,
    /// The notes that stand for the asides that are kept.
    asides: Vec<&'a str>,
    is_alike: fn(&Level, &Level) -> bool,
}

impl<'a> Plan<'a> {
    /// `is_alike` compares levels in all that the format holds. `None` if the parts are not those
    /// of these levels.
    pub fn new<P>(
        old: &'a Loaded,
        parts: &'a [Part<P>],
        new: &'a Collection,
        is_alike: fn(&Level, &Level) -> bool,
    ) -> Option<Self> {
        let mut asides: Vec<_> = parts.iter().filter_map(|part| part.aside.as_deref()).collect();
        if parts.len() != asides.len() + old.collection.levels.len() {
            return None;
        }
        let (heading, are_wanted) = Heading::of(new, &asides);
        let (old_heading, were_noted) = Heading::of(&old.collection, &asides);
        let stays: Vec<_> =
            are_wanted.iter().zip(were_noted).map(|(&is, was)| is || !was).collect();

        // A damaged level that has left the notes may have been mended.
        let (mut levels, mut stay) = (old.collection.levels.iter(), stays.iter());
        let (mut sources, mut olds, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for (index, part) in parts.iter().enumerate() {
            let level = match &part.aside {
                None => levels.next().map(|level| &**level),
                Some(_) if stay.next() == Some(&true) => {
                    others.push((index, Fate::Kept(None)));
                    continue;
                }
                Some(notes) => remains(old, notes).map(|remains| &remains.level),
            };
            match level {
                Some(level) => {
                    sources.push(index);
                    olds.push(level);
                }
                None => others.push((index, Fate::Gone)),
            }
        }
        let news: Vec<_> = new.levels.iter().map(|level| &**level).collect();
        let partners = Pairing::new(&olds, &news)
            .by(|level| Some(&level.board).filter(|board| !board.is_empty()))
            .by(|level| Some(&level.title).filter(|title| !title.is_empty()))
            .by_place();
        let levels = partners.iter().zip(&news).map(|(partner, &new)| {
            let Some(index) = *partner else { return (None, Fate::New(new)) };
            let (part, old) = (sources[index], olds[index]);
            let is_same = parts[part].aside.is_none() && is_alike(old, new);
            (Some(part), if is_same { Fate::Kept(Some(new)) } else { Fate::Edited { old, new } })
        });
        let mut is_gone = vec![true; olds.len()];
        partners.iter().flatten().for_each(|&index| is_gone[index] = false);
        let gone = sources.iter().zip(is_gone).filter(|(_, is_gone)| *is_gone);
        others.extend(gone.map(|(&part, _)| (part, Fate::Gone)));
        others.sort_by_key(|&(part, _)| part);

        let slots = interleaved(levels, others);
        let mut wanted = are_wanted.into_iter();
        asides.retain(|_| wanted.next() == Some(true));
        Some(Self { old_heading, heading, header_care: Care::Plain, slots, new, asides, is_alike })
    }

    pub fn faults(&self, found: &Collection) -> Vec<Fault> {
        let (found_levels, wanted) = (&found.levels, &self.new.levels);
        let mut faults: Vec<_> = if found_levels.len() == wanted.len() {
            let is_wrong = |&index: &usize| !(self.is_alike)(&found_levels[index], &wanted[index]);
            (0..wanted.len()).filter(is_wrong).map(Fault::Level).collect()
        } else {
            let (_, wrong) = differing(found_levels, wanted, |a, b| (self.is_alike)(a, b));
            (wrong.start.saturating_sub(1)..=wrong.end).map(Fault::Level).collect()
        };
        let (heading, has_asides) = Heading::of(found, &self.asides);
        if heading != self.heading || has_asides.contains(&false) {
            faults.push(Fault::Header);
        }
        faults
    }

    /// Whether it is edited, or does not follow what it followed.
    fn is_disturbed(&self, index: usize) -> bool {
        let before = index.checked_sub(1).map_or(Some(0), |i| self.slots[i].part.map(|p| p + 1));
        let slot = &self.slots[index];
        !matches!(slot.fate, Fate::Kept(_)) || slot.part != before
    }

    /// Blames what changed at or beside each fault, or else all that changed: readers judge a
    /// layout from the whole file. Returns false if there is no more care to take.
    pub fn take_more_care(&mut self, faults: &[Fault]) -> bool {
        let all = 0..self.slots.len();
        let of_levels: Vec<_> = all.clone().filter(|&i| self.slots[i].level().is_some()).collect();
        let slot_of = |level: usize| of_levels.get(level).copied().unwrap_or(all.end);
        let (mut suspects, mut is_header_suspect) = (BTreeSet::new(), false);
        for fault in faults {
            let around = match *fault {
                Fault::Header => 0..slot_of(0) + 1,
                Fault::Level(0) => 0..slot_of(1) + 1,
                Fault::Level(level) => slot_of(level - 1)..slot_of(level + 1) + 1,
            };
            is_header_suspect |= around.start == 0;
            match *fault {
                Fault::Level(level) if self.is_edited(slot_of(level)) => {
                    suspects.insert(slot_of(level));
                }
                _ => suspects.extend(around.filter(|index| all.contains(index))),
            }
        }
        self.raise(suspects, is_header_suspect) || self.raise(all, true)
    }

    fn is_edited(&self, index: usize) -> bool {
        self.slots.get(index).is_some_and(|slot| !matches!(slot.fate, Fate::Kept(_)))
    }

    fn raise(&mut self, slots: impl IntoIterator<Item = usize>, header: bool) -> bool {
        let mut is_raised = header && self.heading != self.old_heading && self.header_care.raise();
        for index in slots {
            is_raised |= self.is_disturbed(index) && self.slots[index].care.raise();
        }
        is_raised
    }
}

fn remains<'a>(loaded: &'a Loaded, notes: &str) -> Option<&'a Remains> {
    let mut all = loaded.warnings.iter().filter_map(|warning| warning.remains.as_deref());
    all.find(|remains| remains.notes == notes)
}

/// Puts each of the other parts after as many old parts as it was after before.
fn interleaved<'a>(
    levels: impl Iterator<Item = (Option<usize>, Fate<'a>)>,
    others: Vec<(usize, Fate<'a>)>,
) -> Vec<Slot<'a>> {
    let slot = |part, fate| Slot { part, fate, care: Care::Plain };
    let (mut slots, mut others, mut placed) = (Vec::new(), others.into_iter().peekable(), 0);
    for (part, fate) in levels {
        while let Some((other, fate)) = others.next_if(|&(other, _)| other <= placed) {
            slots.push(slot(Some(other), fate));
            placed += 1;
        }
        slots.push(slot(part, fate));
        placed += usize::from(part.is_some());
    }
    slots.extend(others.map(|(other, fate)| slot(Some(other), fate)));
    slots
}
