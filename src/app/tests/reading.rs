//! Encodings, legends, archives and folders.

use std::fs;

use egui::Key;

use super::driver::User;

const WOODS: &[u8] =
    b"Erd\xf5\r\n\r\n#####\r\n#@$.#\r\n#####\r\n\r\nPart\r\n\r\n#####\r\n#.$@#\r\n#####\r\n";
const CRATES: &str = "Lane\nXXXXXXX\nXT_CM_X\nX_____X\nXXXXXXX\n";
const LANE: &str = "#######|#. $@ #|#     #|#######";

fn open(user: &mut User, name: &str, bytes: &[u8]) {
    fs::write(user.path(name), bytes).unwrap();
    user.cmd(Key::O);
    user.choose(&user.path(name));
}

fn rename(user: &mut User, title: &str) {
    user.desk_mut().shared.change_level("typing", |level| level.title = title.into());
    user.settle();
}

#[test]
fn a_weak_guess_is_corrected_once_and_for_all() {
    let mut user = User::new();
    open(&mut user, "woods.txt", WOODS);
    user.see("the encoding is a guess");
    user.click("Encoding…");
    user.click("windows-1250");
    assert!(user.sees("Erdő") && user.titles()[0] == "Erdõ");
    user.click("Reopen");
    assert_eq!(user.titles(), ["Erdő", "Part"]);
    assert!(!user.sees("the encoding is a guess"));

    let mut user = user.restart();
    assert_eq!(user.titles(), ["Erdő", "Part"]);
    user.key(Key::PageDown);
    rename(&mut user, "Tűz");
    let mut user = user.restart();
    user.cmd(Key::S);
    let saved = fs::read(user.path("woods.txt")).unwrap();
    assert_eq!(saved, [&WOODS[..31], b"T\xfbz", &WOODS[35..]].concat());

    fs::write(user.path("woods.txt"), &WOODS[..29]).unwrap();
    user.wait("the reload", |user| user.titles() == ["Erdő"]);
}

#[test]
fn unicode_needs_no_encoding() {
    let mut user = User::with("Été||#####|#@$.#|#####");
    user.menu(&["File", "Reopen", "Reopen in another encoding…"]);
    user.see("its text is no guess");
}

#[test]
fn another_legend_is_guessed_corrected_and_kept() {
    let mut user = User::new();
    open(&mut user, "crates.txt", CRATES.as_bytes());
    user.see("1 box, 1 goal");
    user.click("Meaning of T");
    user.click("Box");
    user.see("2 boxes, 0 goals");
    user.click("Meaning of T");
    user.click("Goal");
    user.see("1 box, 1 goal");
    user.click("Open");
    assert_eq!((user.titles(), user.rows()), (vec!["Lane"], LANE.into()));

    let mut user = user.restart();
    assert_eq!(user.rows(), LANE);
    let turned = crate::puzzle::Board::parse("#######|# @* .#|#  $  #|#######").unwrap();
    user.desk_mut().shared.change_level("draw", |level| level.board = turned.clone());
    user.cmd(Key::S);
    let saved = fs::read_to_string(user.path("crates.txt")).unwrap();
    assert_eq!(saved, "Lane\nXXXXXXX\nX_M*_TX\nX__C__X\nXXXXXXX\n");
    assert_eq!(user.restart().level().board, turned);
}

#[test]
fn pasted_boards_in_another_legend_are_asked_about() {
    let mut user = User::with("First||#####|#@$.#|#####");
    user.paste(CRATES);
    user.see("1 box, 1 goal");
    user.click("Paste");
    assert_eq!((user.titles(), user.rows()), (vec!["First", "Lane"], LANE.into()));
}

#[test]
fn a_folder_opens_as_one_collection_and_is_never_written() {
    let mut user = User::new();
    let folder = user.path("maps");
    fs::create_dir(&folder).unwrap();
    for name in ["10.txt", "9.txt"] {
        fs::write(folder.join(name), LANE.replace('|', "\n")).unwrap();
    }
    crate::app::commands::open(user.desk_mut(), folder);
    user.settle();
    assert_eq!(user.titles(), ["9", "10"]);
    let mut user = user.restart();
    assert_eq!(user.titles(), ["9", "10"]);
    rename(&mut user, "Nine");
    user.cmd(Key::S);
    user.see("Save as SOK…");
}

#[test]
fn an_export_may_have_other_symbols() {
    let mut user = User::with("#####|#@$.#|#####");
    user.cmd(Key::E);
    user.click("XSB");
    user.click("Use other symbols, for a game of my own");
    user.click("Wall");
    user.write("$");
    user.see("'$' stands for two tiles");
    user.write("X");
    user.see("XXXXX");
    user.click("Copy to the clipboard");
    assert_eq!(user.clipboard, "XXXXX\nX@$.X\nXXXXX\n");
}
