//! The ways in which people lay out levels and their text.

use super::*;

#[test]
fn title_lines_stand_above_and_all_else_below() {
    assert_reads(
        ":: hidden\nSet: Cellars\nAuthor: A\nMade: in May\n\nNook\n\n<nook>\nTight.\nAuthor: B\n\n\
         Best\nrDD\n\nSolver: none\n\nLane\n<lane>",
        &["Cellars/A/Made: in May", "Nook/B/Tight.+Best=rDD/Solver: none", "Lane"],
    );
}

#[test]
fn titles_come_in_remarks_above_or_below() {
    assert_reads("; 7\n\n<nook>\n; 8\n'Lane'\n\n<lane>", &["", "7", "8 'Lane'"]);
    assert_reads(";7\n\n<nook>;8\n\n<lane>", &["", "7", "8"]);
    assert_reads(";7\n<nook>;8\n<lane>", &["", "7", "8"]);
    assert_reads("; Cellars\n\n<nook>; Nook\n\n<lane>; Lane\n", &["//Cellars", "Nook", "Lane"]);
    assert_reads("<nook>; Nook\n<lane>; Lane\n", &["", "Nook", "Lane"]);
    assert_reads("<nook>; Nook\n\n<lane>", &["", "Nook", ""]);
    assert_reads("<nook>Nook\n\n<lane>Lane\n", &["", "Nook", "Lane"]);
    assert_reads("'Nook'\n<nook>\n\"Lane\"\n<lane>", &["", "Nook", "Lane"]);
}

#[test]
fn keys_go_to_the_side_that_the_file_keeps_them_on() {
    let both = ["", "Nook/A", "Lane/B"];
    assert_reads("<nook>title: Nook\nAUTHOR : A\n<lane>;Title:Lane\n; Author: B\n", &both);
    assert_reads("<nook>\nTitle: Nook\nAuthor: A\n\n<lane>\nTitle: Lane\nAuthor: B\n", &both);
    assert_reads("Title: Nook\nAuthor: A\n<nook>Title: Lane\nAuthor: B\n<lane>", &both);
    assert_reads("Title: Nook\n\nAuthor: A\n\n<nook>\nTitle: Lane\n\nAuthor: B\n\n<lane>", &both);
    assert_reads("Title: Nook\n<nook>Author: A\n\nTitle: Lane\n<lane>Author: B\n", &both);
    assert_reads("Nook\nAuthor: A\n\n<nook>\nLane\nAuthor: B\n\n<lane>", &both);
    assert_reads("Title: Nook\nAuthor: A\n\n<nook>", &both[..2]);
}

#[test]
fn a_name_is_a_title_where_there_is_no_other() {
    assert_reads(
        "<nook>Name: Nook\n\n<lane>Name: X\nTitle: Lane\n",
        &["", "Nook", "Lane//Name: X"],
    );
    assert_reads("Name: Nook\n<nook>\nName: Lane\n<lane>", &["", "Nook", "Lane"]);
}

#[test]
fn files_need_no_blank_lines() {
    assert_reads("Nook\n<nook>Author: A\nLane\n<lane>Author: B\n", &["", "Nook/A", "Lane/B"]);
    assert_reads("<nook>\u{c}<lane>", &["", "", ""]);
}

#[test]
fn double_spacing_is_undone() {
    let text = with_boards("Nook\n\n<nook>Author: A\n\nLane\n\n<lane>").replace('\n', "\n\n");
    assert_reads(&text, &["", "Nook/A", "Lane"]);
    assert_eq!(load(&text).level_lines, [5, 25]);
}

#[test]
fn a_run_length_board_is_found_in_a_sentence_unless_there_are_others() {
    let sentence = "Try `4#|#@-#|##$#|-#-#|-#.#|-3#`, it is easy.";
    assert_reads(sentence, &["", "Try//it is easy."]);
    assert_reads(&format!("<nook>\n{sentence}"), &["", &format!("//{sentence}")]);
}

