//! Boards in other games' symbols.

use super::*;

/// The nook and the lane, with `.` for floor.
pub const CRATES: &str = "Nook\nXXXX\nXM.X\nXXCX\n.X.X\n.XTX\n.XXX\n\n\
                          Xmas\nXXXXXXX\nXT.CM.X\nXXXXXXX\n\nSolution\nLL\n";

fn in_legend(text: &str, legend: &str) -> Result<Loaded, ReadError> {
    read_text_with(text, ReadOptions { legend: Some(legend.parse().unwrap()), encoding: None })
}

/// The nook and the lane, with other symbols for wall, floor, goal, box and pusher.
fn drawn(symbols: &str) -> String {
    let symbol = |old| "# .$@".chars().zip(symbols.chars()).find(|pair| pair.0 == old);
    with_boards("<nook>\n<lane>")
        .chars()
        .map(|old| symbol(old).map_or(old, |pair| pair.1))
        .collect()
}

fn guessed(text: &str) -> Loaded {
    match read_text(text) {
        Err(ReadError::UnknownLegend { guess, .. }) => in_legend(text, &guess.to_string()).unwrap(),
        other => panic!("{other:?}, reading\n{text}"),
    }
}

#[test]
fn a_given_legend_changes_the_rows_alone() {
    let loaded = in_legend(CRATES, "X.TC*M+").unwrap();
    assert_eq!(outline(&loaded), ["", "Nook", "Xmas+Solution=LL"]);
    assert_eq!(
        (boards(&loaded), loaded.level_lines),
        (vec![board(NOOK), board(LANE)], vec![2, 10])
    );

    let damaged = in_legend(&CRATES.replace("XXCX", "XX?X"), "X.TC*M+").unwrap();
    assert_warns(&damaged, "line 4: '?' is not a tile (column 3)");
    let error = in_legend(CRATES, "0123456").unwrap_err();
    assert_eq!(error.to_string(), "no board in the chosen legend was found");
}

#[test]
fn the_guess_makes_the_boards_sound() {
    for symbols in ["#.O*P", "W DCS", "10432", "X_go@", "🧱⬜🎯📦🙂", "█·○■☺", "# oxA"]
    {
        let expected = [board(NOOK), board(LANE)];
        let text = drawn(symbols);
        assert_eq!(boards(&guessed(&text)), expected, "{symbols}");
        let list = |rows: &str| format!("{:?},\n", rows.lines().collect::<Vec<_>>());
        let quoted: String = text.split("\n\n").map(list).collect();
        assert_eq!(boards(&guessed(&quoted)), expected, "{symbols} in quotes");
    }
    // Only the corner tells the goal from the box.
    assert_eq!(boards(&guessed("#######\n#q z@ #\n#######\n")), [board(LANE)]);
    assert_eq!(boards(&guessed("#######\n#z q@ #\n#######\n")), [board(LANE)]);
}

#[test]
fn squares_may_have_commas_or_spaces_between_them() {
    for text in [
        "map = [\n [1,1,1,1,1,1,1],\n [1,4,0,3,2,0,1],\n [1,1,1,1,1,1,1]\n];",
        "{\"map\": [[1,1,1,1,1,1,1], [1,4,0,3,2,0,1], [1,1,1,1,1,1,1]], \"size\": [7,3]}",
        "1 1 1 1 1 1 1\n1 4 0 3 2 0 1\n1 1 1 1 1 1 1",
    ] {
        let loaded = guessed(text);
        assert_eq!((boards(&loaded), loaded.format), (vec![board(LANE)], None));
    }
}

#[test]
fn a_margin_of_floor_is_neither_wall_nor_notes() {
    let loaded = guessed("000000000\n011111110\n014032010\n011111110\n000000000\n");
    assert_eq!((boards(&loaded), outline(&loaded)), (vec![board(LANE)], vec![String::new(); 2]));
    let walk = guessed("XXXXXX\nX....X\nX.PC.X\nX.XT.X\nX....X\nXXXXXX");
    assert_eq!(boards(&walk), [board("######|#    #|# @$ #|# #. #|#    #|######")]);
}

#[test]
fn a_refusal_blames_a_symbol_that_is_unknown() {
    assert_eq!(
        refusal("WWWWWWW\nWD CS W\nWWWWWWW"),
        "line 2: the board is in a legend that Boxwright does not know, as 'D' is not a tile; \
         it may be 'W' wall, 'D' goal, 'C' box, 'S' pusher"
    );
    assert_eq!(refusal("WWWWW\nWpS.W\nWWWWW"), "line 2: 'S' is not a tile (column 3)");
}

#[test]
fn a_board_in_another_legend_is_never_taken_in_part_or_in_silence() {
    let rows = "..#####\n..#POO#\n..#*..#\n###.*.#\n#.....#\n#######";
    let cut = load(&format!("<nook>\n{rows}"));
    assert_eq!(boards(&cut), [board(NOOK)]);
    assert_warns(&cut, "line 9: 'O' is not a tile");
    assert_warns(
        &load("<nook>\nXXXXXX\nXo x@X\nXXXXXX\n"),
        "line 8: this looks like a board in another",
    );
    assert_warns(&load("#######\n#+.b.@#\n#.....#\n#######\n"), "line 1: the board has no floor");
}

#[test]
fn a_legend_is_checked() {
    let fault = |text: &str| text.parse::<Legend>().unwrap_err().to_string();
    assert!(fault("# .$").ends_with("this has 4"));
    assert_eq!(fault("#..$*@+"), "'.' stands for two tiles");
    assert_eq!(fault(" -.$*@+"), "only floor can be blank");
    for text in ["# .$*@+", "#.O*@PP", "1043526~"] {
        let legend: Legend = text.parse().unwrap();
        assert_eq!(legend.to_string(), text);
        assert_eq!(ron::from_str::<Legend>(&ron::to_string(&legend).unwrap()).unwrap(), legend);
    }
}

#[test]
fn an_export_may_have_any_legend_and_says_what_that_cannot_show() {
    let written = |text: &str, legend: &str| {
        let options = WriteOptions { legend: legend.parse().ok(), ..WriteOptions::default() };
        write(&load(text).collection, Format::Xsb, options)
    };
    let Written { text, losses } = written("Nook\n<nook>", "X.TC*M+");
    assert_eq!((&*text, losses), ("XXXX\nXM.X\nXXCX\n.X.X\n.XTX\n.XXX\nTitle: Nook\n", vec![]));
    assert_eq!(written("#####\n#+$ #\n#####", "#.O*@PP").losses, [Loss::Boards(1)]);
}
