//! `convert` and the window save through the same code.

use std::time::Instant;

use crate::{LEVELS, Sandbox};

#[test]
fn a_kill_at_any_moment_of_a_save_leaves_the_old_file_or_the_new() {
    let sandbox = Sandbox::new();
    // Long notes make the write a large share of the run.
    sandbox
        .write("new.sok", &format!("{LEVELS}{}", format!("{}\n", "word ".repeat(400)).repeat(30)));
    let start = Instant::now();
    assert_eq!(sandbox.run("convert new.sok whole.sok").code, 0);
    let (run_time, new) = (start.elapsed(), sandbox.read("whole.sok"));

    let mut random = 1982_u32;
    for round in 0..60 {
        sandbox.write("out.sok", LEVELS);
        let files = || std::fs::read_dir(sandbox.path(".")).unwrap().count();
        let before = files();
        let mut child = sandbox.command("convert new.sok out.sok --force").spawn().unwrap();
        random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let share = f64::from(random) / f64::from(u32::MAX);
        if round % 2 == 0 {
            std::thread::sleep(run_time.mul_f64(share * 1.2));
        } else {
            // Aims at the write itself, which begins when the folder or the file changes.
            let is_untouched = || files() == before && sandbox.read("out.sok") == LEVELS;
            while is_untouched() && child.try_wait().unwrap().is_none() {}
            std::thread::sleep(std::time::Duration::from_millis(1).mul_f64(share));
        }
        child.kill().unwrap();
        child.wait().unwrap();
        let found = sandbox.read("out.sok");
        assert!(found == LEVELS || found == new, "round {round} left {} bytes", found.len());
    }
}
