use serde_json::json;

use crate::Sandbox;

const LANE: [&str; 3] = ["#######", "#. $@ #", "#######"];

fn with_picture() -> Sandbox {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run("render levels.sok lane.png --level 1 --tile 16").code, 0);
    sandbox
}

#[test]
fn a_picture_gives_its_rows() {
    let sandbox = with_picture();
    let run = sandbox.run("capture lane.png");
    assert_eq!((run.code, run.out, run.err.as_str()), (0, LANE.join("\n") + "\n", ""));
    assert_eq!(
        sandbox.run("capture lane.png --json").json(),
        [json!({"rows": LANE, "unsure": []})]
    );
}

#[test]
fn the_level_is_written_under_the_pictures_name() {
    let sandbox = with_picture();
    assert_eq!(sandbox.run("capture lane.png -o lane.slc").code, 0);
    let info = &sandbox.run("info lane.slc --json").json()[0];
    let level = &info["levels"][0];
    assert_eq!(
        [&info["format"], &level["title"], &level["rows"]],
        [&json!("slc"), &json!("lane"), &json!(LANE)]
    );
    assert_eq!(sandbox.run("capture lane.png -o -").out.matches(LANE[1]).count(), 1);
    sandbox.run("capture lane.png -o lane.png").assert_refused("is also an input");
}

#[test]
fn no_board_exits_with_1_and_no_picture_with_2() {
    let sandbox = Sandbox::new();
    image::RgbImage::new(40, 40).save(sandbox.path("night.png")).unwrap();
    let run = sandbox.run("capture night.png --json -o night.sok");
    assert_eq!((run.code, run.out.as_str()), (1, ""));
    assert!(run.err.contains("night.png: no board was found"), "{}", run.err);
    assert!(!sandbox.path("night.sok").exists());
    sandbox.pipe("#####", "capture -").assert_refused("<stdin>: this is not a PNG, JPEG");
    sandbox.run("capture absent.png").assert_refused("absent.png");
}
