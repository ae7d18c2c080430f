//! Forms that are easy to misread. Each is read rightly, or costs a warning with its line.

use super::*;

#[test]
fn a_heading_of_two_lines_stays_whole() {
    let whole = |first, second| ["".to_owned(), first, format!("{second}//with help from Bo")];
    for (first, second) in [(";1 Nook", ";2 Lane"), ("Room 1", "Room 2"), ("Nook", "Lane")] {
        let expected = whole(first.replace(';', ""), second.replace(';', ""));
        for note in ["with help from Bo\n", ";with help from Bo\n"] {
            let text = format!("{first}\n<nook>{second}\n{note}<lane>");
            assert_reads(&text, &expected.each_ref().map(String::as_str));
        }
    }
    assert_reads("1\n\n<nook>2\nFor Bo\n\n<lane>", &["", "1", "2//For Bo"]);
    assert_reads(";1\nFor Al\n<nook>;2\nFor Bo\n<lane>", &["", "1//For Al", "2//For Bo"]);
    assert_reads("1\n<nook>Tight\n2\nFor Bo\n<lane>Long\n", &["", "1//Tight", "2//For Bo\n\nLong"]);

    let doubtful = load("Nook\n<nook>Lane\nFor Bo\n<lane>");
    assert_eq!(outline(&doubtful), ["", "Nook", "Lane//For Bo"]);
    assert_warns(&doubtful, "line 8: this line is taken as the next level's title");
}

#[test]
fn a_header_with_a_credit_names_the_collection_and_its_author() {
    for (credit, author) in [
        ("; Copyright: Al Bo", "Al Bo"),
        ("Copyright (c) 1999-2001 by Al van Bo. All rights reserved.", "Al van Bo"),
        ("© Al Bo, 2001", "Al Bo"),
        ("Designed by Al Bo", "Al Bo"),
    ] {
        let header = format!("Cellars/{author}/{}", credit.trim_start_matches("; "));
        let text = format!("; Cellars\n\n{credit}\n\n; 1\n\n<nook>\n; 2\n\n<lane>");
        assert_reads(&text, &[&header, "1", "2"]);
    }
    for header in ["Cellars\nby Al", "; Cellars\n; Author: Al", "Cellars - levels by Al"] {
        assert_reads(&format!("{header}\n\n1\n\n<nook>\n2\n\n<lane>"), &["Cellars/Al", "1", "2"]);
    }
    assert_reads("Set: S\nAuthor: Al\n(c) Bo\n\n1\n\n<nook>", &["S/Al/(c) Bo", "1"]);
    assert_reads("<nook>Copyright: Al\n\n<lane>", &["", "/Al/Copyright: Al", ""]);
}

#[test]
fn a_by_line_names_the_author() {
    for text in [
        "Nook\nby Al\n<nook>\nLane\nBy Bo\n<lane>",
        "Nook\nby Al\n<nook>Lane\nby Bo\n<lane>",
        "; Nook\n; (by Al)\n\n<nook>\n; Lane\n; (by Bo)\n\n<lane>",
        "Nook\n<nook>by Al\n\nLane\n<lane>by Bo\n",
        "<nook>Nook\nby Al\n\n<lane>Lane\nby Bo\n",
        "Nook\n\nby Al\n\n<nook>\nLane\n\nby Bo\n\n<lane>",
        "Nook\n<nook>By: Al\n\nLane\n<lane>By: Bo\n",
        "Nook by Al\n\n<nook>\nLane by Bo\n\n<lane>",
        "'Nook' by Al\n\n<nook>\nLane (by Bo)\n\n<lane>",
    ] {
        assert_reads(text, &["", "Nook/Al", "Lane/Bo"]);
    }
    assert_reads("Nook\n<nook>Lane\nby Bo\n<lane>", &["", "Nook", "Lane/Bo"]);
    assert_reads("Nook\nby Al\n\n<nook>", &["", "Nook/Al"]);
    assert_reads("By Night\n\n<nook>\nStand by Me\n\n<lane>", &["", "By Night", "Stand by Me"]);
    assert_reads("<nook>by the way, it is easy\n", &["", "//by the way, it is easy"]);
}

#[test]
fn keys_may_change_sides() {
    let (below, above) = ("<nook>Title: N\nAuthor: A\n\n", "Title: L\nAuthor: B\n\n<lane>\n");
    let apart = "<nook>\nTitle: N\nAuthor: A\n\n";
    for (parts, expected) in [
        (&[below, above][..], &["", "N/A", "L/B"][..]),
        (&[below, below, above, above], &["", "N/A", "N/A", "L/B", "L/B"]),
        (&[above, above, apart, apart], &["", "L/B", "L/B", "N/A", "N/A"]),
        (&[above, below, above, apart, above], &["", "L/B", "N/A", "L/B", "N/A", "L/B"]),
    ] {
        let loaded = load(&parts.concat());
        assert_eq!(
            (outline(&loaded), loaded.warnings),
            (expected.iter().map(|&e| e.into()).collect(), vec![])
        );
    }
    let unpaired = load(&[below, above, "<nook>\n", below, below, below].concat());
    assert_warns(&unpaired, "line 10: a level has a second title and the next has none");
}

