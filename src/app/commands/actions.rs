//! What each action does.

use egui::ViewportCommand;

use super::availability::is_enabled;
use super::desk::{Desk, then};
use super::{
    batch, by_view, capturing, clipboard, closing, exporting, games, levels, opening, pictures,
    reading, saving,
};
use crate::app::dialogs;
use crate::app::kit::fields::FocusRequest;
use crate::app::state::{Action, Batch, Choice};
use crate::app::views::Overlay;
use crate::document::drawing::{Axis, Tidy, blank_room};
use crate::format::CopyStyle;
use crate::puzzle::{Direction, Measure, Transform};

/// Does nothing if the action is disabled.
pub fn perform(desk: &mut Desk, action: Action) {
    desk.sync();
    if is_enabled(desk, action) {
        run(desk, action);
        desk.sync();
    }
}

/// For the actions that take a direction.
pub fn perform_towards(desk: &mut Desk, action: Action, direction: Direction) {
    let Desk { shared, library, editor, player, .. } = desk;
    match action {
        Action::Browse => library.step(shared, direction, false),
        Action::BrowseMany => library.step(shared, direction, true),
        Action::Cursor => editor.move_cursor(direction, false),
        Action::Extend => editor.move_cursor(direction, true),
        Action::Nudge => editor.nudge(shared, direction),
        Action::Step => player.step(shared, direction, false),
        Action::StepOther => player.step(shared, direction, true),
        _ => return,
    }
    desk.sync();
}

