//! The table of actions.

use egui::{Key, Modifiers, ViewportCommand};

use super::{Run, Spec};
use crate::app::batch::Batch;
use crate::app::icons::Icon;
use crate::app::shell::{TaskKind, then};
use crate::app::{App, dialogs};
use crate::document::drawing::{Axis, Ink, Tidy, Tool, blank_room};
use crate::format::CopyStyle;
use crate::puzzle::{Direction, Metric, Transform};
use crate::store::View::{Edit, Library, Play};

macro_rules! actions {
    ($($action:ident = $spec:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Action { $($action),* }

        impl Action {
            pub const ALL: &[Self] = &[$(Self::$action),*];

            pub fn spec(self) -> Spec {
                match self { $(Self::$action => $spec),* }
            }
        }
    };
}

macro_rules! view {
    ($view:ident, $key:ident) => {
        act(stringify!($view), |a| a.show_view($view))
            .icon(Icon::$view)
            .cmd(Key::$key)
            .checked(|a| a.shell.view == $view)
            .while_typing()
    };
}

macro_rules! tool {
    ($name:literal, $tool:ident, $key:ident) => {
        act($name, |a| a.editor.tool = Tool::$tool)
            .icon(Icon::$tool)
            .key(Key::$key)
            .checked(|a| a.editor.tool == Tool::$tool)
            .only(Edit)
    };
}

macro_rules! ink {
    ($name:literal, $ink:ident, $key:ident) => {
        act($name, |a| a.editor.choose_ink(Ink::$ink))
            .key(Key::$key)
            .checked(|a| a.editor.ink == Ink::$ink)
            .only(Edit)
    };
}

fn act(name: &'static str, run: fn(&mut App)) -> Spec {
    Spec::new(name, Run::Once(run))
}

fn arrows(name: &'static str, modifiers: Modifiers, run: fn(&mut App, Direction)) -> Spec {
    Spec::new(name, Run::Arrows(modifiers, run))
}

/// An action on the selected levels.
fn on_levels(name: &'static str, run: fn(&mut App)) -> Spec {
    act(name, run).when(has_level)
}

fn on_board(name: &'static str, run: fn(&mut App)) -> Spec {
    act(name, run).only(Edit).when(is_drawable)
}

fn in_game(name: &'static str, run: fn(&mut App)) -> Spec {
    act(name, run).only(Play).when(|a| a.player.game().is_some())
}

fn has_level(app: &App) -> bool {
    app.shell.document().entry().is_some()
        && !(app.shell.view == Library && app.library.has_no_match())
}

fn has_levels(app: &App) -> bool {
    app.shell.document().entries().len() > 1
}

fn can_remove(app: &App) -> bool {
    app.shell.view != Play && has_level(app)
}

fn is_drawable(app: &App) -> bool {
    app.shell.document().entry().is_some_and(|entry| entry.level.foreign.is_none())
}

fn can_batch(app: &App) -> bool {
    has_level(app) && !app.shell.is_running(TaskKind::Long)
}

fn shows_board(app: &App) -> bool {
    app.shell.view != Library && is_drawable(app)
}

actions! {
    New = act("New collection", |a| a.shell.new_collection()).icon(Icon::File).cmd(Key::N);
    Open = act("Open…", |a| a.shell.pick_and_open()).icon(Icon::Open).cmd(Key::O);
    Append = act("Append a file…", |a| a.shell.pick_and_append());
    AddFolder = act("Add a folder to the library…", |a| a.shell.pick_folder()).icon(Icon::FolderAdd);
    Save = act("Save", |a| a.shell.save(a.shell.document().id(), then(|_| ())))
        .icon(Icon::Save).cmd(Key::S).while_typing();
    SaveAs = act("Save as…", |a| a.shell.save_as(a.shell.document().id(), then(|_| ())))
        .cmd_shift(Key::S);
    Export = act("Export…", |a| a.shell.ask(dialogs::Export::new(&a.shell)))
        .icon(Icon::Export).cmd(Key::E).while_typing().when(|a| a.shell.entry().is_some());
    ExportPicture = on_levels("Export picture…", |a| a.shell.ask(dialogs::Picture::default()))
        .icon(Icon::Picture).cmd_shift(Key::E);
    Close = act("Close collection", |a| a.shell.close(a.shell.document().id()))
        .cmd(Key::W).when(|a| !a.shell.document().is_read_only());
    Settings = act("Settings…", |a| a.shell.ask(dialogs::Preferences::default()))
        .icon(Icon::Settings).cmd(Key::Comma);
    Quit = act("Quit", |a| a.shell.quit()).cmd(Key::Q);
    Shortcuts = act("Keyboard shortcuts", |a| a.shell.ask(dialogs::Shortcuts(Some(a.shell.view))))
        .icon(Icon::Help).key(Key::F1);
    About = act("About Boxwright", |a| a.shell.ask(dialogs::About)).icon(Icon::Info);

    MenuBar = act("Go to the menus", |a| a.shell.wants_menu_focus = true).key(Key::F10);
    ShowLibrary = view!(Library, Num1);
    ShowEdit = view!(Edit, Num2);
    ShowPlay = view!(Play, Num3);
    PlayTest = on_levels("Play-test", App::play_test).icon(Icon::Play).key(Key::F5).while_typing();
    Back = act("Cancel, or back to the editor", App::back).key(Key::Escape);
    PreviousLevel = act("Previous level", |a| a.step_level(-1))
        .icon(Icon::Previous).key(Key::PageUp).when(has_levels);
    NextLevel = act("Next level", |a| a.step_level(1))
        .icon(Icon::Next).key(Key::PageDown).when(has_levels);
    PreviousCollection = act("Previous collection", |a| a.shell.step_collection(-1)).cmd(Key::PageUp);
    NextCollection = act("Next collection", |a| a.shell.step_collection(1)).cmd(Key::PageDown);
    ZoomIn = act("Zoom in", |a| a.camera().zoom(1.25))
        .icon(Icon::ZoomIn).cmd(Key::Plus).cmd(Key::Equals).when(shows_board);
    ZoomOut = act("Zoom out", |a| a.camera().zoom(0.8))
        .icon(Icon::ZoomOut).cmd(Key::Minus).when(shows_board);
    Fit = act("Fit the board", |a| a.camera().fit()).icon(Icon::Fit).cmd(Key::Num0).when(shows_board);
    LevelStrip = act("Level strip", |a| a.shell.shows_level_strip ^= true)
        .cmd(Key::B).checked(|a| a.shell.shows_level_strip);

    Undo = act("Undo", App::undo).icon(Icon::Undo).cmd(Key::Z).when(App::can_undo);
    Redo = act("Redo", App::redo).icon(Icon::Redo).cmd(Key::Y).cmd_shift(Key::Z).when(App::can_redo);
    Cut = act("Cut", App::cut).cmd(Key::X).when(can_remove);
    Copy = on_levels("Copy", App::copy).icon(Icon::Copy).cmd(Key::C);
    Paste = act("Paste", |a| a.shell.ctx.send_viewport_cmd(ViewportCommand::RequestPaste))
        .icon(Icon::Paste).cmd(Key::V);
    Delete = act("Delete", App::delete).icon(Icon::Delete).key(Key::Delete).when(can_remove);
    SelectAll = act("Select all", App::select_all).cmd(Key::A).when(can_remove);
    CopyPlain = on_levels("Plain text", |a| a.shell.copy_as(CopyStyle::Plain));
    CopyMail = on_levels("Mail-safe text", |a| a.shell.copy_as(CopyStyle::Mail));
    CopyRle = on_levels("One RLE line", |a| a.shell.copy_as(CopyStyle::Rle));
    CopyMf8 = on_levels("MF8 forum code", |a| a.shell.copy_as(CopyStyle::Mf8));
    CopyPicture = on_levels("Picture", |a| a.shell.copy_picture(dialogs::Picture::TILE));
    Find = act("Search levels", App::find).icon(Icon::Search).cmd(Key::F);
    Duplicates = act("Find duplicates…", |a| a.shell.ask(dialogs::Duplicates::default()))
        .icon(Icon::Duplicate);

    NewLevel = act("New level", |a| a.shell.add_level(blank_room().into())).icon(Icon::Add).cmd(Key::L);
    FromSolution = act("New level from a solution…", |a| a.shell.ask_solution_to_build());
    DuplicateLevel = on_levels("Duplicate", |a| a.shell.duplicate_levels())
        .icon(Icon::Duplicate).cmd(Key::D);
    DeleteLevel = on_levels("Delete level", |a| a.shell.delete_levels()).icon(Icon::Delete).when(can_remove);
    MoveEarlier = on_levels("Move earlier", |a| a.shell.shift_levels(false)).cmd_shift(Key::PageUp);
    MoveLater = on_levels("Move later", |a| a.shell.shift_levels(true)).cmd_shift(Key::PageDown);
    Rename = on_levels("Rename", App::rename).icon(Icon::Edit).key(Key::F2)
        .when(|a| can_remove(a) && a.shell.document().selection().len() == 1);
    SetAuthor = on_levels("Set the author…", |a| a.shell.ask_author());
    NumberTitles = on_levels("Number the titles…", App::ask_numbering);
    Solve = act("Solve", |a| a.shell.run_on_selection(Batch::Solve)).icon(Icon::Solve).when(can_batch);
    OptimizePushes = act("Optimize pushes", |a| a.shell.run_on_selection(Batch::Optimize(Metric::Pushes)))
        .icon(Icon::Optimize).when(can_batch);
    OptimizeMoves = act("Optimize moves", |a| a.shell.run_on_selection(Batch::Optimize(Metric::Moves)))
        .when(can_batch);
    AddOwnSolutions = act("Add my own solutions", |a| a.shell.run_on_selection(Batch::AddOwn))
        .icon(Icon::Star).when(can_batch);

    Browse = arrows("Select a level", Modifiers::NONE, |a, d| a.library.step(&mut a.shell, d, false))
        .only(Library);
    BrowseMany = arrows("Extend the selection", Modifiers::SHIFT, |a, d| a.library.step(&mut a.shell, d, true))
        .only(Library);
    FirstLevel = act("First level", |a| a.library.leap(&mut a.shell, isize::MIN, false))
        .key(Key::Home).only(Library);
    LastLevel = act("Last level", |a| a.library.leap(&mut a.shell, isize::MAX, false))
        .key(Key::End).only(Library);
    OpenLevel = on_levels("Open the level", App::open_level).key(Key::Enter).only(Library);
    KeepOrder = act("Make this the collection’s order", |a| a.library.keep_order(&mut a.shell))
        .only(Library).when(|a| a.library.is_sorted());

    Brush = tool!("Brush", Brush, B);
    Eraser = tool!("Eraser", Eraser, E);
    Line = tool!("Line", Line, L);
    Rectangle = tool!("Rectangle", Rectangle, R);
    Room = tool!("Room", Room, O);
    Fill = tool!("Flood fill", Fill, F);
    Pick = tool!("Pick a tile", Pick, I);
    Move = tool!("Move a piece", Move, M);
    Select = tool!("Select", Select, S);
    Wall = ink!("Wall", Wall, Num1);
    Floor = ink!("Floor", Floor, Num2);
    Goal = ink!("Goal", Goal, Num3);
    Box = ink!("Box", Box, Num4);
    Pusher = ink!("Pusher", Pusher, Num5);
    BoxOnGoal = ink!("Box on goal", BoxOnGoal, Num6);
    ExtraPusher = ink!("Another pusher (Multiban)", ExtraPusher, Num7);
    Symmetry = on_board("Next symmetry", |a| a.editor.next_symmetry()).key(Key::Y);
    Cursor = arrows("Move the cursor", Modifiers::NONE, |a, d| a.editor.move_cursor(d, false)).only(Edit);
    Extend = arrows("Select from the cursor", Modifiers::SHIFT, |a, d| a.editor.move_cursor(d, true))
        .only(Edit);
    Nudge = arrows("Move the selection", Modifiers::ALT, |a, d| a.editor.nudge(&mut a.shell, d))
        .only(Edit).when(is_drawable);
    NextRow = on_board("Start the next row", |a| a.editor.next_row()).key(Key::Enter);
    Apply = on_board("Use the tool at the cursor", |a| a.editor.apply_tool(&mut a.shell)).shift(Key::Enter);
    Backspace = on_board("Erase backwards", |a| a.editor.backspace(&mut a.shell)).key(Key::Backspace);
    RotateRight = on_board("Rotate right", |a| a.editor.transform(&mut a.shell, Transform::CLOCKWISE))
        .icon(Icon::RotateRight).cmd(Key::R);
    RotateLeft = on_board("Rotate left", |a| a.editor.transform(&mut a.shell, Transform::ANTICLOCKWISE))
        .icon(Icon::RotateLeft).cmd_shift(Key::R);
    FlipHorizontal = on_board("Flip left and right", |a| a.editor.transform(&mut a.shell, Transform::LEFT_RIGHT))
        .icon(Icon::FlipHorizontal).key(Key::H);
    FlipVertical = on_board("Flip top and bottom", |a| a.editor.transform(&mut a.shell, Transform::TOP_BOTTOM))
        .icon(Icon::FlipVertical).key(Key::V);
    InsertRow = on_board("Insert a row", |a| a.editor.insert_line(&mut a.shell, Axis::Row))
        .key(Key::J);
    InsertColumn = on_board("Insert a column", |a| a.editor.insert_line(&mut a.shell, Axis::Column))
        .key(Key::K);
    DeleteRow = on_board("Delete a row", |a| a.editor.delete_line(&mut a.shell, Axis::Row))
        .shift(Key::J);
    DeleteColumn = on_board("Delete a column", |a| a.editor.delete_line(&mut a.shell, Axis::Column))
        .shift(Key::K);
    Swap = on_board("Swap boxes and goals", |a| a.editor.swap(&mut a.shell));
    TidyWalls = on_board("Tidy the walls", |a| a.editor.tidy(&mut a.shell, Tidy::Walls)).icon(Icon::Wrench);
    TidyAll = on_board("Tidy, and drop the decoration", |a| a.editor.tidy(&mut a.shell, Tidy::Everything));
    TextPane = on_board("Text pane", |a| a.editor.overlays.text ^= true)
        .icon(Icon::Text).key(Key::T).checked(|a| a.editor.overlays.text);
    DeadSquares = on_board("Dead squares", |a| a.editor.overlays.dead_squares ^= true)
        .key(Key::D).checked(|a| a.editor.overlays.dead_squares);
    Traffic = on_board("Use of each square", |a| a.editor.overlays.traffic ^= true)
        .key(Key::U).checked(|a| a.editor.overlays.traffic);
    Idle = on_board("Unused floor and boxes", |a| a.editor.overlays.idle ^= true)
        .shift(Key::U).checked(|a| a.editor.overlays.idle);

    Step = arrows("Move (also W, A, S, D)", Modifiers::NONE, |a, d| a.player.step(&mut a.shell, d, false))
        .only(Play);
    StepOther = arrows("In reverse: move without pulling", Modifiers::SHIFT, |a, d| a.player.step(&mut a.shell, d, true))
        .only(Play);
    UndoStep = in_game("Undo a step", App::undo)
        .icon(Icon::StepBack).key(Key::Z).key(Key::Backspace).when(App::can_undo);
    RedoStep = in_game("Redo a step", App::redo).icon(Icon::StepForward).key(Key::Y).when(App::can_redo);
    UndoPush = in_game("Undo a push", |a| a.player.undo_push(&mut a.shell))
        .icon(Icon::PushBack).shift(Key::Z).when(App::can_undo);
    RedoPush = in_game("Redo a push", |a| a.player.redo_push(&mut a.shell))
        .icon(Icon::PushForward).shift(Key::Y).when(App::can_redo);
    Restart = in_game("Restart", |a| a.player.restart(&mut a.shell))
        .icon(Icon::Restart).key(Key::R).key(Key::Home);
    RedoAll = in_game("Go to the end", |a| a.player.seek(&mut a.shell, usize::MAX))
        .icon(Icon::Last).key(Key::End).when(App::can_redo);
    Replay = in_game("Replay or pause", |a| a.player.toggle_replay(&mut a.shell))
        .key(Key::Space).when(|a| a.can_undo() || a.can_redo());
    Continue = in_game("After a win: go on", App::go_on).key(Key::Enter).when(|a| a.player.has_won());
    NextPusher = in_game("Change pusher", |a| a.player.next_pusher(&mut a.shell))
        .key(Key::Tab).when(|a| a.player.game().is_some_and(|game| game.position().pushers().len() > 1));
    Hint = in_game("Hint", |a| a.player.ask_hint(&a.shell))
        .icon(Icon::Hint).key(Key::H).when(|a| a.player.takes_advice());
    StillSolvable = in_game("Can this still be solved?", |a| a.player.ask_solvable(&a.shell))
        .icon(Icon::Question).key(Key::C).when(|a| a.player.takes_advice());
    Reverse = act("Reverse mode", |a| a.player.toggle_mode(&mut a.shell))
        .icon(Icon::Reverse).key(Key::V).only(Play).when(is_drawable).checked(|a| a.player.is_reverse());
    Pull = in_game("Pull boxes", |a| a.player.walks_freely ^= true)
        .key(Key::P).when(|a| a.player.is_reverse()).checked(|a| !a.player.walks_freely);
    Snapshot = in_game("Take a snapshot…", |a| a.player.ask_snapshot(&mut a.shell))
        .icon(Icon::Snapshot).key(Key::N);
    CopyMoves = in_game("Copy the moves", |a| a.player.copy_moves(&mut a.shell)).icon(Icon::Copy).cmd(Key::M);
    EditFromHere = in_game("Edit from here…", |a| a.player.edit_from_here(&mut a.shell))
        .icon(Icon::Edit).key(Key::E);
    Warnings = act("Deadlock warnings", |a| a.shell.settings.deadlock_warnings ^= true)
        .checked(|a| a.shell.settings.deadlock_warnings);
}
