use super::Sandbox;

#[test]
fn a_seed_and_an_amount_of_work_give_the_same_levels() {
    let sandbox = Sandbox::new();
    let arguments =
        "generate --floor 12 --boxes 2 --score moves --count 2 --seed 7 --threads 1 --work 8";
    let first = sandbox.run(&format!("{arguments} --json -o new.sok"));
    assert_eq!((first.code, first.json().len()), (0, 2), "{}", first.err);
    assert_eq!(first.out, sandbox.run(&format!("{arguments} --json")).out);
    let lengths: Vec<_> = first.json().iter().map(|l| l["moves"].as_str().unwrap().len()).collect();
    assert!(lengths[0] >= lengths[1]);
    assert_eq!(sandbox.run("check new.sok").code, 0);
    assert_eq!(sandbox.read("new.sok").matches("Solution ").count(), 2);
}

#[test]
fn an_impossible_request_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.run("generate --floor 4 --boxes 3").assert_refused("at least 5 squares");
    sandbox.run("generate --difficulty 11").assert_refused("from 1 to 10");
    sandbox.run("generate --difficulty 5 --score moves").assert_refused("sets a target");
    sandbox.run("generate -o nowhere/new.sok").assert_refused("no such folder");
}
