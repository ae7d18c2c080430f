//! A save changes only what was edited, and no way of ending loses work.

use std::fs;
use std::rc::Rc;

use egui::{Event, Key, ViewportCommand, ViewportId};

use super::driver::User;
use crate::app::commands;
use crate::app::state::Batch;
use crate::app::state::Request;
use crate::document::FileStamp;
use crate::store::{Home, Notices, Recovery};

const MINE: &str = ":: mine\r|\r|Hall\r|\r|#######\r|#@-$-.#\r|#######\r|\r|\r|\
                    Yard\r|\r|#####\r|#@$.#\r|#####";

fn text(user: &User) -> String {
    fs::read_to_string(user.path("levels.sok")).unwrap().replace('\n', "|")
}

fn flip(user: &mut User) {
    user.cmd(Key::Num2);
    user.write("h");
}

#[test]
fn saving_touches_nothing_but_the_edit() {
    let mut user = User::with(MINE);
    let stamp = FileStamp::of(&user.path("levels.sok"));
    user.cmd(Key::S);
    user.see("levels.sok is saved already");
    assert_eq!(FileStamp::of(&user.path("levels.sok")), stamp);
    flip(&mut user);
    user.cmd(Key::S);
    assert_eq!(text(&user), MINE.replace("@-$-.", ".-$-@"));
}

#[test]
fn a_file_that_must_change_its_encoding_is_kept_as_it_was() {
    let (mut user, old) = (User::new(), b"Caf\xe9\n\n#####\n#@$.#\n#####\n");
    fs::write(user.path("old.sok"), old).unwrap();
    user.cmd(Key::O);
    user.choose(&user.path("old.sok"));
    user.desk_mut().shared.change_level("typing", |level| level.author = "Dvořák".into());
    user.cmd(Key::Q);
    user.click("Save");
    user.see("old.sok is now in UTF-8");
    assert!(user.sees("old.sok.original-1") && !user.desk().may_quit);
    assert_eq!(fs::read(user.path("old.sok.original-1")).unwrap(), old);
    user.click("OK");
    assert!(user.desk().may_quit);
}

#[test]
fn a_reload_can_be_undone() {
    let mut user = User::with(MINE);
    flip(&mut user);
    user.cmd(Key::S);
    fs::write(user.path("levels.sok"), "Theirs\n\n#####\n#@$.#\n#####\n").unwrap();
    user.click("Undo that");
    assert_eq!((user.titles(), &*user.rows()), (vec!["Hall", "Yard"], "#######|#. $ @#|#######"));
    assert!(user.document().is_unsaved());
    user.cmd(Key::Z);
    assert_eq!(user.rows(), "#######|#@ $ .#|#######");
}

#[test]
fn a_folder_that_is_away_for_a_moment_is_no_change() {
    let folder = tempfile::tempdir().unwrap();
    let (stick, away) = (folder.path().join("stick"), folder.path().join("away"));
    let path = stick.join("levels.sok");
    fs::create_dir(&stick).unwrap();
    fs::write(&path, MINE.replace('|', "\n")).unwrap();
    let mut user = User::start(Rc::new(folder), vec![path.clone()]);
    flip(&mut user);
    fs::rename(&stick, &away).unwrap();
    user.see("levels.sok is out of reach");
    // Some drives come back with other times on their files.
    let file = fs::File::options().write(true).open(away.join("levels.sok")).unwrap();
    file.set_modified(std::time::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30)).unwrap();
    drop(file);
    fs::rename(&away, &stick).unwrap();
    user.wait("its return", |user| !user.document().is_missing);
    user.cmd(Key::S);
    assert!(user.desk().dialogs.is_empty() && !user.document().is_unsaved());
    assert!(fs::read_to_string(path).unwrap().contains("#.-$-@#"));
}

/// A batch that has solved its first level, and will be at the second for a long time.
fn in_mid_batch() -> User {
    let (wall, row) = ("#".repeat(42), |inside: String| format!("#{inside}#|"));
    let rows =
        [" $  ", "$  $", "  $ ", " # $", "$   ", "....", "..  "].map(|four| row(four.repeat(10)));
    let pusher = row(format!("@{}", " ".repeat(39)));
    let mut user = User::with(&format!("{MINE}||Maze||{wall}|{pusher}{}{wall}|", rows.concat()));
    user.desk_mut().shared.settings.solver_seconds = 600;
    let entries = user.document().entries().to_vec();
    user.desk().shared.send(Request::RunBatch(Batch::Solve, entries));
    user.wait("the last level", |user| user.desk().tasks.iter().any(|t| t.job.progress() > 0.6));
    user
}

#[test]
fn quitting_or_closing_in_a_batch_keeps_its_results() {
    for key in [Key::Q, Key::W] {
        let mut user = in_mid_batch();
        user.cmd(key);
        user.click("Save");
        assert_eq!(text(&user).matches("Solution").count(), 2);
    }
}

