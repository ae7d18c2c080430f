use egui::{Key, PointerButton};
use egui_kittest::kittest::Queryable as _;

use super::driver::User;
use crate::app::commands::perform;
use crate::app::state::Action;
use crate::document::Bundle;
use crate::store::{SkinChoice, Theme, View};

#[test]
fn draw_check_play_export_and_reopen() {
    let mut user = User::new();
    user.cmd(Key::N);
    user.see("Error: No pusher yet");
    for (tile, square) in [("Pusher", (2, 3)), ("Box", (3, 3)), ("Goal", (5, 3))] {
        user.click(tile);
        user.drag(&[square]);
    }
    user.drag_with(&[(4, 0)], PointerButton::Secondary);
    user.see("Error: The walls are open");
    user.click("Wall");
    user.drag(&[(4, 0)]);
    user.see("Passed: Walls closed");
    user.see("Solvable in 2 pushes");
    let drawn = user.rows();
    assert_eq!(drawn, "########|#      #|#      #|# @$ . #|#      #|#      #|#      #|########");

    user.key(Key::F5);
    user.arrows("udrr");
    user.see("Solved in 4 moves, 2 pushes");
    user.key(Key::Escape);
    assert_eq!((user.desk().shared.view, user.rows()), (View::Edit, drawn.clone()));
    user.see("You took 4 moves and 2 pushes; 2 and 2 are enough");

    for format in ["SOK", "XSB", "RLE", "SLC"] {
        let path = user.path(&format!("hall.{}", format.to_lowercase()));
        user.cmd(Key::E);
        user.click(format);
        user.see(if format == "SOK" { "Every level is sound" } else { "cannot hold" });
        user.click("Save to a file…");
        user.choose(&path);
        user.cmd(Key::O);
        user.choose(&path);
        assert_eq!(user.document().source.path().and_then(|p| p.file_name()), path.file_name());
        assert_eq!(
            (user.rows(), user.level().solutions().count()),
            (drawn.clone(), usize::from(format == "SOK"))
        );
        user.cmd(Key::W);
    }
}

#[test]
fn export_lists_faults_and_can_skip_or_solve() {
    let mut user = User::with("Leaky||## ##|#@$.#|#####||Sound||######|#@$ .#|######|");
    user.cmd(Key::E);
    user.see("1 level with errors");
    user.click("Solve them");
    assert_eq!(user.document().entries()[1].level.solutions().count(), 1);
    user.click("Skip them");
    user.wait("the preview", |user| !user.sees("## ##"));
    user.click("Copy to the clipboard");
    assert!(user.clipboard.contains("Sound") && !user.clipboard.contains("Leaky"));

    user.key(Key::PageDown);
    user.cmd(Key::E);
    user.see("1 level with errors");
    user.click("Leaky");
    assert_eq!((user.desk().shared.view, user.document().current()), (View::Edit, 0));
}

#[test]
fn an_export_keeps_its_choices_and_questions_a_misleading_name() {
    let mut user = User::new();
    user.cmd(Key::E);
    user.click("SLC");
    user.see("SLC cannot hold");
    user.click("Save to a file…");
    user.key(Key::Escape);
    user.see("SLC cannot hold");
    user.click("Save to a file…");
    user.choose(&user.path("steps.xsb"));
    user.click("Call it steps.slc");
    user.see("Exported 10 levels to steps.slc");
    assert!(user.desk().dialogs.is_empty() && !user.path("steps.xsb").exists());

    let mut user = user.restart();
    user.cmd(Key::E);
    user.see("SLC cannot hold");
}

#[test]
fn several_formats_and_pictures_are_written() {
    let mut user = User::new();
    user.cmd(Key::E);
    user.click("Also as SLC");
    user.see("SLC cannot hold");
    user.click("Save to a file…");
    user.choose(&user.path("steps"));
    assert!(user.path("steps.sok").exists() && user.path("steps.slc").exists());
    for (kind, name, magic) in [
        ("This level", "a.png", "PNG"),
        ("Contact sheet", "b.png", "PNG"),
        ("Animated solution", "c.gif", "GIF"),
    ] {
        user.menu(&["File", "Export picture…"]);
        user.click(kind);
        user.click("Save to a file…");
        user.choose(&user.path(name));
        assert!(
            String::from_utf8_lossy(&std::fs::read(user.path(name)).expect(name)[..4])
                .contains(magic)
        );
    }
}