#[test]
fn the_header_keeps_its_own_keys() {
    assert_reads("Title: Cellars\nAuthor: A\n\n<nook>\n<lane>", &["Cellars/A", "", ""]);
    assert_reads("Name: Cellars\n<nook>Title: Nook\n", &["Cellars", "Nook"]);
    assert_reads("Title: Cellars\n\nNook\n\n<nook>", &["Cellars", "Nook"]);
    let above = ["Cellars", "Nook", "Lane"];
    assert_reads("Title: Cellars\n\nTitle: Nook\n<nook>\nTitle: Lane\n<lane>", &above);
    assert_reads("Collection: Cellars\nTitle: Nook\n<nook>Title: Lane\n<lane>", &above);
    assert_reads("Copyright 2001\n\n<nook>", &["//Copyright 2001", ""]);
}

#[test]
fn paragraphs_above_belong_to_their_boards() {
    assert_reads("Nook\ntight\n\n<nook>\nLane\nlong\n\n<lane>", &["", "Nook//tight", "Lane//long"]);
    assert_reads(
        "Level 1\n\ntight\n\n<nook>\nLevel 2\n\nlong\n\n<lane>",
        &["", "Level 1//tight", "Level 2//long"],
    );
    assert_reads(
        "Nook\n====\n\n<nook>\nAct two: a lane\n\n<lane>",
        &["", "Nook//====", "Act two: a lane"],
    );
}

#[test]
fn a_title_key_wins_and_the_title_line_is_kept() {
    assert_reads("1\n<nook>Title: Nook\n\nLane\n<lane>Title: Lane\n", &["", "Nook//1", "Lane"]);
    assert_reads("<nook>Title: Nook\nTitle: Niche\n", &["", "Nook//Title: Niche"]);
}

#[test]
fn a_comment_is_text_only_if_it_ends() {
    let kept = format!("//{LANE}Author: X");
    assert_reads("<nook>Comment:\n\n<lane>Author: X\n\ncomment_end:\n", &["", &kept]);
    assert_reads("<nook>Comment: a\n\n<lane>Comment: b\nc\nComment-End:\n", &["", "//a", "//b\nc"]);
}

#[test]
fn titles_may_look_like_rows_or_moves() {
    for title in ["100+", "#7", "# 7", "7.", "B", "Pb", "WW", "red", "rud", "R2", "### 7 ###"] {
        for gap in ["\n", "\n\n"] {
            assert_reads(&format!("First{gap}<nook>\n{title}{gap}<lane>"), &["", "First", title]);
        }
    }
}

#[test]
fn ornaments_are_no_boards() {
    for ornament in
        ["#####\n#####\n#####", "########\n# Mine #\n########", "* * *", "+--+\n|..|\n+--+"]
    {
        assert_reads(&format!("{ornament}\n\nNook\n\n<nook>"), &[&format!("//{ornament}"), "Nook"]);
    }
    for rule in ["-----", &"#".repeat(20)] {
        assert_reads(
            &format!("{rule}\n<nook>{rule}\n"),
            &[&format!("//{rule}"), &format!("//{rule}")],
        );
    }
}

#[test]
fn every_legend_and_encoding_of_rows_gives_the_same_board() {
    for rows in [
        "WWWW\nWp_W\nWWbW\n-W-W\n-W.W\n-WWW",
        "4#|#@-#|2#$#|-2(#-)|-#.#|-3#|",
        "4#|#@ #|\n##$#\n-#-#|-#.#\n 3#",
        "\t####\n\t#@ #\n\t##$#\n\t # #\n         #.#\n\t ###",
        "####  \r\n#@\u{a0}#\r##$#\n\u{feff} # #\r\n\u{a0}#.#\n ###\u{1a}",
        "####\r\r\n#@ #\r\r\n##$#\r\r\n # #\r\r\n #.#\r\r\n ###\r\r\n",
        "[code]####\n#@ #\n##$#\n # #\n #.#\n ###[/code]",
        "```text\n<nook>```",
        "[SOKO=0,0]HHHH Ha_H HH$H _H_H -H.H _HHH[/soko]",
    ] {
        assert_reads(rows, &["", ""]);
    }
    assert_reads("4#|#@-#|##$#|-#-#|-#.#|-3#\n7#|#.-$@-#|7#\n", &["", "", ""]);
    assert_eq!(boards(&load("#####\n#^bB#\n#####")), [board("#####|#+$*#|#####")]);
}

#[test]
fn drafts_and_odd_boards_load() {
    for rows in [" *\n-\n####\n#@*#\n####", ".  $\n  @", "####\n#  #\n####", "@$."] {
        assert_eq!(boards(&load(rows)), [board(rows)]);
    }
}

