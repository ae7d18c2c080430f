//! No subcommand loses work.

use std::io::{BufRead as _, BufReader};
use std::process::{Child, ChildStdout};

use crate::{LEVELS, Sandbox};

const MINE: &str = ":: mine\r\n\r\nHall\r\n\r\n######\r\n#@$-.#\r\n######\r\n\r\nSolution\r\nRR\r\n\
                    \r\nYard\r\n\r\n#####\r\n#@$.#\r\n#####";

#[test]
fn writing_onto_the_input_only_adds_the_solution() {
    let sandbox = Sandbox::new();
    for name in ["mine.xsb", "mine.txt"] {
        sandbox.write(name, MINE);
        for _ in 0..2 {
            let run = sandbox.run(&format!("solve {name} -o ./{name}"));
            assert_eq!((run.code, &*run.err), (0, ""));
            assert_eq!(sandbox.read(name), format!("{MINE}\r\n\r\nSolution 1/1\r\nR\r\n"));
        }
    }
}

#[test]
fn solutions_that_slc_cannot_hold_are_kept_beside_it() {
    let sandbox = Sandbox::new();
    sandbox.run("convert levels.sok a.slc");
    let before = sandbox.read("a.slc");
    assert!(sandbox.run("solve a.slc --level 1 -o a.slc").err.contains("a.results-1.sok"));
    assert_eq!(sandbox.read("a.slc"), before);
    assert!(sandbox.read("a.results-1.sok").contains("Solution 2/2"));
}

#[test]
fn nothing_else_replaces_its_input_unkept() {
    let sandbox = Sandbox::new();
    sandbox.run("render levels.sok levels.sok --to png").assert_refused("also an input");
    assert_eq!(sandbox.read("levels.sok"), LEVELS);

    sandbox.write("mine.xsb", MINE);
    assert!(sandbox.run("convert mine.xsb mine.xsb --force").err.contains("mine.xsb.original-1"));
    assert!(sandbox.read_new("mine.xsb").contains("\nRR\n"));
    assert_eq!(sandbox.read("mine.xsb.original-1"), MINE);
}

#[test]
fn an_export_can_leave_solutions_out_and_choose_its_line_ends() {
    let text = format!("{LEVELS}Answer: {}\nul\nStill drafty.\n", "lurd".repeat(5));
    let run = Sandbox::new().pipe(&text, "convert - - --no-solutions --line-ends crlf");
    assert!(!run.err.contains("cannot hold") && run.out.contains("Lane\r\n"), "{}", run.err);
    assert!(!run.out.contains("rlLL") && !run.out.contains("lurd"), "{}", run.out);
    assert_eq!(run.out.matches('\n').count(), run.out.matches("\r\n").count());
}

/// A search that has reported its first level, and is at one that it cannot finish.
fn in_mid_search(sandbox: &Sandbox, seconds: u32) -> (Child, BufReader<ChildStdout>) {
    let rows = ["    ", " $  ", "  $ ", "    ", " .  ", "  . "]
        .map(|four| format!("#{}#\n", four.repeat(9)));
    let (wall, floor) = ("#".repeat(38), " ".repeat(35));
    let hard = format!("{wall}\n{}#@{floor}#\n{wall}\n", rows.concat());
    sandbox.write("busy.sok", &format!("#####\n#@$.#\n#####\n\n{hard}"));
    let command = format!(
        "solve busy.sok --optimal moves --threads 1 --json --time-limit {seconds} -o busy.sok"
    );
    let mut child = sandbox.command(&command).spawn().unwrap();
    let mut out = BufReader::new(child.stdout.take().unwrap());
    out.read_line(&mut String::new()).unwrap();
    (child, out)
}

#[test]
fn an_edit_saved_during_a_search_stays_and_so_do_the_results() {
    let sandbox = Sandbox::new();
    let (child, _out) = in_mid_search(&sandbox, 2);
    sandbox.write("busy.sok", LEVELS);
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*sandbox.read("busy.sok")), (Some(2), LEVELS));
    assert!(
        String::from_utf8_lossy(&output.stderr).contains("the results are in busy.results-1.sok")
    );
    assert!(sandbox.read("busy.results-1.sok").contains("Solution 1/1"));
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_keeps_the_finished_results() {
    for signal in ["INT", "TERM"] {
        let sandbox = Sandbox::new();
        let (mut child, _out) = in_mid_search(&sandbox, 60);
        let kill = format!("kill -{signal} {}", child.id());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!(child.wait().unwrap().code(), Some(130));
        assert!(sandbox.read("busy.sok").starts_with("#####\n#@$.#\n#####\n\nSolution 1/1\nR\n"));
    }
}
