//! Nothing is lost.

use std::fs;

use egui::Key;

use super::driver::User;
use crate::store::View;

const HALL: &str = "Hall||#######|#@ $ .#|#######|";
const THEIRS: &str = "Theirs\n\n#####\n#@$.#\n#####\n";

fn edited(mut user: User) -> User {
    user.cmd(Key::Num2);
    user.arrows("r");
    user.write("*");
    user
}

#[test]
fn unsaved_work_is_back_with_no_dialog_and_the_file_untouched() {
    let mut user = edited(User::with(HALL));
    user.cmd(Key::N);
    user.write("$");
    let draft = user.rows();
    let mut user = user.restart();
    assert!(user.desk().dialogs.is_empty());
    assert_eq!((user.rows(), user.desk().shared.view), (draft, View::Edit));
    user.cmd(Key::Num1);
    user.click("Collection • levels.sok");
    assert_eq!(user.rows(), "#######|#@*$ .#|#######");
    assert_eq!(fs::read_to_string(user.path("levels.sok")).unwrap(), HALL.replace('|', "\n"));
    user.cmd(Key::S);
    assert!(fs::read_to_string(user.path("levels.sok")).unwrap().contains("#@*$ .#"));
    assert!(!user.restart().document().is_unsaved());
}

#[test]
fn closing_and_quitting_ask_first() {
    let mut user = edited(User::with(HALL));
    assert!(user.harness.state().as_ref().unwrap().title.starts_with("levels.sok •"));
    user.cmd(Key::W);
    user.click("Cancel");
    user.cmd(Key::Q);
    assert!(!user.desk().may_quit);
    user.click("Save");
    assert!(user.desk().may_quit && !user.document().is_unsaved());
}

#[test]
fn a_failed_save_says_why_and_keeps_the_work() {
    let mut user = edited(User::with(HALL));
    let path = user.path("levels.sok");
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    user.cmd(Key::S);
    user.see("Cannot save levels.sok: the file is read-only");
    assert!(user.document().is_unsaved());
    assert_eq!(fs::read_to_string(path).unwrap(), HALL.replace('|', "\n"));
}

#[test]
fn a_changed_file_reloads_unless_there_are_edits() {
    let mut user = User::with(HALL);
    fs::write(user.path("levels.sok"), THEIRS).unwrap();
    user.wait("the reload", |user| user.titles() == ["Theirs"]);

    let mut user = edited(User::with(HALL));
    fs::write(user.path("levels.sok"), THEIRS).unwrap();
    user.see("The file has changed");
    user.click("Keep mine");
    user.cmd(Key::S);
    assert_eq!(fs::read_to_string(user.path("levels.sok")).unwrap(), THEIRS);
    user.click("Overwrite it");
    assert!(fs::read_to_string(user.path("levels.sok")).unwrap().contains("Hall"));
}

#[test]
fn another_format_is_kept_until_it_would_lose_something() {
    let mut user = User::new();
    fs::write(user.path("one.rle"), "7#|#@-$-.#|7#\n").unwrap();
    user.cmd(Key::O);
    user.choose(&user.path("one.rle"));
    user.cmd(Key::Num2);
    user.write("h");
    user.cmd(Key::S);
    assert!(fs::read_to_string(user.path("one.rle")).unwrap().contains("7#|#.-$-@#|7#"));
    user.key(Key::F5);
    user.arrows("lll");
    user.cmd(Key::S);
    assert!(fs::read_to_string(user.path("one.rle")).unwrap().ends_with("lLL\n"));
    user.chord(egui::Modifiers::COMMAND | egui::Modifiers::SHIFT, Key::S);
    user.choose(&user.path("one.slc"));
    user.see("1 solution or saved game");
    user.click("Save as SOK…");
    user.see("Path");
    user.key(Key::Enter);
    assert!(fs::read_to_string(user.path("one.sok")).unwrap().contains("lLL"));
}

#[test]
fn an_export_never_replaces_an_open_file() {
    let mut user = User::with(HALL);
    user.cmd(Key::E);
    user.click("Save to a file…");
    user.choose(&user.path("levels.sok"));
    user.click("Replace");
    user.see("levels.sok is open");
    assert_eq!(fs::read_to_string(user.path("levels.sok")).unwrap(), HALL.replace('|', "\n"));
}

#[test]
fn work_that_cannot_be_kept_is_not_promised_for_next_time() {
    let mut user = User::with(HALL);
    fs::remove_dir_all(user.path("home/recovery")).unwrap();
    fs::write(user.path("home/recovery"), "in the way").unwrap();
    user = edited(user);
    user.see("Cannot store recovery data");
    user.wait("the failure", |user| !user.desk().can_keep_drafts);
    user.cmd(Key::Q);
    assert!(user.sees("Save your changes?") && !user.sees("Keep for next time"));
    fs::remove_file(user.path("home/recovery")).unwrap();
    user.wait("another try", |user| user.desk().can_keep_drafts);
}
