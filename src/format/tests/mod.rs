//! Tests of the formats as a whole, through the module's own interface.

mod damage;
mod dialects;
mod encodings;
mod foreign;
mod legends;
mod misreads;
mod packs;
mod released;
mod round_trip;
mod wrapped;
mod writing;

use super::read::read_with;
use super::*;
use crate::puzzle::{Board, Collection, Level};

/// Solved by `rDD`.
const NOOK: &str = "####\n#@ #\n##$#\n # #\n #.#\n ###\n";
/// Solved by `LL`.
const LANE: &str = "#######\n#. $@ #\n#######\n";

/// Puts the two boards in for `<nook>` and `<lane>`, each on lines of its own.
fn with_boards(text: &str) -> String {
    text.replace("<nook>", NOOK).replace("<lane>", LANE)
}

fn read(bytes: &[u8]) -> Result<Loaded, ReadError> {
    read_with(bytes, ReadOptions::default())
}

fn load(text: &str) -> Loaded {
    read_text(&with_boards(text)).unwrap_or_else(|error| panic!("{error}, reading {text:?}"))
}

fn refusal(text: &str) -> String {
    read_text(&with_boards(text)).unwrap_err().to_string()
}

fn board(rows: &str) -> Board {
    Board::parse(rows).unwrap()
}

fn boards(loaded: &Loaded) -> Vec<Board> {
    loaded.collection.levels.iter().map(|level| level.board.clone()).collect()
}

fn collection(levels: impl IntoIterator<Item = Level>) -> Collection {
    Collection { levels: levels.into_iter().map(Into::into).collect(), ..Collection::default() }
}

/// `title/author/notes` of the collection and then of each level, with `+title=moves/notes` for
/// each snapshot. Empty fields at the end are left out.
fn outline(loaded: &Loaded) -> Vec<String> {
    let fields = |fields: &[&str]| fields.join("/").trim_end_matches('/').to_owned();
    let Collection { title, author, notes, levels } = &loaded.collection;
    let levels = levels.iter().map(|level| {
        let games = level.snapshots.iter().map(|game| {
            fields(&[&format!("+{}={}", game.title, game.moves.marked(game.mark)), &game.notes])
        });
        fields(&[&level.title, &level.author, &level.notes]) + &games.collect::<String>()
    });
    [fields(&[title, author, notes])].into_iter().chain(levels).collect()
}

/// The text must give the nook and then the lane, with this [`outline`], and no warning.
#[track_caller]
fn assert_reads(text: &str, expected: &[&str]) {
    let loaded = load(text);
    assert_eq!(outline(&loaded), expected);
    assert_eq!(boards(&loaded), [board(NOOK), board(LANE)][..expected.len() - 1]);
    assert_eq!(loaded.warnings, []);
}

/// The text must have this one warning, of which `start` is the line and the first words.
#[track_caller]
fn assert_warns(loaded: &Loaded, start: &str) {
    let [warning] = &loaded.warnings[..] else { panic!("{:?}", loaded.warnings) };
    assert!(warning.to_string().starts_with(start), "{warning}");
}
