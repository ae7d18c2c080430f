//! From keys, clipboard events and dropped files to actions.

use egui::{Context, Event, FocusDirection, Key, Modifiers};

use super::App;
use super::actions::{Action, Run, Spec};
use crate::puzzle::{Direction, Tile};
use crate::store::View;

const ARROWS: [Key; 4] = [Key::ArrowUp, Key::ArrowRight, Key::ArrowDown, Key::ArrowLeft];
const WASD: [Key; 4] = [Key::W, Key::D, Key::S, Key::A];

/// Who had the keyboard at the end of the last frame. By the time that this frame's events are
/// read, egui has already let Esc and Tab move the focus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Focus {
    /// No control: keys go to the board or the grid of levels.
    #[default]
    View,
    /// A button or the like, reached by Tab. It keeps the keys that operate it.
    Control,
    Text,
    Menu,
}

impl Focus {
    pub fn of(ctx: &Context) -> Self {
        match ctx.memory(egui::Memory::focused) {
            _ if egui::Popup::is_any_open(ctx) => Self::Menu,
            _ if ctx.text_edit_focused() => Self::Text,
            Some(_) => Self::Control,
            None => Self::View,
        }
    }

    fn allows(self, spec: &Spec, key: Key, modifiers: Modifiers) -> bool {
        let operates = matches!(key, Key::Enter | Key::Space | Key::Tab | Key::Escape);
        match self {
            Self::View => true,
            Self::Control => !operates && !ARROWS.contains(&key),
            Self::Text => spec.while_typing,
            Self::Menu => modifiers.command,
        }
    }
}

impl App {
    /// Acts on events in their order, so that each sees what the one before it did.
    pub(super) fn handle_input(&mut self) {
        let ctx = self.shell.ctx.clone();
        let dropped = ctx.input(|input| input.raw.dropped_files.clone());
        dropped.iter().for_each(|file| self.shell.open(file.path().to_owned()));
        if self.shell.dialogs.is_empty() {
            let mut events = ctx.input_mut(|input| std::mem::take(&mut input.events));
            events.retain(|event| match self.shell.dialogs.is_empty() {
                true => !self.handle_event(event),
                // The letter that has just opened a dialog must not be typed into it.
                false => !matches!(event, Event::Text(_)),
            });
            ctx.input_mut(|input| input.events = events);
        }
    }

    /// Returns whether the event is used up.
    fn handle_event(&mut self, event: &Event) -> bool {
        let is_free = matches!(self.focus, Focus::View | Focus::Control);
        match event {
            &Event::Key { key, pressed: true, modifiers, .. } => {
                return self.handle_key(key, modifiers);
            }
            Event::Copy if is_free => self.perform(Action::Copy),
            Event::Cut if is_free => self.perform(Action::Cut),
            Event::Paste(text) if self.focus != Focus::Text => self.paste(text.clone()),
            Event::Text(text) if self.focus == Focus::View && self.shell.view == View::Edit => {
                for tile in text.chars().filter_map(Tile::from_symbol) {
                    self.editor.type_tile(&mut self.shell, tile);
                    self.sync();
                }
            }
            _ => return false,
        }
        self.sync();
        true
    }

    fn handle_key(&mut self, key: Key, modifiers: Modifiers) -> bool {
        let among = |keys: [Key; 4]| keys.iter().position(|&k| k == key).map(|i| Direction::ALL[i]);
        let direction = among(ARROWS).or(among(WASD).filter(|_| self.shell.view == View::Play));
        // Many keyboards need Shift for a plus sign.
        let modifiers = Modifiers { shift: modifiers.shift && key != Key::Plus, ..modifiers };
        let is_bound = |spec: &Spec| match spec.run {
            Run::Arrows(wanted, _) => direction.is_some() && modifiers.matches_exact(wanted),
            Run::Once(_) => (spec.keys.iter().flatten())
                .any(|keys| keys.logical_key == key && modifiers.matches_exact(keys.modifiers)),
        };
        let mut specs = Action::ALL.iter().map(|action| action.spec()).filter(is_bound);
        let Some(spec) =
            specs.find(|spec| self.focus.allows(spec, key, modifiers) && spec.is_enabled(self))
        else {
            return false;
        };
        match (spec.run, direction) {
            (Run::Once(run), _) => run(self),
            (Run::Arrows(_, run), Some(direction)) => run(self, direction),
            (Run::Arrows(..), None) => {}
        }
        self.shell.ctx.memory_mut(|memory| memory.move_focus(FocusDirection::None));
        self.focus = Focus::of(&self.shell.ctx);
        self.sync();
        true
    }
}
