use std::fs;

use image::RgbaImage;

use crate::Sandbox;

/// Runs `render` and returns the PNG that it wrote to `out.png`.
fn png(sandbox: &Sandbox, file: &str, options: &str) -> RgbaImage {
    let run = sandbox.run(format!("render {file} out.png {options}").trim_end());
    assert_eq!((run.code, run.out.as_str()), (0, ""), "{}", run.err);
    image::open(sandbox.path("out.png")).unwrap().into_rgba8()
}

fn frames(gif: &[u8]) -> usize {
    gif::Decoder::new(gif).unwrap().into_iter().map(Result::unwrap).count()
}

#[test]
fn a_level_is_drawn_at_the_tile_size() {
    let sandbox = Sandbox::new();
    assert_eq!(png(&sandbox, "levels.sok", "--level 1").dimensions(), (7 * 48, 3 * 48));
    assert_eq!(png(&sandbox, "levels.sok", "--level 2 --tile 10").dimensions(), (60, 30));
    sandbox.write("one.xsb", "#####\n#@$.#\n#####\n");
    assert_eq!(png(&sandbox, "one.xsb", "--tile 10").dimensions(), (50, 30));
}

#[test]
fn several_levels_make_a_contact_sheet() {
    let sheet = png(&Sandbox::new(), "levels.sok", "");
    assert!(sheet.width() > (7 + 6) * 24 && sheet.height() > 3 * 24);
    assert!(sheet.pixels().all(|pixel| pixel[3] == 255));
}

#[test]
fn a_skin_is_a_name_or_a_file() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.svg", include_str!("../../assets/skins/flat.svg"));
    let draw = |skin| png(&sandbox, "levels.sok", &format!("--level 1 --tile 12 --skin {skin}"));
    assert!(draw("flat") == draw("mine.svg"));
    assert!(draw("flat") != draw("workshop"));
}

#[test]
fn a_gif_plays_the_stored_solution_or_finds_one() {
    let sandbox = Sandbox::new();
    sandbox.write("bare.xsb", "#######\n#. $@ #\n#######\n");
    // The first frame, then three a move: the stored solution has four, and two are enough.
    for (source, moves) in [("levels.sok --level 1", 4), ("bare.xsb", 2)] {
        let run = sandbox.run(&format!("render {source} out.GIF --tile 12"));
        assert_eq!(run.code, 0, "{}", run.err);
        assert_eq!(frames(&fs::read(sandbox.path("out.GIF")).unwrap()), 1 + 3 * moves);
    }
}

#[test]
fn pictures_can_go_to_standard_output() {
    let sandbox = Sandbox::new();
    let out = |arguments| sandbox.command(arguments).output().unwrap().stdout;
    assert!(out("render levels.sok - --level 1").starts_with(b"\x89PNG"));
    assert!(out("render levels.sok - --level 1 --to gif").starts_with(b"GIF89a"));
}

#[test]
fn refusals_name_the_cause_and_write_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("stuck.xsb", "#####\n#$@.#\n#####\n");
    sandbox.write("uneven.xsb", "######\n#@$..#\n######\n");
    sandbox.write("long.xsb", &format!("{0}\n#@$.{1}\n{0}\n", "#".repeat(100), "#".repeat(96)));
    for (arguments, cause) in [
        ("levels.sok out.jpg", ".png or .gif"),
        ("levels.sok out.gif", "add --level"),
        ("levels.sok out.png --level 3", "no level 3"),
        ("levels.sok out.png --tile 0", "1..=512"),
        ("levels.sok out.png --skin plain", "workshop and flat"),
        ("levels.sok out.png --skin levels.sok", "not a PNG, BMP or SVG"),
        ("levels.sok nowhere/out.png", "cannot write"),
        ("long.xsb out.png --tile 512", "30000 pixels a side"),
        ("stuck.xsb out.gif", "unsolvable"),
        ("uneven.xsb out.gif", "boxwright check"),
    ] {
        sandbox.run(&format!("render {arguments}")).assert_refused(cause);
        assert!(["out.jpg", "out.gif", "out.png"].iter().all(|name| !sandbox.path(name).exists()));
    }
}
