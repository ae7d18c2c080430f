//! Which actions are in which menu.

use egui::containers::menu::{MenuButton, MenuConfig, SubMenuButton};
use egui::{Button, Color32, Popup, Response, Style, Ui, vec2};

use self::Item::{Do, Menu, Rule};
use super::actions::Action::{self, *};
use super::icons::Icon;
use super::shell::Shell;

pub enum Item {
    Do(Action),
    Rule,
    Menu(&'static str, &'static [Item]),
}

const COPY_AS: Item =
    Menu("Copy as", &[Do(CopyPlain), Do(CopyMail), Do(CopyRle), Do(CopyMf8), Do(CopyPicture)]);
const SOLUTIONS: Item = Menu(
    "Solutions",
    &[Do(Solve), Do(OptimizePushes), Do(OptimizeMoves), Rule, Do(AddOwnSolutions)],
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
const BAR: &[(&str, &[Item])] = &[
    ("File", &[
        Do(New), Do(Open), Do(Append), Do(AddFolder), Rule,
        Do(Save), Do(SaveAs), Do(Export), Do(ExportPicture), Rule,
        Do(Settings), Rule, Do(Close), Do(Quit),
    ]),
    ("Edit", &[
        Do(Undo), Do(Redo), Rule,
        Do(Cut), Do(Copy), COPY_AS, Do(Paste), Do(Delete), Do(SelectAll), Rule,
        Do(Find), Do(Duplicates),
    ]),
    ("Level", &[
        Do(NewLevel), Do(FromSolution), Do(DuplicateLevel), Do(DeleteLevel), Rule,
        Do(MoveEarlier), Do(MoveLater), Do(Rename), Do(SetAuthor), Do(NumberTitles), Rule,
        Menu("Reshape", RESHAPE), SOLUTIONS, Rule,
        Do(PlayTest),
    ]),
    ("Game", &[
        Do(Restart), Do(UndoPush), Do(RedoPush), Do(Replay), Do(NextPusher), Rule,
        Do(Hint), Do(StillSolvable), Do(Warnings), Rule,
        Do(Reverse), Do(Pull), Do(EditFromHere), Rule,
        Do(Snapshot), Do(CopyMoves),
    ]),
    ("View", &[
        Do(ShowLibrary), Do(ShowEdit), Do(ShowPlay), Rule,
        Do(PreviousLevel), Do(NextLevel), Do(PreviousCollection), Do(NextCollection), Rule,
        Do(ZoomIn), Do(ZoomOut), Do(Fit), Rule,
        Do(LevelStrip), Do(TextPane), Do(DeadSquares), Do(Traffic), Do(Idle),
    ]),
    ("Help", &[Do(Shortcuts), Do(About)]),
];

fn menu_style(style: &mut Style) {
    egui::containers::menu::menu_style(style);
    style.spacing.button_padding = vec2(7.0, 3.0);
    style.spacing.item_spacing.y = 1.0;
    style.wrap_mode = Some(egui::TextWrapMode::Extend);
}

pub fn bar(ui: &mut Ui, shell: &mut Shell) {
    ui.scope(|ui| {
        menu_style(ui.style_mut());
        ui.spacing_mut().item_spacing.x = 0.0;
        let mut buttons = Vec::new();
        for (name, menu) in BAR {
            let button = MenuButton::new(*name).config(MenuConfig::new().style(menu_style));
            let (response, open) = button.ui(ui, |ui| items(ui, shell, menu));
            if std::mem::take(&mut shell.wants_menu_focus) {
                response.request_focus();
            }
            buttons.push((response.accessible_name(format!("{name} menu")), open.is_some()));
        }
        // As in any menu bar, an open menu follows the pointer.
        if buttons.iter().any(|(_, is_open)| *is_open)
            && let Some((next, _)) =
                buttons.iter().find(|(b, is_open)| !is_open && b.contains_pointer())
            && ui.input(|input| {
                input.pointer.delta() != egui::Vec2::ZERO && !input.pointer.any_down()
            })
        {
            Popup::open_id(ui.ctx(), Popup::default_response_id(next));
        }
    });
}

/// A menu that drops from a button.
pub fn drop_down(button: &Response, add: impl FnOnce(&mut Ui)) {
    Popup::menu(button).style(menu_style).show(add);
}

pub fn context(target: &Response, add: impl FnOnce(&mut Ui)) {
    Popup::context_menu(target).style(menu_style).show(add);
}

/// Items of which one is chosen.
pub fn options<T: std::marker::Copy + PartialEq>(
    ui: &mut Ui,
    value: &mut T,
    all: &[T],
    name: fn(T) -> &'static str,
) {
    for &option in all {
        let colour =
            if option == *value { ui.visuals().hyperlink_color } else { Color32::TRANSPARENT };
        if ui
            .add(Button::new((Icon::Check.image(ui.ctx(), 16.0, colour), name(option))).gap(8.0))
            .clicked()
        {
            *value = option;
            ui.ctx().request_repaint();
        }
    }
}

pub fn items(ui: &mut Ui, shell: &mut Shell, menu: &[Item]) {
    for item in menu {
        match item {
            Do(action) => shell.menu_item(ui, *action),
            Rule => drop(ui.separator()),
            Menu(name, inner) => {
                let indent = Icon::Check.image(ui.ctx(), 16.0, Color32::TRANSPARENT);
                let arrow =
                    Icon::ChevronRight.image(ui.ctx(), 14.0, ui.visuals().weak_text_color());
                let button = Button::new((indent, *name)).gap(8.0).right_text(arrow);
                let config = MenuConfig::new().style(menu_style);
                SubMenuButton::from_button(button)
                    .config(config)
                    .ui(ui, |ui| items(ui, shell, inner));
            }
        }
    }
}
