//! Everything that the user can ask for by name. This one table drives the menus, the buttons, the
//! keys, the palette and the shortcut sheet. What each action does is in `commands/actions.rs`.

use egui::{Key, Modifiers};

use super::spec::{Choice, Need, Spec};
use crate::app::kit::icons::Icon;
use crate::document::drawing::{Ink, Tool};
use crate::store::View::{self, Edit, Library, Play};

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

fn act(name: &'static str) -> Spec {
    Spec::new(name)
}

fn arrows(name: &'static str, modifiers: Modifiers) -> Spec {
    Spec { arrows: Some(modifiers), ..act(name) }
}

fn view(name: &'static str, view: View) -> Spec {
    Spec { choice: Some(Choice::View(view)), ..act(name) }.while_typing()
}

fn tool(name: &'static str, tool: Tool) -> Spec {
    Spec { choice: Some(Choice::Tool(tool)), ..act(name) }.only(Edit)
}

fn ink(name: &'static str, ink: Ink) -> Spec {
    Spec { choice: Some(Choice::Ink(ink)), ..act(name) }.only(Edit)
}

/// An action on the selected levels.
fn on_levels(name: &'static str) -> Spec {
    act(name).needs(Need::Level)
}

fn on_board(name: &'static str) -> Spec {
    act(name).only(Edit).needs(Need::Board)
}

fn in_game(name: &'static str) -> Spec {
    act(name).only(Play).needs(Need::Game)
}

