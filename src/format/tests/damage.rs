//! Damaged, oversized and random input.

use proptest::prelude::*;

use super::*;
use crate::puzzle::arbitrary::seeded;

#[test]
fn a_damaged_level_costs_a_warning_and_its_text_is_kept() {
    for (rows, line, cause) in [
        ("#####\n#@?.#\n#####", 13, "'?' is not a tile"),
        ("##x##\n#@$.#\n#####", 12, "'x' is not a tile"),
        ("#####\n#@$.#\n#   # oops\n#####", 14, "'o' is not a tile"),
        ("#######\n#@$. #=20\n#######", 13, "'=' is not a tile"),
        ("######\n#@$&nbsp;.#\n######", 13, "'&' is not a tile"),
        ("#####\n#@$.#\n?   #\n#####", 14, "'?' is not a tile"),
        ("#####\n#@$.#\n# ( #\n#####", 14, "'(' is not a tile (column 3)"),
        ("#####\n#@$.#\n#   #\n####3", 15, "'3' is not a tile (column 5)"),
        ("#top#\n#@$.#\n#   #\n#####", 12, "'t' is not a tile"),
        ("5#|#@$.#|5", 12, "a count has nothing to repeat"),
        ("513#|#@$.#|5#", 12, "the board is over the limit of 512×512"),
        ("5#|#@$.#|9999999999999999999999999(#|)", 12, "the board is over the limit"),
        ("[soko=5,3]\nHHHHH\nHa%.H\nHHHHH\n[/soko]", 14, "'%' is not a tile"),
    ] {
        let loaded = load(&format!("Nook\n\n<nook>\nBad\n\n{rows}\nAuthor: X\n\nLane\n\n<lane>"));
        assert_eq!(outline(&loaded)[1..], ["Nook", "Lane"], "{rows}");
        let [warning] = &loaded.warnings[..] else { panic!("{:?}", loaded.warnings) };
        assert!(warning.to_string().starts_with(&format!("line {line}: {cause}")), "{warning}");
        let notes = &loaded.collection.notes;
        assert!(notes.starts_with("Bad\n\n") && notes.ends_with("\n\nAuthor: X"), "{notes}");
        assert!(rows.lines().all(|row| row.starts_with('[') || notes.contains(row)), "{notes}");
        for format in [Format::Sok, Format::Xsb, Format::Rle, Format::Slc] {
            let saved = write(&loaded.collection, format, WriteOptions::default()).text;
            assert_eq!(read_text(&saved).unwrap().collection, loaded.collection);
        }
    }
}

#[test]
fn a_board_too_broken_to_place_still_costs_a_warning() {
    let loaded = load("<nook>\n#####=20\n#@$.#=20\n#####\n");
    assert_eq!(outline(&loaded)[1], "//#####=20\n#@$.#=20\n#####");
    assert!(loaded.warnings[0].to_string().starts_with("line 8: this looks like a board"));
}

#[test]
fn damaged_moves_stay_as_notes() {
    let loaded = load("<nook>\nSolution\nr(DD\n\nSolution\n10000001r\n");
    assert_eq!(outline(&loaded)[1], "//Solution\nr(DD\n\nSolution\n10000001r");
    assert_eq!(loaded.warnings.iter().map(|warning| warning.line).collect::<Vec<_>>(), [9, 12]);
    assert!(loaded.warnings[1].message.contains("10 million steps"));
}

#[test]
fn damaged_xml_costs_a_warning_and_no_text() {
    let level =
        |id: &str| format!("<Level Id=\"{id}\"><L>####</L><L>#@*#</L><L>####</L></Level>\n");
    let sound = level("b");
    for (damaged, expected) in [
        (sound.replace("b\"", "b"), &["", "a", "b", "c"][..]),
        (sound.replace("*#</L>", "*#</L"), &["", "a", "b", "c"]),
        (sound.replace("<L>#@", "#@"), &["", "a", "b", "c"]),
        (sound.replace("</L></Level>", "</Level>"), &["", "a", "b", "c"]),
        (sound.replace("</Level>", "tight</Level>"), &["", "a", "b//tight", "c"]),
        (sound.replace("<Level Id=\"b\">", ""), &["", "a", "", "c"]),
        (sound.replace('@', "?"), &["//b\n\n####\n#?*#\n####", "a", "c"]),
        ("<Level Id='b' Copyright='B'/>\n".into(), &["//b\n\nAuthor: B", "a", "c"]),
        ("<!x>\n".into(), &["", "a", "c"]),
    ] {
        let loaded = load(&format!("<SokobanLevels>\n{}{damaged}{}", level("a"), level("c")));
        assert_eq!(outline(&loaded), expected, "{damaged}");
        assert!(boards(&loaded).iter().all(|found| *found == board("####|#@*#|####")), "{damaged}");
        assert_eq!(loaded.warnings.iter().map(|warning| warning.line).collect::<Vec<_>>(), [3]);
    }
    let cut = load(&format!("<SokobanLevels>{}<Level Id='b'><L>###</L>", level("a")));
    assert_eq!(cut.warnings[0].to_string(), "line 2: the file ends in the middle of a level");
}

