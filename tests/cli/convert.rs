use crate::{LEVELS, Sandbox};

#[test]
fn each_extension_gives_its_format_and_the_same_boards() {
    let sandbox = Sandbox::new();
    let before = sandbox.run("info levels.sok --json").json().remove(0);
    for format in ["sok", "xsb", "rle", "slc", "mf8"] {
        let name = format!("out.{}", format.to_uppercase());
        let run = sandbox.run(&format!("convert levels.sok {name}"));
        assert_eq!(run.code, 0);
        assert!(run.err.contains("level 2 \"Draughty\": error: "));
        assert_eq!(run.err.contains("cannot hold 1 solution or saved game"), format != "sok");
        let after = sandbox.run(&format!("info {name} --json")).json().remove(0);
        assert_eq!(after["format"], format);
        for (index, field) in [(0, "rows"), (1, "rows"), (0, "title"), (1, "author")] {
            assert_eq!(after["levels"][index][field], before["levels"][index][field]);
        }
    }
}

#[test]
fn a_file_is_replaced_only_by_force() {
    let sandbox = Sandbox::new();
    sandbox.write("out.xsb", "precious");
    sandbox.run("convert levels.sok out.xsb").assert_refused("--force");
    assert_eq!(sandbox.read("out.xsb"), "precious");
    assert_eq!(sandbox.run("convert levels.sok out.xsb --force --dash-floor").code, 0);
    assert!(sandbox.read("out.xsb").contains("#.-$@-#"));
}

#[test]
fn it_works_as_a_filter() {
    let run = Sandbox::new().pipe(LEVELS, "convert - - --to rle");
    assert!(run.out.contains("\n7#|#.-$@-#|7#\nTitle: Lane\n"), "{}", run.out);
}

#[test]
fn what_cannot_be_written_is_named() {
    let sandbox = Sandbox::new();
    sandbox.run("convert levels.sok out.txt").assert_refused("--to");
    sandbox.run("convert levels.sok absent/out.sok").assert_refused("cannot write absent");
}
