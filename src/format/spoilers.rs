//! A collection without its answers.

use std::collections::HashSet;
use std::sync::Arc;

use crate::puzzle::{Collection, Level};

/// No word is this long.
const SURE_LENGTH: usize = 16;

/// Drops every snapshot, since a saved game gives a level away too, and the moves that stand in
/// notes: those of a damaged level, or of a file that keeps them above its boards.
pub fn without_solutions(collection: &Collection) -> Collection {
    let snapshots = collection.levels.iter().flat_map(|level| &level.snapshots);
    let short = snapshots.filter(|snapshot| snapshot.moves.len() < SURE_LENGTH);
    let known: HashSet<_> = short.map(|snapshot| snapshot.moves.to_string()).collect();
    let level = |level: &Arc<Level>| {
        let notes = without_moves(&level.notes, &known);
        if level.snapshots.is_empty() && notes == level.notes {
            return Arc::clone(level);
        }
        Arc::new(Level { notes, snapshots: Vec::new(), ..Level::clone(level) })
    };
    let (title, author) = (collection.title.clone(), collection.author.clone());
    let notes = without_moves(&collection.notes, &known);
    Collection { title, author, notes, levels: collection.levels.iter().map(level).collect() }
}

fn without_moves(notes: &str, known: &HashSet<String>) -> String {
    let (mut is_in_moves, mut has_dropped) = (false, false);
    let is_kept = |line: &&str| {
        let value = line.rsplit(':').next().unwrap_or_default().trim();
        is_in_moves = !value.is_empty()
            && value.bytes().all(|letter| b"lurdLURD".contains(&letter))
            && (is_in_moves || value.len() >= SURE_LENGTH || known.contains(value));
        has_dropped |= is_in_moves;
        !is_in_moves
    };
    let kept = notes.split('\n').filter(is_kept).collect::<Vec<_>>().join("\n");
    if has_dropped { kept.trim_matches('\n').to_owned() } else { kept }
}
