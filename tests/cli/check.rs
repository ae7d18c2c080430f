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

#[test]
fn a_level_that_was_left_out_is_an_error() {
    let run = Sandbox::new().pipe("#####\n#@$.#\n#####\n\n#####\n#@S.#\n#####", "check -");
    assert_eq!((run.code, run.err.as_str()), (1, ""));
    assert!(run.out.starts_with("<stdin>:6: error: 'S' is not a tile (column 3)"), "{}", run.out);
}

#[test]
fn a_solution_that_does_not_solve_is_a_warning() {
    let games = "Solution\nR\n\nBest solution\nU\n\nSaved game\nR\n\nSolution\nRR";
    let run = Sandbox::new().pipe(&format!("######\n#@$ .#\n######\n\n{games}"), "check -");
    let causes: Vec<_> = run.out.lines().filter_map(|line| line.split_once("warning: ")).collect();
    assert_eq!((run.code, causes.len()), (0, 2), "{}", run.out);
    assert_eq!(causes[0].1, "\"Solution\" does not solve it: its moves are legal, but stop short");
    assert!(causes[1].1.starts_with("\"Best solution\" does not solve it: move 1 (U) is illegal"));
}
