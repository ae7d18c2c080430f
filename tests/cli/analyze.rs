use serde_json::{Value, json};

use super::Sandbox;

const LEVELS: &str = "   #####\n####   #\n#..  # #\n###$$  #\n  # @###\n  ####\n\n\
#######\n#  $$ #\n#@ .. #\n#######\n\n\
#####\n#@$ #\n#####\n";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("drafts.sok", LEVELS);
    sandbox
}

#[test]
fn each_level_gets_a_difficulty_or_a_cause() {
    let run = sandbox().run("analyze drafts.sok --json");
    assert_eq!(run.code, 1);
    let lines: Vec<Value> =
        run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let [solved, lost, invalid] = &lines[..] else { panic!("{}", run.out) };
    assert_eq!((&solved["status"], &solved["cause"]), (&json!("solved"), &Value::Null));
    assert!((2.4..2.5).contains(&solved["difficulty"].as_f64().unwrap()));
    assert_eq!((&solved["estimate"], &solved["solution"]["pushes"]), (&json!(false), &json!(8)));
    assert_eq!((&lost["status"], &lost["difficulty"]), (&json!("unsolvable"), &Value::Null));
    assert_eq!(lost["cause"]["boxes"], json!([[3, 1]]));
    assert_eq!((&invalid["level"], &invalid["status"]), (&json!(3), &json!("invalid")));
}

#[test]
fn the_readable_form_gives_reasons_and_places() {
    let sandbox = sandbox();
    let run = sandbox.run("analyze drafts.sok --level 1");
    assert_eq!(run.code, 0);
    assert!(run.out.contains("8 pushes (the fewest)") && run.out.contains("Difficulty"));
    assert!(run.out.contains("away from the goals"));
    let run = sandbox.run("analyze drafts.sok --level 2");
    assert!(
        run.out.contains("This box can never reach a goal") && run.out.contains("column 4, row 2")
    );
}