#[test]
fn a_bare_angle_bracket_in_slc_is_text() {
    let loaded = load(
        "<SokobanLevels><Title>1 < 2</Title><Description><Ann's> <3</Description>\
         <LevelCollection Copyright='A'><Level Id='a'><L>@$.</L></Level></LevelCollection>\
         <LevelCollection Copyright='B'/></SokobanLevels>",
    );
    assert_eq!(outline(&loaded), ["1 < 2/A/<Ann's> <3\nCopyright: B", "a"]);
}

#[test]
fn custom_entities_are_not_expanded() {
    let loaded = load(
        "<?xml version='1.0'?><!DOCTYPE x [<!ENTITY big 'huge'>]><SokobanLevels>\
         <Level Id='&big;'><L>@$.</L></Level></SokobanLevels>",
    );
    assert_eq!(outline(&loaded)[1], "&big;");
    assert!(loaded.warnings[0].message.contains("&big;"));
}

#[test]
fn a_file_with_no_level_says_why() {
    for (text, cause) in [
        (" \n", "it is empty"),
        ("Dear all,\n\nnothing today.", "no level was found"),
        ("#####\n#@O.#\n#####", "line 2: 'O' is not a tile (column 3)"),
        ("Map\nXXXXX\nX&o.X\nXXXXX", "line 2: the board is in a legend that Boxwright does not"),
        ("<?xml version='1.0'?><Maps/>", "it is XML, but not SLC: it starts with <Maps>"),
        ("[soko=3,1]\na$.", "line 1: a [soko] tag has no [/soko]"),
        ("cellar\t9\t3\t0\tA\t\n", "it holds SokoSave's scores"),
    ] {
        assert!(refusal(text).starts_with(cause), "{}", refusal(text));
    }
    assert!(matches!(read(&(0..=255).collect::<Vec<u8>>()), Err(ReadError::Binary)));
}

#[test]
fn limits_are_refused_by_name() {
    assert_eq!(boards(&load("512#|#@$.#|510(#|)"))[0].height(), 512);
    assert!(refusal(&"#@$.#\n".repeat(3000)).contains("512×512"));
    assert!(refusal(&format!("{}#{}|#@$.#|#", "(".repeat(33), ")".repeat(33))).contains("32 deep"));
    assert!(refusal(&format!("<SokobanLevels>{}", "<i>".repeat(32))).contains("32 deep"));
    let mut budget = budget::Budget::default();
    budget.spend(100_000_000, 1).unwrap();
    assert!(budget.spend(1, 7).unwrap_err().to_string().contains("100 million squares and steps"));

    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((256 << 20) + 1).unwrap();
    let error = read_file(file.path(), ReadOptions::default()).unwrap_err();
    assert_eq!(error.to_string(), "the file is over the limit of 256 MiB");
}

/// A small file for each reader.
fn samples() -> Vec<String> {
    let text = "Set: S\n\n; 1\n'N'\n<nook>Title: T\nComment:\né\nComment-End:\n\nSolution\nr2(D)*\n\
                [u]{l}\n\n> L\n<lane>Game: Hexoban\n\nBoard:\n.\nBoard-End:\nMoves: *\n";
    let levels = load(text).collection;
    let written = Format::ALL.map(|format| write(&levels, format, WriteOptions::default()).text);
    let others = [text, foreign::SAVED_GAME, wrapped::PAGE, wrapped::JSON, legends::CRATES];
    written.into_iter().chain(others.map(with_boards)).collect()
}

/// A sample with stretches cut out, or replaced by pieces of any sample or by any bytes.
fn mutant() -> impl Strategy<Value = Vec<u8>> {
    let samples = samples();
    let all = samples.concat().into_bytes();
    let piece = prop_oneof![
        3 => (0..all.len(), 0..24_usize)
            .prop_map(move |(start, length)| all[start..].iter().take(length).copied().collect()),
        3 => "[-#@$*. \n\r\t|()0-9:;>\\[\\]<&\u{a0}\u{feff}é]{0,4}".prop_map(String::into_bytes),
        1 => prop::collection::vec(any::<u8>(), 0..3),
    ];
    let edits = prop::collection::vec((any::<prop::sample::Index>(), 0..12_usize, piece), 1..8);
    (prop::sample::select(samples), edits).prop_map(|(sample, edits)| {
        let mut bytes = sample.into_bytes();
        for (place, cut, piece) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + cut), piece);
        }
        bytes
    })
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn whatever_is_read_from_mutated_files_survives_sok(bytes in mutant()) {
        if let Ok(loaded) = read(&bytes) {
            prop_assert_eq!(loaded.level_lines.len(), loaded.collection.levels.len());
            let text = sok_text(&loaded.collection);
            prop_assert_eq!(read(text.as_bytes()).unwrap().collection, loaded.collection, "{}", text);
        }
    }

    #[test]
    fn any_bytes_give_levels_or_a_message(bytes: Vec<u8>) {
        match read(&bytes) {
            Ok(loaded) => prop_assert!(!loaded.collection.levels.is_empty()),
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }

    #[test]
    fn pasted_moves_read_back_from_their_own_notation(text in "[lurdLURD0-3()\\[\\]{}* \né]{0,12}") {
        if let Ok((moves, mark)) = read_moves(&text) && !moves.is_empty() {
            let again = read_moves(&moves.marked(mark).to_string());
            prop_assert_eq!(again, Ok((moves, mark)));
        }
    }
}
