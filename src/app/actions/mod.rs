//! Everything that the user can ask for. One table drives the menus, the buttons, the keys and the
//! shortcut sheet.

mod commands;
mod controls;
mod table;

use egui::{Context, Key, KeyboardShortcut, Modifiers};

pub use table::Action;

use super::App;
use super::icons::Icon;
use crate::puzzle::Direction;
use crate::store::View;

#[derive(Clone, Copy)]
pub enum Run {
    Once(fn(&mut App)),
    /// By an arrow key with these modifiers.
    Arrows(Modifiers, fn(&mut App, Direction)),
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
    pub run: Run,
    enabled: fn(&App) -> bool,
    checked: Option<fn(&App) -> bool>,
}

impl Spec {
    fn new(name: &'static str, run: Run) -> Self {
        let (icon, keys, view, checked) = Default::default();
        Self { name, icon, keys, view, while_typing: false, run, enabled: |_| true, checked }
    }

    fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    fn chord(mut self, modifiers: Modifiers, key: Key) -> Self {
        self.keys[usize::from(self.keys[0].is_some())] =
            Some(KeyboardShortcut::new(modifiers, key));
        self
    }

    fn key(self, key: Key) -> Self {
        self.chord(Modifiers::NONE, key)
    }

    fn shift(self, key: Key) -> Self {
        self.chord(Modifiers::SHIFT, key)
    }

    fn cmd(self, key: Key) -> Self {
        self.chord(Modifiers::COMMAND, key)
    }

    fn cmd_shift(self, key: Key) -> Self {
        self.chord(Modifiers::COMMAND | Modifiers::SHIFT, key)
    }

    fn only(self, view: View) -> Self {
        Self { view: Some(view), ..self }
    }

    fn while_typing(self) -> Self {
        Self { while_typing: true, ..self }
    }

    fn when(self, enabled: fn(&App) -> bool) -> Self {
        Self { enabled, ..self }
    }

    fn checked(self, checked: fn(&App) -> bool) -> Self {
        Self { checked: Some(checked), ..self }
    }

    pub fn is_enabled(&self, app: &App) -> bool {
        self.view.is_none_or(|view| view == app.shell.view) && (self.enabled)(app)
    }

    /// Each way to trigger it from the keyboard, as this platform writes it.
    pub fn key_names(&self, ctx: &Context) -> Vec<String> {
        match self.run {
            Run::Arrows(modifiers, _) if modifiers.is_none() => vec!["Arrows".to_owned()],
            Run::Arrows(modifiers, _) => {
                vec![format!("{}+Arrows", ctx.format_modifiers(modifiers))]
            }
            Run::Once(_) => self.keys.iter().flatten().map(|keys| key_name(ctx, keys)).collect(),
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

#[derive(Clone, Copy, Default)]
pub struct State {
    pub is_enabled: bool,
    pub is_checked: Option<bool>,
}

/// The state of every action, taken once a frame so that a view can draw any action's button.
#[derive(Default)]
pub struct States(Vec<State>);

impl States {
    pub fn of(app: &App) -> Self {
        let state = |spec: Spec| State {
            is_enabled: spec.is_enabled(app),
            is_checked: spec.checked.map(|checked| checked(app)),
        };
        Self(Action::ALL.iter().map(|action| state(action.spec())).collect())
    }

    pub fn at(&self, action: Action) -> State {
        self.0.get(action as usize).copied().unwrap_or_default()
    }
}

impl App {
    /// Does nothing if the action is disabled.
    pub fn perform(&mut self, action: Action) {
        self.sync();
        let spec = action.spec();
        if let Run::Once(run) = spec.run
            && spec.is_enabled(self)
        {
            run(self);
            self.sync();
        }
    }
}
