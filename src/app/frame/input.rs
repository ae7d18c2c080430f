//! From keys, clipboard events and dropped files to actions.

use egui::{Context, Event, FocusDirection, Key, Modifiers};

use super::keys::Press;
use crate::app::commands::{self, Desk};
use crate::app::kit::fields::MOST_PASTED;
use crate::app::state::{Action, Spec};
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

#[derive(Default)]
pub struct Input {
    pub focus: Focus,
    /// Space acts when it is let go, since with a drag it pans the board instead.
    held_space: Option<Press>,
}

impl Input {
    /// Acts on events in their order, so that each sees what the one before it did.
    pub fn handle(&mut self, desk: &mut Desk) {
        let ctx = desk.shared.ctx.clone();
        let dropped = ctx.input(|input| input.raw.dropped_files.clone());
        dropped.iter().for_each(|file| commands::open(desk, file.path().to_owned()));
        if !desk.dialogs.is_empty() || self.focus == Focus::Text {
            refuse_long_pastes(desk);
        }
        if !desk.dialogs.is_empty() {
            self.held_space = None;
            return;
        }
        let mut events =
            ctx.input_mut(|input| std::mem::take(&mut input.events)).into_iter().peekable();
        let mut unused = Vec::new();
        while let Some(event) = events.next() {
            let is_press = matches!(event, Event::Key { pressed: true, .. });
            let text = events.next_if(|next| is_press && matches!(next, Event::Text(_)));
            if !(desk.dialogs.is_empty() && self.use_event(desk, &event, text.as_ref())) {
                unused.extend([event].into_iter().chain(text));
            }
        }
        ctx.input_mut(|input| input.events = unused);
    }

    /// `text` is what a key's press has typed. Returns whether both are used up.
    fn use_event(&mut self, desk: &mut Desk, event: &Event, text: Option<&Event>) -> bool {
        let is_free = matches!(self.focus, Focus::View | Focus::Control);
        match event {
            &Event::Key { key, physical_key, pressed: true, repeat, modifiers } => {
                let text =
                    if let Some(Event::Text(text)) = text { text.chars().next() } else { None };
                return self.key_down(
                    desk,
                    Press { key, place: physical_key, modifiers, text },
                    repeat,
                );
            }
            Event::Key { key: Key::Space, .. } => {
                self.let_go_of_space(desk);
                return false;
            }
            Event::PointerButton { .. } | Event::WindowFocused(false) => {
                self.held_space = None;
                return false;
            }
            Event::Copy if is_free => commands::perform(desk, Action::Copy),
            Event::Cut if is_free => commands::perform(desk, Action::Cut),
            Event::Paste(text) if self.focus != Focus::Text => commands::paste(desk, text.clone()),
            Event::PasteImage(image) => commands::paste_picture(desk, image.clone()),
            // Text with no key of its own comes from a dead key or an input method.
            Event::Text(text) if self.is_drawing(desk) => {
                text.chars().filter_map(Tile::from_symbol).for_each(|tile| type_tile(desk, tile));
            }
            _ => return false,
        }
        desk.sync();
        true
    }

    fn is_drawing(&self, desk: &Desk) -> bool {
        self.focus == Focus::View && desk.shared.view == View::Edit
    }

    fn key_down(&mut self, desk: &mut Desk, press: Press, is_repeat: bool) -> bool {
        let has_board = self.focus == Focus::View && desk.shared.view != View::Library;
        if has_board && press.key == Key::Space && press.modifiers.is_none() {
            if !is_repeat {
                self.held_space = Some(press);
            }
            return true;
        }
        // A quick typist presses the next key before Space is up.
        self.let_go_of_space(desk);
        self.act(desk, press)
    }

    fn let_go_of_space(&mut self, desk: &mut Desk) {
        if let Some(press) = self.held_space.take() {
            self.act(desk, press);
        }
    }

    /// Types a tile or runs a shortcut, never both. Returns false if it does neither.
    fn act(&mut self, desk: &mut Desk, press: Press) -> bool {
        let tile = press.tile().filter(|_| self.is_drawing(desk));
        let is_typed = tile.is_some() && press.symbol().is_some();
        let mut shortcuts = press.shortcuts().filter(|_| !is_typed);
        match (shortcuts.find_map(|(modifiers, key)| self.bound(desk, modifiers, key)), tile) {
            (Some((action, Some(direction))), _) => {
                commands::perform_towards(desk, action, direction)
            }
            (Some((action, None)), _) => commands::perform(desk, action),
            (None, Some(tile)) => type_tile(desk, tile),
            (None, None) => return false,
        }
        desk.shared.ctx.memory_mut(|memory| memory.move_focus(FocusDirection::None));
        self.focus = Focus::of(&desk.shared.ctx);
        true
    }

    /// The action that these keys have here and now, with its direction if it takes one.
    fn bound(
        &self,
        desk: &Desk,
        modifiers: Modifiers,
        key: Key,
    ) -> Option<(Action, Option<Direction>)> {
        let among = |keys: [Key; 4]| keys.iter().position(|&k| k == key).map(|i| Direction::ALL[i]);
        let direction = among(ARROWS).or(among(WASD).filter(|_| desk.shared.view == View::Play));
        Action::ALL.iter().find_map(|&action| {
            let spec = action.spec();
            let is_bound = match spec.arrows {
                Some(wanted) => direction.is_some() && modifiers.matches_exact(wanted),
                None => (spec.keys.iter().flatten())
                    .any(|keys| keys.logical_key == key && modifiers.matches_exact(keys.modifiers)),
            };
            (is_bound
                && self.focus.allows(&spec, key, modifiers)
                && commands::is_enabled(desk, action))
            .then_some((action, spec.arrows.and(direction)))
        })
    }
}

fn type_tile(desk: &mut Desk, tile: Tile) {
    desk.editor.type_tile(&mut desk.shared, tile);
    desk.sync();
}

/// A field lays out all that it holds.
fn refuse_long_pastes(desk: &mut Desk) {
    let is_long =
        |event: &mut Event| matches!(event, Event::Paste(text) if text.len() > MOST_PASTED);
    if desk.shared.ctx.input_mut(|input| input.events.extract_if(.., is_long).count()) > 0 {
        desk.shared.toasts.refusal("That text is too long to paste into a field.");
    }
}
