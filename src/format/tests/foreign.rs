//! Other games' boards, and SokoSave's files.

use super::*;
use crate::puzzle::Variant;

/// A box pushed once to the left, with a second push undone.
pub const SAVED_GAME: &str =
    "1\n/games/cellar.sokomaze\n64 2 1\n2L\n0 0\n1 1\n4 9\n9H\nHADB2@3H\n9H\n9H\n";
const HONEYCOMB: &str = "--#-#-#\n-#-@---#\n#-.-$-#\n-#-#-#";

fn variant(text: &str) -> Option<Variant> {
    load(text).collection.levels[0].foreign.as_ref().map(|foreign| foreign.variant)
}

#[test]
fn other_games_are_known_by_key_or_by_spacing() {
    assert_eq!(variant(HONEYCOMB), Some(Variant::Hexoban));
    assert_eq!(variant("<lane>game: trioban"), Some(Variant::Trioban));
    assert_eq!(variant("Game: Octoban\n\nLane\n\n<lane>"), Some(Variant::Octoban));
    assert_eq!(variant(&format!("{HONEYCOMB}\nGame: Sokoban")), None);
    assert_eq!(variant("  #\n # #\n# @ #\n # #\n  #"), None);
}

#[test]
fn their_rows_are_written_as_they_were() {
    let levels = load(HONEYCOMB).collection;
    for format in [Format::Sok, Format::Xsb, Format::Rle] {
        let written = write(&levels, format, WriteOptions::default());
        assert!(written.text.ends_with(&format!("{HONEYCOMB}\nGame: Hexoban\n")));
        assert_eq!(written.losses, []);
    }
}

#[test]
fn an_empty_row_from_mf8_survives_in_another_games_board() {
    let levels = load("[soko=3,3]\nH\n_\na$.\n[/soko]\nGame: Octoban").collection;
    assert_eq!(levels.levels[0].foreign.as_ref().unwrap().rows, ["#", "-", "@$."]);
    assert_eq!(read_text(&sok_text(&levels)).unwrap().collection, levels);
}

#[test]
fn a_saved_game_is_taken_back_to_its_level() {
    let loaded = load(SAVED_GAME);
    assert_eq!(boards(&loaded), [board(LANE)]);
    assert_eq!(outline(&loaded), ["", "cellar+Saved game=L*L"]);
    assert_eq!(loaded.format, None);
    assert!(refusal(&SAVED_GAME.replace("2L", "2U")).contains("its moves do not fit its maze"));
    assert!(refusal(&SAVED_GAME.replace("4 9", "5 9")).contains("fewer than its 5 rows"));
}

#[test]
fn scores_become_notes_on_the_mazes_that_they_name() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    };
    file("SCORES", "attic\t5\t1\t0\tA\t\ncellar\t2\t2\t951782400\tB\tleap day\nnonsense\n");
    for path in [file("cellar.sokomaze", LANE), file("old.sokosave", SAVED_GAME)] {
        let notes =
            &read_file(&path, ReadOptions::default()).unwrap().collection.levels[0].notes.clone();
        assert_eq!(notes, "Score: 2 moves, 2 pushes, B, 2000-02-29, leap day");
    }
    assert_eq!(
        outline(&read_file(&file("cellar.xsb", LANE), ReadOptions::default()).unwrap()),
        ["", ""]
    );
}
