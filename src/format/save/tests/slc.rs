use encoding_rs::WINDOWS_1252;

use super::*;

const FILE: &str = "\
<?xml version='1.0' encoding='ISO-8859-1'?>\r
<!DOCTYPE SokobanLevels SYSTEM \"SokobanLev.dtd\">\r
<SokobanLevels>\r
\t<Title>Cellars</Title>\r
\t<Description/>\r
\t<LevelCollection Copyright=\"Ann\" Stars=\"5\">\r
\t\t<!-- too easy? -->\r
\t\t<Level Id='Hall' Width=\"6\" Height=\"3\" Rating=\"2\">\r
\t\t\t<L>######</L>\r
\t\t\t<L>#@$ .#</L> <!-- tight -->\r
\t\t\t<L>######</L>\r
\t\t</Level>\r
\t</LevelCollection>\r
</SokobanLevels>";

#[test]
fn each_edit_changes_its_own_markup_and_no_other() {
    type Case = (fn(&mut Collection), &'static str, &'static str);
    let cases: [Case; 8] = [
        (|c| c.title = "A & B".into(), "Cellars", "A &amp; B"),
        (|c| c.author = "Bo".into(), "Ann", "Bo"),
        (
            |c| c.notes = "One\nTwo".into(),
            "<Description/>",
            "<Description>One\r\nTwo</Description>",
        ),
        (|c| c.notes = "Url: x".into(), "<Description/>", "<Description/>\r\n\t<Url>x</Url>"),
        (|c| level(c, 0).title = "Jiří's".into(), "Hall", "Ji&#345;&#237;&apos;s"),
        (|c| level(c, 0).author = "Cy".into(), "\"2\">", "\"2\" Copyright=\"Cy\">"),
        (|c| mirror(level(c, 0)), "@$ .", ". $@"),
        (
            |c| c.levels.push(titled("New", "###|#@#")),
            "</Level>",
            "</Level>\r\n\t\t<Level Id=\"New\" Width=\"3\" Height=\"2\">\r\n\t\t\t<L>###</L>\
             \r\n\t\t\t<L>#@#</L>\r\n\t\t</Level>",
        ),
    ];
    for (edit, old, new) in cases {
        assert_eq!(saved(FILE, edit), FILE.replacen(old, new, 1));
    }
}

#[test]
fn a_board_of_another_size_gets_its_rows_and_its_size() {
    let new = saved(FILE, |collection| level(collection, 0).board = board("###|#@#|#$#|#.#"));
    assert!(new.contains("Width=\"3\" Height=\"4\" Rating=\"2\">\r\n\t\t\t<L>###</L>"), "{new}");
    assert!(new.contains("<L>#$#</L>\r\n\t\t\t<L>#.#</L>\r\n\t\t</Level>"), "{new}");
}

#[test]
fn a_code_page_stays_and_references_hold_the_rest() {
    let text = FILE.replace("Ann", "Zoë").replace(['\r', '\n', '\t'], "");
    let new = revised(&WINDOWS_1252.encode(&text).0, |c| level(c, 0).title = "Café 倉".into());
    assert_eq!(new.bytes, *WINDOWS_1252.encode(&text.replace("Hall", "Café &#20489;")).0);
}

#[test]
fn a_solution_is_a_loss_and_changes_nothing() {
    let new = revised(FILE.as_bytes(), |collection| solve(level(collection, 0), "RR"));
    assert_eq!((&*new.bytes, &*new.losses), (FILE.as_bytes(), &[Loss::Snapshots(1)][..]));
}
