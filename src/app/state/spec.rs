//! What the table says of an action.

use egui::{Context, Key, KeyboardShortcut, Modifiers};

use crate::app::kit::icons::Icon;
use crate::document::drawing::{Ink, Tool};
use crate::store::View;

/// What must be so for an action to be enabled. `commands/availability.rs` judges it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Nothing,
    /// The collection is not empty.
    AnyLevel,
    /// A level is selected and in view.
    Level,
    SeveralLevels,
    /// As `Level`, outside a game.
    EditableLevel,
    /// As `EditableLevel`, with just one selected.
    SingleLevel,
    /// As `Level`, with no long task running.
    FreeSolver,
    /// The level is square Sokoban.
    Board,
    VisibleBoard,
    OwnCollection,
    BundledCollection,
    /// The collection came from a file, or has been saved in one.
    File,
    SortedLibrary,
    Past,
    Future,
    PastOrFuture,
    Game,
    /// A forward game that is not won yet.
    OpenGame,
    WonGame,
    ReverseGame,
    SeveralPushers,
    TurnedView,
}

/// One of several, of which the chosen one has a tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    View(View),
    Tool(Tool),
    Ink(Ink),
}

/// One row of the table.
#[derive(Clone, Copy)]
pub struct Spec {
    pub name: &'static str,
    pub icon: Option<Icon>,
    pub keys: [Option<KeyboardShortcut>; 2],
    /// The one view in which it works; `None` for all.
    pub view: Option<View>,
    /// Its key works even in a text field, where it could mean nothing else.
    pub while_typing: bool,
    /// It takes a direction, from an arrow key with these modifiers.
    pub arrows: Option<Modifiers>,
    pub need: Need,
    pub choice: Option<Choice>,
}

impl Spec {
    pub(super) fn new(name: &'static str) -> Self {
        let (icon, keys, view, arrows, choice) = Default::default();
        Self { name, icon, keys, view, while_typing: false, arrows, need: Need::Nothing, choice }
    }

    pub(super) fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub(super) fn chord(mut self, modifiers: Modifiers, key: Key) -> Self {
        self.keys[usize::from(self.keys[0].is_some())] =
            Some(KeyboardShortcut::new(modifiers, key));
        self
    }

    pub(super) fn key(self, key: Key) -> Self {
        self.chord(Modifiers::NONE, key)
    }

    pub(super) fn shift(self, key: Key) -> Self {
        self.chord(Modifiers::SHIFT, key)
    }

    pub(super) fn cmd(self, key: Key) -> Self {
        self.chord(Modifiers::COMMAND, key)
    }

    pub(super) fn cmd_shift(self, key: Key) -> Self {
        self.chord(Modifiers::COMMAND | Modifiers::SHIFT, key)
    }

    pub(super) fn only(self, view: View) -> Self {
        Self { view: Some(view), ..self }
    }

    pub(super) fn while_typing(self) -> Self {
        Self { while_typing: true, ..self }
    }

    pub(super) fn needs(self, need: Need) -> Self {
        Self { need, ..self }
    }

    /// Each way to trigger it from the keyboard, as this platform writes it.
    pub fn key_names(&self, ctx: &Context) -> Vec<String> {
        match self.arrows {
            Some(modifiers) if modifiers.is_none() => vec!["Arrows".to_owned()],
            Some(modifiers) => vec![format!("{}+Arrows", ctx.format_modifiers(modifiers))],
            None => self.keys.iter().flatten().map(|keys| key_name(ctx, keys)).collect(),
        }
    }
}

fn key_name(ctx: &Context, shortcut: &KeyboardShortcut) -> String {
    let short =
        [("Escape", "Esc"), ("Page", "Pg"), ("PgDown", "PgDn"), ("Comma", ","), ("Equals", "=")];
    short
        .iter()
        .fold(ctx.format_shortcut(shortcut), |name, (long, short)| name.replace(long, short))
}
