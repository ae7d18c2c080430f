use serde_json::json;

use crate::{LEVELS, Sandbox};

#[test]
fn the_summary_is_a_few_lines() {
    let run = Sandbox::new().pipe(LEVELS, "info -");
    let expected =
        "Title:     Cellars\nFormat:    SOK (UTF-8)\nLevels:    2\nLargest:   7×3\nSnapshots: 1\n";
    assert_eq!((run.code, run.out.as_str(), run.err.as_str()), (0, expected, ""));
}

#[test]
fn json_has_everything() {
    let found = Sandbox::new().run("info levels.sok --json").json().remove(0);
    let message = &found["levels"][1]["problems"][0]["message"];
    let metrics = json!({
        "moves": 4, "pushes": 2, "box_lines": 1, "box_changes": 1, "pushing_sessions": 1,
        "player_lines": 2,
    });
    let expected = json!({
        "format": "sok", "encoding": "UTF-8", "title": "Cellars", "author": "", "notes": "",
        "warnings": [],
        "levels": [{
            "title": "Lane", "author": "", "notes": "", "rows": ["#######", "#. $@ #", "#######"],
            "problems": [],
            "snapshots": [{
                "title": "Solution", "notes": "", "moves": "rlLL", "position": 4, "solves": true,
                "metrics": metrics,
            }],
        }, {
            "title": "Draughty", "author": "B", "notes": "", "rows": ["### ##", "#.$ @#", "######"],
            "problems": [
                {"code": "open-walls", "severity": "error", "message": message, "cells": [[3, 0]]},
            ],
            "snapshots": [],
        }],
    });
    assert_eq!(found, expected);
}

#[test]
fn warnings_go_to_standard_error_and_into_the_json() {
    let run = Sandbox::new().pipe(&LEVELS.replace("$ @", "$?@"), "info - --json");
    assert_eq!(run.code, 0);
    assert!(run.err.starts_with("<stdin>:15: warning: '?' is not a tile"), "{}", run.err);
    assert!(run.json()[0]["warnings"][0].as_str().unwrap().starts_with("line 15: '?'"));
}

#[test]
fn a_file_without_levels_is_refused_by_name() {
    let sandbox = Sandbox::new();
    sandbox.run("info absent.sok").assert_refused("absent.sok: there is no such file");
    sandbox.pipe("Hello", "info -").assert_refused("no level was found");
    let written = sandbox.run("convert levels.sok -").out;
    let header = written.split_once("Lane").unwrap().0;
    sandbox.pipe(header, "info -").assert_refused("the collection has no levels");
}

#[test]
fn run_lengths_cannot_ask_for_all_the_memory() {
    let text = format!("{LEVELS}{}", "\nSolution\n9999999l\n".repeat(11));
    Sandbox::new().pipe(&text, "info -").assert_refused("100 million squares and steps");
}
