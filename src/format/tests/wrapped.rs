//! Levels in web pages, forum posts, JSON and programs.

use super::*;

pub const PAGE: &str = "<!DOCTYPE html>\n<html><head><title>Salt &amp; Pepper</title>\n\
    <style>\n#a { top: 0 }\n</style></head><body><!-- <p>old</p> -->\n\
    <h2 class=\"name\">N&ouml;&#246;k</h2><pre>\n<nook></pre><p>Very <em>tight</em>.</p>\n\
    <h2><a\nhref=\"x\">Lane</a></h2><p>#######<br>#.&nbsp;$@&nbsp;#<br/>#######</p></body></html>";

pub const JSON: &str = r########"{"name": "Cellars", "author": "Al", "levels": [
  {"rows": ["####", "#@ #", "##$#", " # #", " #.#", " ###"], "title": "Nook", "solution": "rDD"},
  {"id": "Lane", "hint": "go \"left\"", "by": "Bo", "data": {"map": "#######\n#. $@ #\n#######"}}
]}"########;

#[test]
fn a_web_page_is_read_as_it_is_shown() {
    assert_reads(PAGE, &["Salt & Pepper", "Nöök//Very tight.", "Lane"]);
    let loaded = load(PAGE);
    assert_eq!(
        (loaded.format, loaded.format_name(), loaded.level_lines),
        (None, "HTML", vec![7, 15])
    );
    for tag in ["p", "div"] {
        let rows: String = NOOK.lines().map(|row| format!("<{tag}>{row}</{tag}>\n")).collect();
        assert_reads(&format!("<html><h1>Nook</h1>\n{rows}"), &["", "Nook"]);
    }
}

#[test]
fn a_post_loses_its_tags_and_nothing_else() {
    for text in [
        "[size=4][B]Nook[/B][/size]\n[code]\n<nook>[/code]\n[i]Author:[/i] Al\nSee [url=x]this[/url] <a@b>",
        "<b>Nook</b><pre><nook></pre>Author: <i>Al</i><br>See <a href='x'>this</a> &lt;a@b&gt;",
    ] {
        assert_reads(text, &["", "Nook/Al/See this <a@b>"]);
        assert_eq!(load(text).format, Some(Format::Xsb));
    }
    assert_reads("[u]Nook[/u]\n<nook>\nSaved game\n[u]D\n", &["", "Nook+Saved game=[u]D"]);
    assert_reads("## Nook\n```\n<nook>```\n\n**Lane**\n```\n<lane>```", &["", "Nook", "Lane"]);
    assert_reads("[b] side <i>\n<nook>", &["", "[b] side <i>"]);
    assert_reads("<nook>Title: [b]Nook[/b]\n", &["", "[b]Nook[/b]"]);
}

#[test]
fn json_gives_its_boards_with_their_fields() {
    let expected = ["Cellars/Al", "Nook+Solution=rDD", "Lane/Bo/hint: go \"left\""];
    assert_reads(JSON, &expected);
    assert_reads(&JSON.replace('\n', ""), &expected);
    assert_eq!((load(JSON).format, load(JSON).level_lines), (None, vec![2, 3]));
}

#[test]
fn rows_are_found_in_any_language() {
    // What goes before a board, between its rows, and after it.
    for (start, between, end) in [
        ("[\"", "\",\"", "\"],"),
        ("  {\n  \"", "\", // isn't a row\n  \"", "\"\n  },\n"),
        ("maps.push('", "\\n' +\n '", "\\n');\n"),
        ("level()\nrow(\"", "\");\nrow(\"", "\");\n"),
        ("- map:\n  - '", "'\n  - '", "'\n"),
        ("m = \"\"\"", "\n", "\"\"\"\n"),
        ("(\"", "\" \"", "\")"),
    ] {
        let quoted = |rows: &str| format!("{start}{}{end}", rows.trim_end().replace('\n', between));
        assert_reads(&(quoted(NOOK) + &quoted(LANE)), &["", "", ""]);
    }
    let list = |rows: &str| format!("{:#?}", rows.lines().collect::<Vec<_>>());
    let (nook, lane) = (list(NOOK), list(LANE));
    assert_reads(&format!("// Nook\n{nook},\n/* Lane */\n{lane}"), &["", "Nook", "Lane"]);
    assert_reads(&format!("{{\"Nook\": {nook}, \"Lane\": {lane}}}"), &["", "Nook", "Lane"]);
    assert_reads(&format!("{{ title: 'Nook', rows: {nook} }}"), &["", "Nook"]);

    assert_reads(&format!("#include <a.h>\nmap = {nook};"), &["", ""]);
    assert_reads(&format!("```json\n{nook}\n```"), &["", ""]);
    assert_reads(&format!("Nook\n{}", nook.trim_matches(['[', ']', '\n'])), &["", "Nook"]);
    let squares: Vec<Vec<_>> = NOOK.lines().map(|row| row.chars().collect()).collect();
    assert_reads(&format!("{squares:?}"), &["", ""]);

    let prose = "Walls: \"#\", and a 5\" disk\n\nNook, \"#1\"\n<nook>\nLane, \"#2\"\n<lane>";
    assert_eq!((load(prose).format, boards(&load(prose)).len()), (Some(Format::Xsb), 2));

    let damaged = load(&format!("{nook},\n{}", lane.replace('$', "S")));
    assert_warns(&damaged, "line 11: 'S' is not a tile");
    assert!(refusal(r#"{"colours": ["red", "green", "blue"]}"#).starts_with("no level was found"));
}