#[test]
fn mail_quoting_goes_only_where_a_board_is_quoted() {
    let quoted: String = with_boards("Nook\n\n<nook>\nSolution\nrDD").replace('\n', "\n> > ");
    assert_reads(&format!("You wrote:\n\n> > {quoted}"), &["//You wrote:", "Nook+Solution=rDD"]);
    assert_reads("<nook>\n> so they say\n", &["", "//> so they say"]);
}

#[test]
fn mf8_stands_anywhere_in_a_post() {
    let text = "Try it: [soko=4,6]\nHHHH\nHa_H\nHH$H\n_H_H\n_H.H\n_HHH\n[/soko]\nTitle: Nook\n\n\
                [soko=7,3]\nHHHHHHH\nH._$a_H\nHHHHHHH\n[/soko] Author: B";
    assert_reads(text, &["//Try it:", "Nook", "/B"]);
    assert_eq!((load(text).format, load(text).level_lines), (Some(Format::Mf8), vec![1, 11]));
}

#[test]
fn moves_are_told_from_words_by_their_heading_length_or_legality() {
    assert_reads("<nook>\nSnapshot\nuuu\n", &["", "+Snapshot=uuu"]);
    assert_reads("<nook>\nrl\n\nlull\n", &["", "+=rl/lull"]);
    assert_reads("<nook>\nrDD\n\n<lane>", &["", "+=rDD", ""]);
    assert_reads("<nook>\nrl\n\n<lane>", &["", "", "rl"]);
    assert_reads("<nook>solution: rdd\nAuthor: A\nSide: r\n", &["", "/A+solution=rdd/Side: r"]);
    assert_reads(
        "<nook>\nSolution:\nr 1\n0(lr)*2D\n",
        &["", &format!("+Solution=r{}*DD", "lr".repeat(10))],
    );
    assert_reads("<nook>\nBack\n[rd\nd]UU\n", &["", "+Back=[rdd]UU"]);
}

#[test]
fn bare_directions_in_capitals_become_lurd() {
    assert_reads("<nook>Answer: RDD\n", &["", "+Answer=rDD/Answer: RDD"]);
}

#[test]
fn slc_is_read_however_it_is_dressed() {
    let rows = |rows: &str| rows.lines().map(|row| format!("<L>{row}</L>\n")).collect::<String>();
    let text = format!(
        "<?xml version='1.0'?>\n<!DOCTYPE SokobanLevels SYSTEM 'absent.dtd'>\n<SokobanLevels>\
         <title> Salt &amp; <![CDATA[<Pepper>]]> </title><Description>\nR & D <a@b.example>\n\
         </Description><Email>a@b.example</Email><LevelCollection Copyright='A'>\
         <Level Id='N&#246;&#xf6;k' Width='1'>{}</Level><!-- <Level> -->\
         <Level id=\"Lane\" Copyright=\"B\">{}</Level></LevelCollection></SokobanLevels>",
        rows(NOOK),
        rows(&LANE.replace(' ', "-"))
    );
    let expected = ["Salt & <Pepper>/A/R & D <a@b.example>\nEmail: a@b.example", "Nöök", "Lane/B"];
    assert_reads(&text, &expected);
    assert_reads(&format!("```xml\n{text}\n```"), &expected);
    assert_eq!(load(&text).level_lines, [5, 11]);
}

#[test]
fn a_title_on_top_of_every_board_needs_no_blank_line() {
    assert_reads("Set: S\nAuthor: A\nNook\n<nook>Lane\n<lane>", &["S/A", "Nook", "Lane"]);
    assert_reads("Nook\n<nook>tight\nLane\n<lane>long\n", &["", "Nook//tight", "Lane//long"]);
}

#[test]
fn remarks_apart_from_the_boards_are_below_them_if_only_the_first_has_none_above() {
    assert_reads("<nook>\n; 1\n\n<lane>\n; 2\n", &["", "1", "2"]);
    assert_reads("; 1\n\n<nook>\n; 2\n\n<lane>\n; End\n", &["", "1", "2//End"]);
}

