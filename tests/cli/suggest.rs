use super::Sandbox;

const ROOM: &str = "Yard\n\n######\n#.$@ #\n# #  #\n#    #\n######\n";

#[test]
fn the_hardest_start_is_proved() {
    let sandbox = Sandbox::new();
    let run =
        sandbox.pipe(ROOM, "suggest - --score pushes --change boxes --count 1 --work 500 --json");
    let [line] = &run.json()[..] else { panic!("{}{}", run.out, run.err) };
    assert_eq!((run.code, &line["optimal"], &line["proved"]), (0, &"pushes".into(), &true.into()));
    assert_eq!(line["pushes"], 3);
}

#[test]
fn suggestions_join_the_levels_of_the_input() {
    let sandbox = Sandbox::new();
    sandbox.write("yard.sok", ROOM);
    let run =
        sandbox.run("suggest yard.sok --aim hardest-start --score moves --work 500 -o yard.sok");
    assert!(run.out.contains("Proved: the room allows no harder start"), "{}{}", run.out, run.err);
    let saved = sandbox.read("yard.sok");
    assert!(saved.contains(ROOM) && saved.contains("Yard, suggestion 1"), "{saved}");
}

#[test]
fn finding_nothing_exits_with_1_and_says_why() {
    let sandbox = Sandbox::new();
    let run = sandbox.run("suggest levels.sok --aim solvable --work 500 -o out.sok");
    assert_eq!((run.code, run.out.as_str()), (1, ""));
    assert!(
        run.err.contains("solvable already") && run.err.contains("walls do not close"),
        "{}",
        run.err
    );
    assert!(!sandbox.path("out.sok").exists());
    sandbox.run("suggest levels.sok --lock 3").assert_refused("a column and a row");
    sandbox.run("suggest levels.sok --change roof").assert_refused("boxes, goals, walls");
}
