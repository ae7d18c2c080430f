//! Files that version 0.1.0 wrote, of text that looks like credits, markup, moves and more boards.

use super::*;

const WRITTEN: [(Format, &str); 4] = [
    (Format::Sok, include_str!("../../../tests/fixtures/v1/files/typed.sok")),
    (Format::Xsb, include_str!("../../../tests/fixtures/v1/files/typed.xsb")),
    (Format::Rle, include_str!("../../../tests/fixtures/v1/files/typed.rle")),
    (Format::Mf8, include_str!("../../../tests/fixtures/v1/files/typed.mf8")),
];

#[test]
fn what_was_typed_comes_back_as_it_was() {
    for (format, text) in WRITTEN {
        let loaded = read_text(text).unwrap();
        let notes =
            |notes: &str| if format == Format::Mf8 { String::new() } else { format!("//{notes}") };
        let expected = [
            notes("Cellars\nCopyright: Al"),
            format!("by Ann{}", notes("by Bo\n(c) Cy")),
            format!("[b]Hall[/b]{}", notes("Solution\nL, L ; <i>easy</i>")),
            "Two rooms - by Di".to_owned(),
            "<h2>Stars</h2> &amp; more".to_owned(),
        ];
        assert_eq!(outline(&loaded), expected, "{format:?}");
        let rows = [NOOK, LANE, &format!("{LANE}{LANE}"), &format!("{LANE}***")];
        assert_eq!(boards(&loaded), rows.map(board), "{format:?}");
    }
    assert_eq!(read_text(WRITTEN[0].1).unwrap().warnings, []);
}
