//! What the written text looks like, and what each format drops.

use super::*;

fn sample() -> Collection {
    let text = "Set: Cellars\nAuthor: A\nUrl: a.example\n\nLane\n\n<lane>Author: B\n\nEasy.\n\n\
                Solution\nLL\n\nSolver: none\n";
    load(text).collection
}

fn written(collection: &Collection, format: Format) -> (String, Vec<String>) {
    let Written { text, losses } = write(collection, format, WriteOptions::default());
    assert_eq!(read_text(&text).map(|loaded| loaded.format).ok().flatten(), Some(format));
    (text, losses.iter().map(Loss::to_string).collect())
}

#[test]
fn sok_is_plain_for_ordinary_text() {
    let (text, losses) = written(&sample(), Format::Sok);
    let expected = "Collection: Cellars\nAuthor: A\n\nUrl: a.example\n\nLane\n\n<lane>Author: B\n\n\
                    Easy.\n\nSolution\nLL\n\nSolver: none\n";
    assert_eq!(text.split_once("\n\n").unwrap().1, with_boards(expected));
    assert_eq!(losses, [""; 0]);
}

#[test]
fn text_that_other_programs_would_take_for_a_board_or_moves_is_never_alone_on_a_line() {
    let level =
        Level { title: "News 2".into(), notes: "1.2.03\n-----".into(), ..board(LANE).into() };
    let expected = "<lane>Title: News 2\nComment:\n\\\"1.2.03\"\n\\\"-----\"\nComment-End:\n";
    assert!(sok_text(&collection([level])).ends_with(&with_boards(expected)));
}

#[test]
fn moves_wrap_at_seventy() {
    let text = sok_text(&load("<lane>\nSolution\n40(rl)LL").collection);
    assert!(text.ends_with(&format!("\n{}\n{}LL\n", "rl".repeat(35), "rl".repeat(5))));
}

#[test]
fn xsb_and_rle_use_keys_and_drop_snapshots() {
    let expected = "Collection: Cellars\nAuthor: A\nComment:\nUrl: a.example\nComment-End:\n\n\
                    <lane>Title: Lane\nAuthor: B\nComment:\nEasy.\nComment-End:\n";
    let losses = vec!["1 solution or saved game".to_owned()];
    assert_eq!(written(&sample(), Format::Xsb), (with_boards(expected), losses.clone()));
    let encoded = expected.replace("<lane>", "7#|#.-$@-#|7#\n");
    assert_eq!(written(&sample(), Format::Rle), (encoded, losses));
}

#[test]
fn mf8_drops_notes_too() {
    let (text, losses) = written(&sample(), Format::Mf8);
    assert!(
        text.ends_with("[soko=7,3]\nHHHHHHH\nH._$a_H\nHHHHHHH\n[/soko]\nTitle: Lane\nAuthor: B\n")
    );
    assert_eq!(
        losses,
        ["1 solution or saved game", "the notes of 1 level", "the collection's notes"]
    );
}

#[test]
fn slc_has_its_sizes_contacts_and_unique_ids() {
    let (text, losses) = written(&sample(), Format::Slc);
    assert!(text.contains("<Description></Description>\n  <Url>a.example</Url>"));
    assert!(text.contains(r#"<Level Id="Lane" Width="7" Height="3" Copyright="B">"#));
    assert_eq!(losses, ["1 solution or saved game", "the notes of 1 level"]);

    let level = |title: &str| Level { title: title.into(), ..board("#|-|#").into() };
    let (text, losses) = written(&collection(["", "1", "A", "A", "A (2)"].map(level)), Format::Slc);
    assert_eq!(outline(&load(&text))[1..], ["1 (2)", "1", "A", "A (3)", "A (2)"]);
    assert!(text.contains("<L> </L>"));
    assert_eq!(losses, ["the exact title of 1 level", "a level without a title (1 gets a number)"]);
}

#[test]
fn only_sok_holds_a_collection_with_no_levels() {
    let empty = Collection { title: "Soon".into(), notes: "Ideas".into(), ..Collection::default() };
    assert_eq!(read_text(&sok_text(&empty)).unwrap().collection, empty);
    let losses = write(&empty, Format::Slc, WriteOptions::default()).losses;
    assert_eq!(losses[0].to_string(), "this collection (it has no levels)");
}

#[test]
fn a_level_is_copied_without_its_spoilers() {
    let level = &sample().levels[0];
    let keys = "Title: Lane\nAuthor: B\n";
    assert_eq!(level_text(level, CopyStyle::Plain), format!("{LANE}{keys}"));
    assert_eq!(level_text(level, CopyStyle::Mail), format!("{}{keys}", LANE.replace(' ', "-")));
    assert_eq!(level_text(level, CopyStyle::Rle), "7#|#.-$@-#|7#\n");
    assert_eq!(outline(&load(&level_text(level, CopyStyle::Mf8))), ["", "Lane/B"]);
}
