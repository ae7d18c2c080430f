use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Event, Key, Modifiers, PointerButton};

use super::driver::User;

const THREE: &str = "Author: Boxwright||Long||########|#@ $  .#|########||Open||## ##|#@$.#|#####||Short||######|#@$ .#|######|";

#[test]
fn levels_are_selected_dragged_and_deleted_undoably() {
    let mut user = User::with(THREE);
    let (from, to) = (user.place("Short"), user.place("Long"));
    user.drag_points(
        &[from, from - egui::vec2(30.0, 0.0), to - egui::vec2(40.0, 0.0)],
        PointerButton::Primary,
        Modifiers::NONE,
    );
    assert_eq!(user.titles(), ["Short", "Long", "Open"]);
    user.click_with("Open", Modifiers::COMMAND);
    user.key(Key::Delete);
    assert_eq!(user.titles(), ["Long"]);
    user.cmd(Key::Z);
    user.cmd(Key::Z);
    assert_eq!(user.titles(), ["Long", "Open", "Short"]);

    user.click("Long");
    user.click_with("Open", Modifiers::SHIFT);
    user.click("Number the titles…");
    user.write("09 *");
    user.key(Key::Enter);
    assert_eq!(user.titles(), ["09 Long", "10 Open", "Short"]);
}

#[test]
fn search_filter_and_sort_change_the_view_until_the_order_is_kept() {
    let mut user = User::with(THREE);
    user.cmd(Key::F);
    user.write("sho");
    user.see("1 of 3 levels");
    assert_eq!(user.document().current(), 2);
    user.key(Key::Escape);
    user.key(Key::Escape);
    user.click("Filter");
    user.click("Has errors");
    user.see("1 of 3 levels");
    user.click("Reset");
    user.click("Sort");
    user.click("By size");
    user.wait("the order", |user| user.desk().library.is_sorted());
    assert!(!user.document().is_unsaved());
    user.click("Keep this order");
    assert_eq!(user.titles(), ["Open", "Short", "Long"]);
}

#[test]
fn pasting_adds_after_the_selection_and_names_a_duplicate() {
    let mut user = User::with(THREE);
    user.paste("Try this:||> Mirror|> ######|> #. $@#|> ######");
    user.see("It is already there, as “Short”");
    assert_eq!(user.document().current(), 1);
    user.click("Find duplicates…");
    user.click("Select all but the first of each");
    user.event(Event::Cut);
    assert!(user.clipboard.contains("Short") && user.titles().len() == 3);
    user.paste("RurD");
    assert_eq!(user.rows(), " ####|##  #|#@$ #|###.#|  ###");
}

#[test]
fn levels_dragged_to_another_collection_keep_their_author() {
    let mut user = User::with(THREE);
    user.cmd(Key::N);
    user.cmd(Key::Num1);
    user.click("Collection levels.sok");
    let (from, to) = (user.place("Open"), user.place("Collection Untitled"));
    user.drag_points(
        &[from, from - egui::vec2(30.0, 0.0), to],
        PointerButton::Primary,
        Modifiers::NONE,
    );
    user.click("Collection • Untitled");
    assert_eq!((user.titles(), user.level().author.as_str()), (vec!["", "Open"], "Boxwright"));
}

#[test]
fn a_folder_lists_its_files_and_duplicates_are_found_across_them() {
    let mut user = User::with(THREE);
    std::fs::create_dir(user.path("more")).unwrap();
    std::fs::write(user.path("more/other.xsb"), "######\n#. $@#\n######\nTitle: Twin\n").unwrap();
    user.click("Add a folder to the library…");
    user.choose(&user.path("more"));
    user.see("Collection other.xsb");
    user.click("Find duplicates…");
    user.click("In the whole library");
    user.click("Twin, 1 in other.xsb");
    assert_eq!(user.document().name(), "other.xsb");
    user.click("Close: other.xsb");
    user.click("Remove from the library: more");
    user.click("Remove from Recent: other.xsb");
    user.wait("an empty shelf", |user| !user.sees("other.xsb"));
}

#[test]
fn solving_a_selection_is_one_step() {
    let mut user = User::with(THREE);
    user.cmd(Key::A);
    user.click("Solve");
    let solved = |user: &User| {
        user.document().entries().iter().filter(|e| e.facts().solution.is_some()).count()
    };
    assert_eq!(solved(&user), 3);
    user.cmd(Key::Z);
    assert_eq!(solved(&user), 0);
}

