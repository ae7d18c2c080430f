//! Any collection comes back from SOK whole, and from the other formats in what they hold.

use std::sync::Arc;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::puzzle::arbitrary::seeded;
use crate::puzzle::{
    Direction, ForeignBoard, Mode, Moves, Snapshot, Step, StepKind, Tile, Variant,
};

/// Pieces that mean something to a reader, with `~` between.
const PIECES: &str = "\n~\n~\n\n~ ~\t~\r~\0~\u{1a}~\u{feff}~\u{a0}~\u{2028}~;~:~::~：~>~'~\"~\\~\\\"~|~#~\
    ####~#@$.#~5#|#@$.#|5#~---~*~.~7~Level 7~r~rDD~LL~dull~lrlrlrlrlrlrlrlr~[]~(~)~Solution~Moves: ~\
    Title: ~Author: ~Collection: ~Name: ~Game: Hexoban~Game: Sokoban~Comment:~Comment-End:~Board:~\
    Board-End:~Date: ~[soko=3,1]~a$.~[/soko]~```~[code]~</pre>~<SokobanLevels>~&amp;~]]>~Url: ~\
    Email: ~\u{c}~####################~Solution LL~; LL~<br>~[code=~\u{3000}~Comment-End~by Ann~[b]~[/b]~(c) Ann~L, L ; home~***~Copyright~word~Two words~é~倉";

fn text() -> impl Strategy<Value = String> {
    let pieces = vec(select(PIECES.split('~').collect::<Vec<_>>()), 1..6);
    prop_oneof![
        3 => Just(String::new()),
        2 => select(&["Hall", "Solution", "12", "One line\nand another"][..]).prop_map(String::from),
        6 => pieces.prop_map(|pieces| pieces.concat()),
        1 => vec(any::<char>(), 1..5).prop_map(String::from_iter),
    ]
}

fn any_board() -> impl Strategy<Value = Board> {
    let tile = prop_oneof![Just(Tile::Floor), Just(Tile::Wall), select(&Tile::ALL[..])];
    prop_oneof![
        3 => vec(vec(tile, 0..6), 0..6).prop_map(|rows| Board::from_rows(&rows).unwrap()),
        2 => select(&[NOOK, LANE, " # #|# @ #| # #"][..]).prop_map(board),
    ]
}

fn snapshot() -> impl Strategy<Value = Snapshot> {
    use StepKind::{Change, Jump, Push, Walk};
    let step = (select(&[Walk, Walk, Push, Push, Jump, Change][..]), select(&Direction::ALL[..]));
    let step = step.prop_map(|(kind, direction)| Step::new(kind, direction));
    let steps = prop_oneof![3 => vec(step.clone(), 0..4), 1 => vec(step, 0..90)];
    (text(), text(), steps, any::<bool>(), 0..40_usize).prop_map(
        |(title, notes, steps, back, mark)| {
            // Only a reverse game can open with a jump.
            let is_reverse = back || steps.first().is_some_and(|step| step.kind() == Jump);
            let mode = if is_reverse { Mode::Reverse } else { Mode::Forward };
            let mark = Some(mark).filter(|&mark| mark < steps.len());
            Snapshot { title, notes, moves: Moves { mode, steps }, mark }
        },
    )
}

fn level() -> impl Strategy<Value = Level> {
    let variant = proptest::option::weighted(0.1, select(&Variant::ALL[..]));
    (text(), text(), text(), any_board(), vec(snapshot(), 0..3), variant).prop_map(
        |(title, author, notes, board, snapshots, variant)| {
            let rows = rows::visible_rows(&board);
            let foreign =
                variant.map(|variant| ForeignBoard { variant, rows: rows.collect() }.into());
            Level { title, author, notes, board, snapshots, foreign }
        },
    )
}

fn any_collection(least: usize) -> impl Strategy<Value = Collection> {
    (text(), text(), text(), vec(level(), least..4)).prop_map(|(title, author, notes, levels)| {
        Collection { title, author, notes, ..collection(levels) }
    })
}

fn changed(collection: &Collection, change: impl Fn(&mut Level)) -> Collection {
    let mut collection = collection.clone();
    collection.levels.iter_mut().map(Arc::make_mut).for_each(change);
    collection
}

/// What is read back must be `expected`, and the losses must tell whether that is the original.
fn check(original: &Collection, format: Format, dash_floor: bool, expected: &Collection) {
    let Written { text, losses } =
        write(original, format, WriteOptions { dash_floor, ..WriteOptions::default() });
    let loaded = read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(&loaded.collection, expected, "\n{text}");
    assert_eq!(loaded.warnings, [], "\n{text}");
    assert_eq!(losses.is_empty(), original == expected);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn sok_holds_everything(levels in any_collection(0), dash_floor: bool) {
        check(&levels, Format::Sok, dash_floor, &levels);
    }

    #[test]
    fn xsb_and_rle_hold_all_but_snapshots(levels in any_collection(1), dash_floor: bool) {
        let expected = changed(&levels, |level| level.snapshots.clear());
        check(&levels, Format::Xsb, dash_floor, &expected);
        check(&levels, Format::Rle, dash_floor, &expected);
    }

    #[test]
    fn mf8_holds_boards_titles_and_authors(levels in any_collection(1)) {
        let levels = changed(&levels, |level| level.foreign = None);
        let bare = changed(&levels, |level| (level.snapshots, level.notes) = Default::default());
        check(&levels, Format::Mf8, false, &Collection { notes: String::new(), ..bare });
    }

    #[test]
    fn slc_holds_boards_titles_authors_and_the_header(levels in any_collection(1)) {
        let text = write(&levels, Format::Slc, WriteOptions::default()).text;
        let after = read(text.as_bytes()).unwrap().collection;
        let is_barred = |c| c < ' ' && !"\t\n\r".contains(c) || "\u{fffe}\u{ffff}".contains(c);
        let legal = |text: &str| text.replace(is_barred, "\u{fffd}");
        prop_assert_eq!(
            [after.title, after.author, after.notes],
            [&levels.title, &levels.author, &levels.notes].map(|text| legal(text))
        );
        prop_assert_eq!(after.levels.len(), levels.levels.len());
        for (index, (old, new)) in levels.levels.iter().zip(&after.levels).enumerate() {
            prop_assert_eq!((&new.board, &new.author), (&old.board, &legal(&old.author)));
            prop_assert!(new.title.starts_with(&legal(&old.title)));
            prop_assert!(after.levels[..index].iter().all(|other| other.title != new.title));
        }
    }
}