#[test]
fn a_heading_or_a_rule_parts_two_boards_that_it_touches() {
    for title in ["BB", "### 7 ###", "### The lane ###", "## 12", "2.5"] {
        assert_reads(&format!("First\n<nook>{title}\n<lane>"), &["", "First", title]);
    }
    for rule in ["-----", &"#".repeat(20)] {
        assert_reads(&format!("<nook>{rule}\n<lane>"), &["", &format!("//{rule}"), ""]);
    }
    assert_eq!(boards(&load("<nook>-\n<lane>")).len(), 1);
}

#[test]
fn forum_markup_and_hard_spaces_are_passed_over() {
    for text in [
        format!("[quote][code=text]{}[/code][/quote]", NOOK.trim_end()),
        format!("<pre><code>{}</code></pre>", NOOK.trim_end()),
        NOOK.replace('\n', "<br>\n"),
        NOOK.replace(' ', "\u{3000}"),
        "[soko=4,6]\nHHHH\nHa H\nHH$H\n_H H\n_H.H\n_HHH\n[/soko]".to_owned(),
    ] {
        assert_reads(&text, &["", ""]);
    }
}

#[test]
fn a_comment_may_end_without_a_colon() {
    assert_reads("<nook>Comment:\n<lane>Comment-End\n", &["", &format!("//{}", LANE.trim_end())]);
}

#[test]
fn a_solution_is_picked_out_of_other_text_if_it_solves() {
    for text in [
        "Solution rDD",
        "Solution = \"rDD\".",
        "Solution r\nDD",
        "; Solution\n; rD\n; D",
        "Solution:\n\nrDD",
    ] {
        assert_reads(&format!("<nook>{text}\n"), &["", "+Solution=rDD"]);
    }
    assert_reads("<nook>Solution 9:30: rDD (3 moves)", &["", "+Solution 9:30=rDD/(3 moves)"]);
    assert_reads("<nook>\nThe solution is dull\n", &["", "//The solution is dull"]);
    assert_reads("<nook>\nSolution by Rudd\nrDD\n", &["", "+Solution by Rudd=rDD"]);
    assert_reads("<nook>Comment: no solution\ndull\n", &["", "//no solution\ndull"]);
}

#[test]
fn a_title_of_move_letters_does_not_join_the_solution_above() {
    assert_reads("<nook>Solution\nrDD\ndull\n<lane>", &["", "+Solution=rDD", "dull"]);
    assert_reads("<nook>Solution\nrD\nD\n<lane>", &["", "+Solution=rDD", ""]);
}

#[test]
fn solutions_may_stand_above_their_boards() {
    assert_reads(
        "Title: Nook\nSolution: rDD\n<nook>\nTitle: Lane\nSolution: LL\n<lane>",
        &["", "Nook//Solution: rDD+Solution=rDD", "Lane//Solution: LL+Solution=LL"],
    );
}

#[test]
fn a_post_may_mention_slc() {
    assert_reads("<b>No</b> <SokobanLevels>\n<nook>", &["", "No <SokobanLevels>"]);
}

#[test]
fn text_beside_rows_belongs_to_the_level() {
    let loaded = load(
        "<nook>\n#######   Title: Hall\n#     #\n# @$. #\t<- start here\n#     #\n#######  (hard)\n\n\
         ####  Not a wall\n<lane>",
    );
    assert_eq!(
        boards(&loaded)[1..],
        [board("#######|#     #|# @$. #|#     #|#######"), board(LANE)]
    );
    assert_eq!(outline(&loaded)[2..], ["Hall//<- start here\n(hard)", "####  Not a wall"]);
    assert!(loaded.warnings.is_empty());
}

#[test]
fn joined_collections_keep_their_authors() {
    let part = |name| format!("Collection: {name}\nAuthor: {name}\n\n1\n\n<nook>\n2\n\n<lane>\n");
    let loaded = load(&(part("A") + &part("B")));
    assert_eq!(outline(&loaded), ["A/A/Collection: B\nAuthor: B", "1", "2", "1/B", "2/B"]);

    let part = |name| {
        format!(
            "<levelcollection copyright='{name}'><level id='1'><l>@$.</l></level></levelcollection>"
        )
    };
    let loaded = load(&format!("<sokobanlevels>{}{}</sokobanlevels>", part("A"), part("B")));
    assert_eq!(outline(&loaded), ["/A/Copyright: B", "1", "1/B"]);
}