#[test]
fn a_solution_is_optimized_by_the_chosen_measure() {
    let mut user =
        User::with("#######|#     #|#@$   #|#     #|#   . #|#     #|#######||Solution|RurDldRurD|");
    user.menu(&["Level", "Solutions", "Optimize box lines"]);
    user.see("by 2 box lines in all");
    let lines: Vec<_> = user.level().solutions().map(|moves| moves.metrics().box_lines).collect();
    assert_eq!(lines, [4, 2]);
}

#[test]
fn a_level_stays_selected_while_its_title_stops_matching() {
    let mut user = User::with(THREE);
    user.cmd(Key::F);
    user.write("n");
    user.see("2 of 3 levels");
    user.click("Level title");
    user.cmd(Key::A);
    user.write("Far");
    user.see("1 of 3 levels");
    user.key(Key::Delete);
    assert_eq!(user.titles(), ["Far", "Open", "Short"]);
}

#[test]
fn a_collection_pasted_at_first_start_becomes_the_users_own() {
    let mut user = User::new();
    user.paste(&format!("Collection: Halls|{THREE}"));
    assert_eq!((user.document().name().as_str(), user.titles().len()), ("Halls", 3));
    assert_eq!(
        (user.document().header().author.as_str(), user.level().author.as_str()),
        ("Boxwright", "")
    );
}

#[test]
fn browsing_a_folder_moves_no_row_and_keeps_only_edited_files_open() {
    let mut user = User::new();
    std::fs::create_dir(user.path("more")).unwrap();
    for name in ["a", "b", "c"] {
        std::fs::write(user.path(&format!("more/{name}.xsb")), "#####\n#@$.#\n#####\n").unwrap();
    }
    user.click("Add a folder to the library…");
    user.choose(&user.path("more"));
    let place = user.place("Collection c.xsb");
    user.click("Collection a.xsb");
    user.click("Collection b.xsb");
    assert_eq!(user.place("Collection c.xsb"), place);
    user.cmd(Key::D);
    user.click("Collection c.xsb");
    let open = user.desk().shared.workspace.documents().iter().filter(|d| !d.is_read_only());
    assert_eq!(open.map(|document| document.name()).collect::<Vec<_>>(), ["b.xsb", "c.xsb"]);
}

#[test]
fn a_batch_names_the_levels_that_it_passed_over() {
    let mut user = User::with(
        "Easy||#####|#@$.#|#####||Stuck||#####|#$@.#|#####||Done||#####|#@$.#|#####||Solution|R",
    );
    user.cmd(Key::A);
    user.click("Solve");
    user.see("Solved 1 level.\nUnsolvable: “Stuck”.\nWith a solution already: “Done”.");
}

#[test]
fn titles_are_numbered_in_the_order_shown() {
    let mut user = User::with("Long||#######|#@$  .#|#######||Short||#####|#@$.#|#####");
    user.click("Sort");
    user.click("By size");
    user.wait("the order", |user| user.document().current() == 1);
    user.cmd(Key::A);
    user.click("Number the titles…");
    user.key(Key::Enter);
    assert_eq!(user.titles(), ["Level 2", "Level 1"]);
}

#[test]
fn a_dropped_file_opens() {
    #[derive(Debug)]
    struct Dropped(PathBuf);

    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            std::fs::read(&self.0).map_err(|error| error.to_string())
        }
    }

    let mut user = User::new();
    let path = user.path("dropped.xsb");
    std::fs::write(&path, "#####\n#@$.#\n#####\n").unwrap();
    user.harness.input_mut().dropped_files.push(Arc::new(Dropped(path)));
    user.settle();
    assert_eq!(
        (user.document().name(), user.rows()),
        ("dropped.xsb".into(), "#####|#@$.#|#####".into())
    );
}

#[test]
fn a_level_of_another_game_is_named_and_not_called_faulty() {
    let mut user = User::with("Game: Hexoban||Bee||  # # # #| # @ $ . #|  # # # #");
    user.wait("the facts", |user| user.document().entries()[0].known_facts().is_some());
    user.see("A Hexoban level");
    assert!(!user.sees("0 boxes"));
    user.wait("the card", |user| user.shows_text("Hexoban"));
    assert!(!user.shows_text("Has errors"));
}
