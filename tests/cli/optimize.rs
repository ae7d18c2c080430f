use crate::Sandbox;

#[test]
fn stored_solutions_get_shorter_and_are_never_called_optimal() {
    let run = Sandbox::new().run("optimize levels.sok --json --metric moves");
    let lines = run.json();
    assert_eq!(run.code, 0);
    assert_eq!([&lines[0]["status"], &lines[0]["moves"]], ["solved", "LL"]);
    assert!(lines[0]["optimal"].is_null());
    assert_eq!(lines[1]["status"], "unknown");
}

#[test]
fn the_output_has_the_old_solution_and_the_new() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run("optimize levels.sok --level 1 -o out.sok").code, 0);
    assert!(sandbox.read_new("out.sok").contains("Solution\nrlLL\n\nSolution 2/2\nLL\n"));
    sandbox.run("optimize levels.sok --level 3").assert_refused("there is no level 3");
}

#[test]
fn a_draft_is_invalid() {
    let run = Sandbox::new().pipe("####\n#@$#\n####", "optimize - --json");
    assert_eq!(run.json()[0]["status"], "invalid");
}

#[test]
fn box_lines_can_rank_first_on_all_cores() {
    let stairs =
        "#######\n#     #\n#@$   #\n#     #\n#   . #\n#     #\n#######\n\nSolution\nRurDldRurD\n";
    let run =
        Sandbox::new().pipe(stairs, "optimize - --metric box-lines --then moves --threads all");
    assert!(run.out.contains("solved in 6 moves and 4 pushes, 2 box lines"), "{}", run.out);
}
