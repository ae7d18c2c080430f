//! What differs from one operating system to another.

use egui::Key;
use egui::os::OperatingSystem;

use super::driver::User;

const HALL: &str = "#####|#@$.#|#####";

#[test]
fn the_clipboard_has_the_line_ends_of_the_system() {
    for (system, rows) in [
        (OperatingSystem::Windows, "#####\r\n#@$.#\r\n#####\r\n"),
        (OperatingSystem::Nix, "#####\n#@$.#\n#####\n"),
    ] {
        let mut user = User::with(HALL);
        user.harness.ctx.set_os(system);
        user.event(egui::Event::Copy);
        user.wait("the copy", |user| !user.clipboard.is_empty());
        assert!(user.clipboard.contains(rows), "{:?}", user.clipboard);
    }
}

#[test]
fn a_mac_is_never_told_to_press_ctrl() {
    let mut user = User::with(HALL);
    user.cmd(Key::Num2);
    assert!(user.sees("Ctrl+drag"));
    user.harness.ctx.set_os(OperatingSystem::Mac);
    for key in [Key::Num1, Key::Num3, Key::Num2] {
        user.cmd(key);
        assert!(!user.sees("Ctrl"));
    }
    assert!(user.sees("Cmd+drag") || user.sees("⌘+drag"));
    user.key(Key::F1);
    assert!(user.sees("Place a tile") && !user.sees("Ctrl"));
    user.click("Everywhere");
    assert!(user.sees("Zoom the board") && !user.sees("Ctrl"));
}