#[test]
fn boards_that_touch_are_parted_with_a_warning() {
    let loaded = load("<nook><lane><lane><nook>");
    assert_eq!(boards(&loaded), [NOOK, LANE, LANE, NOOK].map(board));
    assert_eq!(loaded.warnings.iter().map(|w| w.line).collect::<Vec<_>>(), [7, 10, 13]);

    let under_one_title = load("<nook><lane>Title: Two rooms\n");
    assert_eq!(boards(&under_one_title).len(), 1);
    assert_warns(&under_one_title, "line 7: a second board may start here");
    for multiban in
        ["#####\n#@$.#\n#####\n#@$.#\n#####", "#####\n#@$.#\n#   #\n#   #\n#@$.#\n#####"]
    {
        let loaded = load(multiban);
        assert_eq!((boards(&loaded), loaded.warnings), (vec![board(multiban)], vec![]));
    }
}

#[test]
fn a_rule_of_tiles_is_told_from_decoration_by_the_rest_of_the_file() {
    for rule in ["***", "* * *", "*-*-*", "........", "+++"] {
        let expected = ["".to_owned(), format!("Nook//{rule}"), format!("Lane//{rule}")];
        let text = format!("Nook\n<nook>{rule}\n\nLane\n<lane>{rule}\n");
        assert_reads(&text, &expected.each_ref().map(String::as_str));
        let above = load(&format!("Nook\n{rule}\n<nook>\nLane\n{rule}\n<lane>"));
        assert_eq!(
            (boards(&above), outline(&above)),
            (vec![board(NOOK), board(LANE)], expected.into())
        );
    }
    assert_warns(&load("<lane>***\n"), "line 4: this line is read as a rule");
    let decorated = load("<lane>***\n\n<nook>\n<nook>\n<nook>");
    assert_eq!(boards(&decorated)[0].height(), 4);
    assert_warns(&decorated, "line 4: this line is read as a row");
}

#[test]
fn one_wrong_character_anywhere_never_cuts_a_board_or_stretches_it() {
    let rows = "#######\n#@ $ .#\n#     #\n#######";
    for (at, _) in rows.match_indices(|symbol| symbol != '\n') {
        for slip in ["3", "0", "S", "?"] {
            let mut damaged = rows.to_owned();
            damaged.replace_range(at..=at, slip);
            let loaded = load(&format!("Bad\n\n{damaged}\n\n<lane>"));
            assert_eq!(
                (boards(&loaded), &outline(&loaded)[1..]),
                (vec![board(LANE)], &[String::new()][..]),
                "{damaged}"
            );
            let (line, column) = (3 + at / 8, 1 + at % 8);
            assert_warns(
                &loaded,
                &format!("line {line}: '{slip}' is not a tile (column {column})"),
            );
            assert!(loaded.warnings[0].concern.costs_a_level());
        }
    }
    let counted = load("#######\n#.-$@-#\n#5-#\n#######");
    assert_eq!(boards(&counted)[0].to_string(), "#######\n#. $@ #\n#     #\n#######");
    assert_warns(&counted, "line 3: a digit is read as a run length");
    assert_reads("4#\n#@-#\n2#$#\n-#-#\n-#.#\n-3#", &["", ""]);
}

#[test]
fn a_run_length_board_may_be_wrapped_anywhere() {
    let encoded = "14#|#.-$@8-#|#12-#|14#";
    for width in 4..encoded.len() {
        let lines: Vec<_> = encoded.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
        let loaded = load(&format!("Hall\n{}\n", lines.join("\n")));
        assert_eq!(boards(&loaded), boards(&load(encoded)), "{lines:?}");
        assert_eq!(outline(&loaded), ["", "Hall"]);
    }
}

#[test]
fn mf8_rows_are_parted_by_the_size_or_by_the_walls() {
    let squares = "HHHHHHHH._$a_HHHHHHHH";
    let wrapped = format!("\n{}\n{}\n", &squares[..12], &squares[12..]);
    let spaced = squares.replace('_', " ");
    for (size, rows) in
        [("7,3", squares), ("3,7", squares), ("0,0", squares), ("7,3", &wrapped), ("7,3", &spaced)]
    {
        let loaded = load(&format!("[soko={size}]{rows}[/soko]"));
        assert_eq!(
            (boards(&loaded), loaded.warnings),
            (vec![board(LANE)], vec![]),
            "{size} {rows}"
        );
    }
    assert_warns(&load("[soko=0,0]HHHHHH._$a_HHHHHH[/soko]"), "line 1: the rows have run together");
}

#[test]
fn solutions_may_have_commas_and_comments() {
    for (moves, notes) in [
        ("\nr, D, D", ""),
        (": r,2D", ""),
        ("\nr-D-D.", ""),
        ("\n1. r\n2. DD", ""),
        ("\nr ; step over\n2D // push it home", "/step over\npush it home"),
        ("\nr\n; now push\nDD", "/now push"),
        ("\nrD (halfway)\nD - done", "/(halfway)\ndone"),
    ] {
        assert_reads(
            &format!("<nook>\nSolution{moves}\n"),
            &["", &format!("+Solution=rDD{notes}")],
        );
    }
    assert_reads("<nook>\nSolution\nrDD\ndull, dull\n", &["", "+Solution=rDD/dull, dull"]);
    assert_warns(&load("<nook>\nSolution\nr, D\n"), "line 9: these moves have commas or comments");
}