fn run(desk: &mut Desk, action: Action) {
    use Action::*;
    let Desk { shared, library, editor, player, .. } = desk;
    let (id, view) = (shared.document().id(), shared.view);
    match action {
        New => levels::new_collection(shared),
        Open => opening::pick_and_open(desk),
        OpenFolder => opening::pick_and_join(desk),
        ReopenEncoding => reading::reopen_in_encoding(desk),
        ReopenLegend => reading::reopen_in_legend(desk),
        Append => levels::pick_and_append(desk),
        AddFolder => opening::pick_folder(desk),
        Save => saving::save(desk, id, then(|_| ())),
        SaveAs => saving::save_as(desk, id, then(|_| ())),
        EditCopy => levels::edit_copy(shared),
        Export => exporting::ask(desk),
        ExportPicture => pictures::ask(desk),
        Close => closing::close(desk, id),
        Settings => desk.tell(dialogs::Preferences::default()),
        Quit => closing::quit(desk),
        Palette => desk.ask(dialogs::CommandPalette::default(), perform_in_its_view),
        Shortcuts => desk.tell(dialogs::Shortcuts(Some(view))),
        About => desk.tell(dialogs::About),

        MenuBar => desk.menu_focus = FocusRequest::new(&shared.ctx),
        ShowLibrary | ShowEdit | ShowPlay => choose(desk, action),
        PlayTest => games::play_test(desk),
        Back => by_view::back(desk),
        PreviousLevel => by_view::step_level(desk, -1),
        NextLevel => by_view::step_level(desk, 1),
        PreviousCollection => levels::step_collection(shared, -1),
        NextCollection => levels::step_collection(shared, 1),
        ZoomIn => by_view::camera(desk).zoom(1.25),
        ZoomOut => by_view::camera(desk).zoom(0.8),
        Fit => by_view::camera(desk).fit(),
        LevelStrip => shared.shows_level_strip ^= true,

        Undo | UndoStep => by_view::undo(desk),
        Redo | RedoStep => by_view::redo(desk),
        Cut => by_view::cut(desk),
        Copy => by_view::copy(desk),
        Paste => shared.ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
        Delete => by_view::delete(desk),
        SelectAll => by_view::select_all(desk),
        CopyPlain => clipboard::copy_as(desk, CopyStyle::Plain),
        CopyMail => clipboard::copy_as(desk, CopyStyle::Mail),
        CopyRle => clipboard::copy_as(desk, CopyStyle::Rle),
        CopyMf8 => clipboard::copy_as(desk, CopyStyle::Mf8),
        CopyPicture => clipboard::copy_picture(desk, dialogs::Picture::TILE),
        Find => by_view::find(desk),
        Duplicates => desk.tell(dialogs::Duplicates::default()),

        NewLevel => shared.add_level(blank_room().into()),
        FromPicture => capturing::pick_picture(desk),
        Generate => levels::ask_to_generate(desk),
        FromSolution => levels::ask_solution_to_build(desk),
        DuplicateLevel => levels::duplicate(shared),
        DeleteLevel => levels::delete(shared),
        MoveEarlier => levels::shift(shared, false),
        MoveLater => levels::shift(shared, true),
        Rename => by_view::rename(desk),
        SetAuthor => levels::ask_author(desk),
        NumberTitles => levels::ask_numbering(desk),
        Solve => batch::run_on_selection(desk, Batch::Solve),
        OptimizePushes => batch::run_on_selection(desk, Batch::Optimize(Measure::Pushes)),
        OptimizeMoves => batch::run_on_selection(desk, Batch::Optimize(Measure::Moves)),
        OptimizeBoxLines => batch::run_on_selection(desk, Batch::Optimize(Measure::BoxLines)),
        OptimizeBoxChanges => batch::run_on_selection(desk, Batch::Optimize(Measure::BoxChanges)),
        AddOwnSolutions => batch::run_on_selection(desk, Batch::AddOwn),

        FirstLevel => library.leap(shared, isize::MIN, false),
        LastLevel => library.leap(shared, isize::MAX, false),
        OpenLevel => by_view::open_level(shared),
        KeepOrder => library.keep_order(shared),

        Brush | Eraser | Line | Rectangle | Room | Fill | Pick | Move | Select => {
            choose(desk, action)
        }
        Wall | Floor | Goal | Box | Pusher | BoxOnGoal | ExtraPusher => choose(desk, action),
        Symmetry => editor.next_symmetry(),
        NextRow => editor.next_row(),
        Apply => editor.apply_tool(shared),
        Backspace => editor.backspace(shared),
        RotateRight => editor.transform(shared, Transform::CLOCKWISE),
        RotateLeft => editor.transform(shared, Transform::ANTICLOCKWISE),
        FlipHorizontal => editor.transform(shared, Transform::LEFT_RIGHT),
        FlipVertical => editor.transform(shared, Transform::TOP_BOTTOM),
        InsertRow => editor.insert_line(shared, Axis::Row),
        InsertColumn => editor.insert_line(shared, Axis::Column),
        DeleteRow => editor.delete_line(shared, Axis::Row),
        DeleteColumn => editor.delete_line(shared, Axis::Column),
        Swap => editor.swap(shared),
        TidyWalls => editor.tidy(shared, Tidy::Walls),
        TidyAll => editor.tidy(shared, Tidy::Everything),
        Versions => editor.toggle_versions(shared),
        Suggest => editor.toggle_suggestions(),
        Lock => editor.toggle_lock(),
        TextPane => editor.shows_text ^= true,
        WhatIf => editor.toggle_overlay(Overlay::WhatIf),
        DeadSquares => editor.toggle_overlay(Overlay::DeadSquares),
        Traffic => editor.toggle_overlay(Overlay::Traffic),
        Idle => editor.toggle_overlay(Overlay::Idle),

        UndoPush => player.undo_push(shared),
        RedoPush => player.redo_push(shared),
        Restart => player.restart(shared),
        RedoAll => player.seek(shared, usize::MAX),
        Replay => player.toggle_replay(shared),
        Continue => games::go_on(desk),
        NextPusher => player.next_pusher(shared),
        Hint => player.ask_hint(shared),
        StillSolvable => player.ask_solvable(shared),
        Reverse => player.toggle_mode(shared),
        Pull => player.walks_freely ^= true,
        TurnViewRight => player.turn_view(Transform::CLOCKWISE),
        TurnViewLeft => player.turn_view(Transform::ANTICLOCKWISE),
        MirrorView => player.turn_view(Transform::LEFT_RIGHT),
        UprightView => player.camera.set_turn(Transform::default()),
        Snapshot => games::ask_snapshot(desk),
        CopyMoves => player.copy_moves(shared),
        EditFromHere => games::edit_from_here(desk),
        Warnings => shared.settings.deadlock_warnings ^= true,

        // These need a direction.
        Browse | BrowseMany | Cursor | Extend | Nudge | Step | StepOther => {}
    }
}

fn choose(desk: &mut Desk, action: Action) {
    match action.spec().choice {
        Some(Choice::View(view)) => desk.shared.show_view(view),
        Some(Choice::Tool(tool)) => desk.editor.tool = tool,
        Some(Choice::Ink(ink)) => desk.editor.choose_ink(ink),
        None => {}
    }
}

fn perform_in_its_view(desk: &mut Desk, action: Action) {
    let spec = action.spec();
    desk.shared.show_view(spec.view.unwrap_or(desk.shared.view));
    desk.sync();
    match is_enabled(desk, action) {
        true => perform(desk, action),
        false => desk.shared.toasts.note(format!("“{}” does not apply just now.", spec.name)),
    }
}
