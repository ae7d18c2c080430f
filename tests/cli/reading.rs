//! The options that every subcommand reads with, and folders as input.

use crate::Sandbox;

const CRATES: &str = "XXXXXXX\nXT_CM_X\nXXXXXXX\n";

#[test]
fn a_refusal_offers_the_legend_that_then_reads_the_file() {
    let sandbox = Sandbox::new();
    sandbox.write("crates.txt", CRATES);
    sandbox.run("info crates.txt").assert_refused("add --legend 'X_TC*M+'");
    assert_eq!(sandbox.run("check crates.txt --legend X_TC*M+").code, 0);
    let solved = sandbox.run("solve crates.txt --json --legend X_TC*M+").json();
    assert_eq!(solved[0]["moves"], "LL");
    sandbox.run("info crates.txt --legend XT").assert_refused("a legend is 7 symbols");
}

#[test]
fn convert_writes_a_chosen_legend() {
    let (sandbox, lane) = (Sandbox::new(), "#######\n#. $@ #\n#######\n");
    assert_eq!(sandbox.pipe(lane, "convert - - --to xsb --to-legend X_TC*M+").out, CRATES);
    sandbox.run("convert levels.sok a.slc --to-legend X_TC*M+").assert_refused("write SOK or XSB");
}

#[test]
fn a_weak_guess_points_to_the_encoding_option() {
    let sandbox = Sandbox::new();
    std::fs::write(sandbox.path("wood.txt"), b"Erd\xf5\n#####\n#@$.#\n#####\n").unwrap();
    let guessed = sandbox.run("info wood.txt").err;
    assert!(guessed.starts_with("wood.txt:1: warning: the encoding is a guess"), "{guessed}");
    assert!(guessed.contains("--encoding"));
    let chosen = sandbox.run("info wood.txt --json --encoding cp1250");
    assert_eq!((&chosen.json()[0]["levels"][0]["title"], &*chosen.err), (&"Erdő".into(), ""));
    sandbox.run("info wood.txt --encoding runes").assert_refused("there is no encoding");
}

#[test]
fn convert_joins_a_folder_and_check_names_its_files() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("maps")).unwrap();
    sandbox.write("maps/10.txt", "#####\n#@$.#\n#####\n");
    sandbox.write("maps/9.txt", "#####\n#@$ #\n#####\n");
    assert_eq!(sandbox.run("convert maps all.sok").code, 0);
    let joined = &sandbox.run("info all.sok --json").json()[0];
    let titles = [&joined["title"], &joined["levels"][0]["title"], &joined["levels"][1]["title"]];
    assert_eq!(titles, ["maps", "9", "10"]);
    sandbox.run("convert maps maps/9.txt --force --to sok").assert_refused("one of the files");
    assert!(sandbox.run("check maps").out.starts_with("maps/9.txt:1: level 1 \"9\": error: "));
}
