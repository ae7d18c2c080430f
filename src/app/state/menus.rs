//! Which actions are in which menu.

use self::Item::{Do, Menu, Rule};
use super::actions::Action::{self, *};

pub enum Item {
    Do(Action),
    Rule,
    Menu(&'static str, &'static [Item]),
}

const COPY_AS: Item =
    Menu("Copy as", &[Do(CopyPlain), Do(CopyMail), Do(CopyRle), Do(CopyMf8), Do(CopyPicture)]);
const SOLUTIONS: Item = Menu(
    "Solutions",
    &[
        Do(Solve),
        Do(OptimizePushes),
        Do(OptimizeMoves),
        Do(OptimizeBoxLines),
        Do(OptimizeBoxChanges),
        Rule,
        Do(AddOwnSolutions),
    ],
);

#[rustfmt::skip]
pub const RESHAPE: &[Item] = &[
    Do(RotateRight), Do(RotateLeft), Do(FlipHorizontal), Do(FlipVertical), Rule,
    Do(InsertRow), Do(InsertColumn), Do(DeleteRow), Do(DeleteColumn), Rule,
    Do(Swap), Do(TidyWalls), Do(TidyAll),
];

#[rustfmt::skip]
pub const ON_LEVELS: &[Item] = &[
    Do(ShowEdit), Do(ShowPlay), Rule,
    Do(Cut), Do(Copy), COPY_AS, Do(Paste), Do(DuplicateLevel), Do(DeleteLevel), Rule,
    Do(Rename), Do(SetAuthor), Do(NumberTitles), SOLUTIONS, Rule,
    Do(Export), Do(ExportPicture),
];

pub const IN_STRIP: &[Item] =
    &[Do(DuplicateLevel), Do(DeleteLevel), Rule, Do(MoveEarlier), Do(MoveLater), Rule, COPY_AS];

#[rustfmt::skip]
pub const MENU_BAR: &[(&str, &[Item])] = &[
    ("File", &[
        Do(New), Do(Open), Do(OpenFolder), Menu("Reopen", &[Do(ReopenEncoding), Do(ReopenLegend)]),
        Do(Append), Do(AddFolder), Rule,
        Do(Save), Do(SaveAs), Do(Export), Do(ExportPicture), Rule,
        Do(Settings), Rule, Do(Close), Do(Quit),
    ]),
    ("Edit", &[
        Do(Undo), Do(Redo), Rule,
        Do(Cut), Do(Copy), COPY_AS, Do(Paste), Do(Delete), Do(SelectAll), Rule,
        Do(Find), Do(Duplicates),
    ]),
    ("Level", &[
        Do(NewLevel), Do(Generate), Do(FromPicture), Do(FromSolution), Rule,
        Do(DuplicateLevel), Do(DeleteLevel), Rule,
        Do(MoveEarlier), Do(MoveLater), Do(Rename), Do(SetAuthor), Do(NumberTitles), Rule,
        Menu("Reshape", RESHAPE), SOLUTIONS, Rule,
        Do(Suggest), Do(Lock), Do(PlayTest),
    ]),
    ("Game", &[
        Do(Restart), Do(UndoPush), Do(RedoPush), Do(Replay), Do(NextPusher), Rule,
        Do(Hint), Do(StillSolvable), Do(Warnings), Rule,
        Do(Reverse), Do(Pull), Do(EditFromHere), Rule,
        Do(TurnViewRight), Do(TurnViewLeft), Do(MirrorView), Do(UprightView), Rule,
        Do(Snapshot), Do(CopyMoves),
    ]),
    ("View", &[
        Do(ShowLibrary), Do(ShowEdit), Do(ShowPlay), Rule,
        Do(PreviousLevel), Do(NextLevel), Do(PreviousCollection), Do(NextCollection), Rule,
        Do(ZoomIn), Do(ZoomOut), Do(Fit), Rule,
        Do(LevelStrip), Do(Versions), Do(TextPane), Rule,
        Do(WhatIf), Do(DeadSquares), Do(Traffic), Do(Idle),
    ]),
    ("Help", &[Do(Palette), Do(Shortcuts), Do(About)]),
];