#[test]
fn an_end_with_no_close_request_and_no_drop_loses_nothing() {
    let mut user = in_mid_batch();
    eframe::App::on_exit(user.harness.state_mut().as_mut().unwrap(), None);
    // The app lives on, so the drafts are read from a copy.
    let (copy, runs) = (user.path("copy/recovery/run"), fs::read_dir(user.path("home/recovery")));
    fs::create_dir_all(&copy).unwrap();
    for file in runs.unwrap().flatten().flat_map(|run| fs::read_dir(run.path())).flatten().flatten()
    {
        if file.file_name() != "lock" {
            fs::copy(file.path(), copy.join(file.file_name())).unwrap();
        }
    }
    let (_recovery, drafts) = Recovery::open(&Home::at(user.path("copy")), &Notices::new(|| ()));
    assert_eq!(drafts[0].entries()[1].level.solutions().count(), 1);
}

#[test]
fn the_question_at_closing_brings_the_window_back() {
    let mut user = User::with(MINE);
    flip(&mut user);
    commands::on_close_request(user.desk_mut());
    user.frame([]);
    let commands = &user.harness.output().viewport_output[&ViewportId::ROOT].commands;
    assert!(commands.contains(&ViewportCommand::Minimized(false)), "{commands:?}");
    user.see("Save your changes?");
}

#[test]
fn a_level_can_be_mended_for_as_long_as_it_is_in_the_file() {
    let damaged = format!("{MINE}\r|\r|\r|Typo\r|\r|######\r|#@$x.#\r|######\r|");
    let mut user = User::with(&damaged);
    user.click("Dismiss the warnings");
    flip(&mut user);
    user.cmd(Key::S);
    user.see("Mend it now");
    user.write("h");
    let mut user = user.restart();
    assert!(user.document().is_unsaved() && user.document().mendable().is_some());
    user.cmd(Key::S);
    assert_eq!(text(&user), damaged);

    let mut user = user.restart();
    user.cmd(Key::Num1);
    user.click("Mend it");
    user.cmd(Key::S);
    assert_eq!(text(&user), damaged.replace('x', "-"));
}

#[test]
fn no_long_text_is_laid_out_and_all_of_it_is_kept() {
    fn longest(shape: &egui::Shape) -> usize {
        match shape {
            egui::Shape::Text(text) => text.galley.text().len(),
            egui::Shape::Vec(shapes) => shapes.iter().map(longest).max().unwrap_or(0),
            _ => 0,
        }
    }
    let long = "many words ".repeat(12_000) + "end";
    let file = format!(
        "Collection: {long}|Author: {long}|{long}||#####|#@$.#|#####|Title: {long}|Author: {long}|\
         {long}||Solution {long}|R||{long}|"
    );
    let mut user = User::with(&file);
    let before = user.document().collection();
    for key in [Key::Num1, Key::Num3, Key::Num2, Key::E] {
        user.cmd(key);
        let shapes = user.harness.output().shapes.iter();
        assert!(shapes.map(|clipped| longest(&clipped.shape)).max() < Some(20_000), "{key:?}");
    }
    user.key(Key::Escape);
    user.key(Key::F2);
    user.event(Event::Paste(long.repeat(4)));
    assert_eq!(user.document().collection(), before);

    let mut user = User::with(MINE);
    user.key(Key::F2);
    user.event(Event::Paste(long.repeat(4)));
    user.see("too long to paste");
    assert_eq!(user.titles()[0], "Hall");
}

#[test]
fn a_start_that_died_is_not_repeated() {
    let mut user = User::with(MINE);
    user.cmd(Key::N);
    user.write("$");
    let (folder, marks) = (Rc::clone(&user.folder), user.path("home/starting"));
    drop(user);
    assert_eq!(fs::read_dir(&marks).unwrap().count(), 0);
    fs::write(marks.join("run-dead"), "C").unwrap();

    let mut user = User::start(folder, Vec::new());
    user.see("has not reopened levels.sok");
    let documents = user.desk().shared.workspace.documents();
    assert!(documents.iter().all(|document| document.source.path().is_none()));
    assert!(user.document().is_read_only() && documents.iter().any(|d| d.is_unsaved()));
    assert!(!user.restart().sees("The last start"));
}

#[test]
fn an_export_can_leave_solutions_out_and_choose_its_line_ends() {
    let mut user = User::with(&format!("{MINE}||Solution|R|"));
    user.cmd(Key::E);
    user.click("Leave solutions out");
    user.click("CRLF (Windows)");
    user.wait("the plan", |user| !user.sees("Solution"));
    user.click("Copy to the clipboard");
    assert!(
        user.clipboard.ends_with("Yard\r\n\r\n#####\r\n#@$.#\r\n#####\r\n"),
        "{}",
        user.clipboard
    );
}