/// The harness also fails on a control with no label, and on a missing glyph.
#[test]
fn every_action_is_safe_in_every_view_on_any_level() {
    for text in ["#######|#@ $ .#|#######||Solution|rRR", "Draft||####|#  #|####"] {
        let mut user = User::with(text);
        for view in [Action::ShowLibrary, Action::ShowEdit, Action::ShowPlay] {
            for &action in Action::ALL.iter().filter(|&&action| action != Action::Quit) {
                let desk = user.desk_mut();
                let file = desk
                    .shared
                    .workspace
                    .documents()
                    .get(Bundle::ALL.len())
                    .map(|document| document.id());
                file.inspect(|&id| desk.shared.workspace.activate(id));
                desk.dialogs.clear();
                perform(desk, view);
                perform(desk, action);
                user.frame([]);
                user.frame([]);
            }
        }
        assert!(user.sees("File menu"));
    }
}

#[test]
fn no_key_does_two_things_in_one_view() {
    for view in [View::Library, View::Edit, View::Play] {
        let specs = Action::ALL
            .iter()
            .map(|action| action.spec())
            .filter(|s| s.view.is_none_or(|v| v == view));
        let mut seen = std::collections::HashSet::new();
        for spec in specs.filter(|spec| spec.arrows.is_none()) {
            assert!(spec.keys.into_iter().flatten().all(|keys| seen.insert(keys)), "{}", spec.name);
        }
    }
}

#[test]
fn an_idle_window_asks_for_no_frames() {
    let mut user = User::new();
    for key in [Key::Num1, Key::Num2, Key::Num3] {
        user.cmd(key);
        user.wait("rest", |user| !user.harness.ctx.has_requested_repaint());
    }
}

#[test]
fn menus_and_dialogs_work_by_keyboard_alone() {
    let mut user = User::new();
    let mut tab_to = |label: &str| {
        let is_there =
            |user: &User| user.harness.query_all_by_label(label).any(|node| node.is_focused());
        assert!(
            (0..80).any(|_| {
                user.key(Key::Tab);
                is_there(&user)
            }),
            "{label}"
        );
        user.key(Key::Enter);
    };
    ["File menu", "Settings…", "Dark", "Skin Flat", "Close"].into_iter().for_each(&mut tab_to);
    user.key(Key::Escape);
    user.key(Key::F10);
    assert!(user.harness.get_by_label("File menu").is_focused());
    let settings = &user.restart().desk().shared.settings.clone();
    assert_eq!((settings.theme, &settings.skin), (Theme::Dark, &SkinChoice::Flat));
}

#[test]
fn a_bare_name_is_in_the_folder_on_show_and_a_picture_keeps_its_extension() {
    let mut user = User::with("#####|#@$.#|#####");
    user.menu(&["File", "Export picture…"]);
    user.click("Save to a file…");
    user.choose("nook.gif".as_ref());
    user.see("Saved nook.gif.png");
    assert!(user.path("nook.gif.png").exists());
}

#[test]
fn a_tooltip_gives_way_to_a_dialog() {
    let mut user = User::new();
    let place = user.place("Collection Workshop");
    user.event(egui::Event::PointerMoved(place));
    user.see("how many levels you have solved");
    user.key(Key::F1);
    assert!(user.sees("Keyboard shortcuts") && !user.sees("how many levels you have solved"));
}

#[test]
fn a_report_does_not_keep_escape_from_ending_a_play_test() {
    let mut user = User::with("#####|#$@.#|#####");
    user.menu(&["Level", "Solutions", "Solve"]);
    user.see("Unsolvable: “Level 1”");
    user.key(Key::F5);
    user.key(Key::Escape);
    assert_eq!((user.desk().shared.view, user.sees("Unsolvable: ")), (View::Edit, false));
}
