use serde_json::json;

use crate::Sandbox;

/// Solvable, lost from the start, a draft, and one with two pushers.
const MIXED: &str = "\
#######
#. $ @#
#######

######
#$ @.#
######

#####
#@$ #
#####

######
#@$.@#
######
";

#[test]
fn each_level_gets_a_line_with_its_verdict() {
    let run = Sandbox::new().pipe(MIXED, "solve - --json --threads 2");
    let lines = run.json();
    let field = |name: &str| json!(lines.iter().map(|line| &line[name]).collect::<Vec<_>>());
    assert_eq!(run.code, 1);
    assert_eq!(field("level"), json!([1, 2, 3, 4]));
    assert_eq!(field("status"), json!(["solved", "unsolvable", "invalid", "unknown"]));
    assert_eq!(field("moves"), json!(["lLL", "", "", ""]));
    assert!(lines.iter().all(|line| line["optimal"].is_null() && line["seconds"].is_number()));
    assert_eq!(lines[3]["reason"], "the solver cannot move several pushers");
}

#[test]
fn a_proved_optimum_is_named() {
    for metric in ["moves", "pushes"] {
        let run =
            Sandbox::new().pipe(MIXED, &format!("solve - --level 1 --json --optimal {metric}"));
        assert_eq!((run.code, &run.json()[0]["optimal"]), (0, &json!(metric)));
    }
    let run = Sandbox::new().pipe(MIXED, "solve - --optimal pushes");
    assert!(run.out.starts_with("level 1: solved in 3 moves and 2 pushes, the fewest pushes"));
    assert!(run.out.ends_with("1 of 4 levels solved\n"), "{}", run.out);
}

#[test]
fn the_fewest_pushes_come_with_a_lower_bound_whatever_the_status() {
    let lines = Sandbox::new().pipe(MIXED, "solve - --json --optimal pushes").json();
    assert_eq!([&lines[0]["lower_bound"], &lines[0]["upper_bound"]], [2, 2]);
    assert!(lines.iter().all(|line| line["lower_bound"].is_number()));
    assert!(Sandbox::new().pipe(MIXED, "solve - --json").json()[0].get("lower_bound").is_none());
}

#[test]
fn the_output_keeps_every_level_and_gains_the_solution() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run("solve levels.sok --level 1 -o out.sok").code, 0);
    let text = sandbox.read_new("out.sok");
    assert!(text.contains("Solution 2/2\nLL\n") && text.contains("Draughty"), "{text}");
    let run = sandbox.run("solve levels.sok --level 1 -o -");
    assert_eq!(run.out, text);
    assert!(run.err.contains("solved in 2 moves"), "{}", run.err);
}

#[test]
fn wrong_usage_is_refused_before_any_search() {
    let sandbox = Sandbox::new();
    sandbox.run("solve levels.sok --time-limit 0").assert_refused("seconds above zero");
    sandbox.run("solve levels.sok --time-limit nan").assert_refused("seconds above zero");
    sandbox.run("solve levels.sok --threads 0").assert_refused("--threads");
    sandbox.run("solve levels.sok --level 3").assert_refused("there is no level 3");
    sandbox.run("solve levels.sok -o out.pdf").assert_refused("names no format");
}