actions! {
    New = act("New collection").icon(Icon::File).cmd(Key::N);
    Open = act("Open…").icon(Icon::Open).cmd(Key::O);
    OpenFolder = act("Open a folder as one collection…");
    ReopenEncoding = act("Reopen in another encoding…").needs(Need::File);
    ReopenLegend = act("Reopen with other symbols…").needs(Need::File);
    Append = act("Append a file…");
    AddFolder = act("Add a folder to the library…").icon(Icon::FolderAdd);
    Save = act("Save").icon(Icon::Save).cmd(Key::S).while_typing();
    SaveAs = act("Save as…").cmd_shift(Key::S);
    EditCopy = act("Edit a copy").icon(Icon::Duplicate).needs(Need::BundledCollection);
    Export = act("Export…").icon(Icon::Export).cmd(Key::E).while_typing().needs(Need::AnyLevel);
    ExportPicture = on_levels("Export picture…").icon(Icon::Picture).cmd_shift(Key::E);
    Close = act("Close collection").cmd(Key::W).needs(Need::OwnCollection);
    Settings = act("Settings…").icon(Icon::Settings).cmd(Key::Comma);
    Quit = act("Quit").cmd(Key::Q);
    Palette = act("Find a command…").icon(Icon::Search).cmd_shift(Key::P).while_typing();
    Shortcuts = act("Keyboard shortcuts").icon(Icon::Help).key(Key::F1);
    About = act("About Boxwright").icon(Icon::Info);

    MenuBar = act("Go to the menus").key(Key::F10);
    ShowLibrary = view("Library", Library).icon(Icon::Library).cmd(Key::Num1);
    ShowEdit = view("Edit", Edit).icon(Icon::Edit).cmd(Key::Num2);
    ShowPlay = view("Play", Play).icon(Icon::Play).cmd(Key::Num3);
    PlayTest = on_levels("Play-test").icon(Icon::Play).key(Key::F5).while_typing();
    Back = act("Cancel, or back to the editor").key(Key::Escape);
    PreviousLevel = act("Previous level").icon(Icon::Previous).key(Key::PageUp).needs(Need::SeveralLevels);
    NextLevel = act("Next level").icon(Icon::Next).key(Key::PageDown).needs(Need::SeveralLevels);
    PreviousCollection = act("Previous collection").cmd(Key::PageUp);
    NextCollection = act("Next collection").cmd(Key::PageDown);
    ZoomIn = act("Zoom in").icon(Icon::ZoomIn).cmd(Key::Plus).cmd(Key::Equals).needs(Need::VisibleBoard);
    ZoomOut = act("Zoom out").icon(Icon::ZoomOut).cmd(Key::Minus).needs(Need::VisibleBoard);
    Fit = act("Fit the board").icon(Icon::Fit).cmd(Key::Num0).needs(Need::VisibleBoard);
    LevelStrip = act("Level strip").cmd(Key::B);

    Undo = act("Undo").icon(Icon::Undo).cmd(Key::Z).needs(Need::Past);
    Redo = act("Redo").icon(Icon::Redo).cmd(Key::Y).cmd_shift(Key::Z).needs(Need::Future);
    Cut = act("Cut").cmd(Key::X).needs(Need::EditableLevel);
    Copy = on_levels("Copy").icon(Icon::Copy).cmd(Key::C);
    Paste = act("Paste").icon(Icon::Paste).cmd(Key::V);
    Delete = act("Delete").icon(Icon::Delete).key(Key::Delete).needs(Need::EditableLevel);
    SelectAll = act("Select all").cmd(Key::A).needs(Need::EditableLevel);
    CopyPlain = on_levels("Plain text");
    CopyMail = on_levels("Mail-safe text");
    CopyRle = on_levels("One RLE line");
    CopyMf8 = on_levels("MF8 forum code");
    CopyPicture = on_levels("Picture");
    Find = act("Search levels").icon(Icon::Search).cmd(Key::F);
    Duplicates = act("Find duplicates…").icon(Icon::Duplicate);

    NewLevel = act("New level").icon(Icon::Add).cmd(Key::L);
    FromPicture = act("New level from a picture…").icon(Icon::Picture);
    Generate = act("Generate levels…").icon(Icon::Sparkles).cmd(Key::G);
    FromSolution = act("New level from a solution…");
    DuplicateLevel = on_levels("Duplicate").icon(Icon::Duplicate).cmd(Key::D);
    DeleteLevel = act("Delete level").icon(Icon::Delete).needs(Need::EditableLevel);
    MoveEarlier = on_levels("Move earlier").cmd_shift(Key::PageUp);
    MoveLater = on_levels("Move later").cmd_shift(Key::PageDown);
    Rename = act("Rename").icon(Icon::Edit).key(Key::F2).needs(Need::SingleLevel);
    SetAuthor = on_levels("Set the author…");
    NumberTitles = on_levels("Number the titles…");
    Solve = act("Solve").icon(Icon::Solve).needs(Need::FreeSolver);
    OptimizePushes = act("Optimize pushes").icon(Icon::Optimize).needs(Need::FreeSolver);
    OptimizeMoves = act("Optimize moves").needs(Need::FreeSolver);
    OptimizeBoxLines = act("Optimize box lines").needs(Need::FreeSolver);
    OptimizeBoxChanges = act("Optimize box changes").needs(Need::FreeSolver);
    AddOwnSolutions = act("Add my own solutions").icon(Icon::Star).needs(Need::FreeSolver);

    Browse = arrows("Select a level", Modifiers::NONE).only(Library);
    BrowseMany = arrows("Extend the selection", Modifiers::SHIFT).only(Library);
    FirstLevel = act("First level").key(Key::Home).only(Library);
    LastLevel = act("Last level").key(Key::End).only(Library);
    OpenLevel = on_levels("Open the level").key(Key::Enter).only(Library);
    KeepOrder = act("Make this the collection’s order").only(Library).needs(Need::SortedLibrary);

    Brush = tool("Brush", Tool::Brush).icon(Icon::Brush).key(Key::B);
    Eraser = tool("Eraser", Tool::Eraser).icon(Icon::Eraser).key(Key::E);
    Line = tool("Line", Tool::Line).icon(Icon::Line).key(Key::L);
    Rectangle = tool("Rectangle", Tool::Rectangle).icon(Icon::Rectangle).key(Key::R);
    Room = tool("Room", Tool::Room).icon(Icon::Room).key(Key::O);
    Fill = tool("Flood fill", Tool::Fill).icon(Icon::Fill).key(Key::F);
    Pick = tool("Pick a tile", Tool::Pick).icon(Icon::Pick).key(Key::I);
    Move = tool("Move a piece", Tool::Move).icon(Icon::Move).key(Key::M);
    Select = tool("Select", Tool::Select).icon(Icon::Select).key(Key::S);
    Wall = ink("Wall", Ink::Wall).key(Key::Num1);
    Floor = ink("Floor", Ink::Floor).key(Key::Num2);
    Goal = ink("Goal", Ink::Goal).key(Key::Num3);
    Box = ink("Box", Ink::Box).key(Key::Num4);
    Pusher = ink("Pusher", Ink::Pusher).key(Key::Num5);
    BoxOnGoal = ink("Box on goal", Ink::BoxOnGoal).key(Key::Num6);
    ExtraPusher = ink("Another pusher (Multiban)", Ink::ExtraPusher).key(Key::Num7);
    Symmetry = on_board("Next symmetry").key(Key::Y);
    Cursor = arrows("Move the cursor", Modifiers::NONE).only(Edit);
    Extend = arrows("Select from the cursor", Modifiers::SHIFT).only(Edit);
    Nudge = arrows("Move the selection", Modifiers::ALT).only(Edit).needs(Need::Board);
    NextRow = on_board("Start the next row").key(Key::Enter);
    Apply = on_board("Use the tool at the cursor").shift(Key::Enter);
    Backspace = on_board("Erase backwards").key(Key::Backspace);
    RotateRight = on_board("Rotate right").icon(Icon::RotateRight).cmd(Key::R);
    RotateLeft = on_board("Rotate left").icon(Icon::RotateLeft).cmd_shift(Key::R);
    FlipHorizontal = on_board("Flip left and right").icon(Icon::FlipHorizontal).key(Key::H);
    FlipVertical = on_board("Flip top and bottom").icon(Icon::FlipVertical).key(Key::V);
    InsertRow = on_board("Insert a row").key(Key::J);
    InsertColumn = on_board("Insert a column").key(Key::K);
    DeleteRow = on_board("Delete a row").shift(Key::J);
    DeleteColumn = on_board("Delete a column").shift(Key::K);
    Swap = on_board("Swap boxes and goals");
    TidyWalls = on_board("Tidy the walls").icon(Icon::Wrench);
    TidyAll = on_board("Tidy, and drop the decoration");
    Versions = on_board("Versions of this level").icon(Icon::Peak).shift(Key::V);
    Suggest = on_board("Suggestions").icon(Icon::Sparkles).key(Key::G);
    Lock = on_board("Lock against suggestions").icon(Icon::Lock).shift(Key::G);
    TextPane = on_board("Text pane").icon(Icon::Text).key(Key::T);
    WhatIf = on_board("What if").icon(Icon::Question).key(Key::W);
    DeadSquares = on_board("Dead squares").key(Key::D);
    Traffic = on_board("Use of each square").key(Key::U);
    Idle = on_board("Unused floor and boxes").shift(Key::U);

    Step = arrows("Move (also W, A, S, D)", Modifiers::NONE).only(Play);
    StepOther = arrows("In reverse: move without pulling", Modifiers::SHIFT).only(Play);
    UndoStep = in_game("Undo a step").icon(Icon::StepBack).key(Key::Z).key(Key::Backspace).needs(Need::Past);
    RedoStep = in_game("Redo a step").icon(Icon::StepForward).key(Key::Y).needs(Need::Future);
    UndoPush = in_game("Undo a push").icon(Icon::PushBack).shift(Key::Z).needs(Need::Past);
    RedoPush = in_game("Redo a push").icon(Icon::PushForward).shift(Key::Y).needs(Need::Future);
    Restart = in_game("Restart").icon(Icon::Restart).key(Key::R).key(Key::Home);
    RedoAll = in_game("Go to the end").icon(Icon::Last).key(Key::End).needs(Need::Future);
    Replay = in_game("Replay or pause").key(Key::Space).needs(Need::PastOrFuture);
    Continue = in_game("After a win: go on").key(Key::Enter).needs(Need::WonGame);
    NextPusher = in_game("Change pusher").key(Key::Tab).needs(Need::SeveralPushers);
    Hint = in_game("Hint").icon(Icon::Hint).key(Key::H).needs(Need::OpenGame);
    StillSolvable = in_game("Can this still be solved?").icon(Icon::Question).key(Key::C).needs(Need::OpenGame);
    Reverse = in_game("Reverse mode").icon(Icon::Reverse).key(Key::V).needs(Need::Board);
    Pull = in_game("Pull boxes").key(Key::P).needs(Need::ReverseGame);
    TurnViewRight = in_game("Turn the view right").icon(Icon::RotateRight).cmd(Key::R);
    TurnViewLeft = in_game("Turn the view left").icon(Icon::RotateLeft).cmd_shift(Key::R);
    MirrorView = in_game("Mirror the view").icon(Icon::FlipHorizontal).key(Key::M);
    UprightView = in_game("Show the level as it is drawn").icon(Icon::Undo).shift(Key::M).needs(Need::TurnedView);
    Snapshot = in_game("Take a snapshot…").icon(Icon::Snapshot).key(Key::N);
    CopyMoves = in_game("Copy the moves").icon(Icon::Copy).cmd(Key::M);
    EditFromHere = in_game("Edit from here…").icon(Icon::Edit).key(Key::E);
    Warnings = act("Deadlock warnings");
}
