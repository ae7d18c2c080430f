use crate::Sandbox;

#[test]
fn an_error_has_its_file_line_and_level() {
    let run = Sandbox::new().run("check levels.sok");
    assert_eq!((run.code, run.out.lines().count()), (1, 1));
    assert!(run.out.starts_with("levels.sok:14: level 2 \"Draughty\": error: "), "{}", run.out);
}

#[test]
fn warnings_alone_pass() {
    let run = Sandbox::new().pipe("########\n#@.$ #$#\n#    ###\n######", "check -");
    assert_eq!(run.code, 0);
    assert!(run.out.starts_with("<stdin>:1: level 1: warning: "), "{}", run.out);
}

#[test]
fn an_unreadable_file_does_not_stop_the_rest() {
    let run = Sandbox::new().run("check absent.sok levels.sok");
    assert_eq!((run.code, run.out.lines().count()), (2, 1));
    assert!(run.err.contains("absent.sok"));
}
