//! A user at a 900×600 window.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use egui::{Event, Key, Modifiers, OutputCommand, PointerButton, Pos2, Rect, Shape};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable as _;

use crate::app::App;
use crate::app::commands::Desk;
use crate::app::kit::board::corner;
use crate::document::Document;
use crate::puzzle::{Game, Level, Square};
use crate::store::{Home, View};

pub struct User {
    pub harness: Harness<'static, Option<App>>,
    pub clipboard: String,
    // Declared last, so that the app has written its files before the folder goes.
    pub folder: Rc<tempfile::TempDir>,
}

impl User {
    pub fn new() -> Self {
        Self::start(Rc::new(tempfile::tempdir().unwrap()), Vec::new())
    }

    /// With this text open as `levels.sok`.
    pub fn with(text: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("levels.sok");
        std::fs::write(&path, text.replace('|', "\n")).unwrap();
        Self::start(Rc::new(folder), vec![path])
    }

    pub fn start(folder: Rc<tempfile::TempDir>, files: Vec<PathBuf>) -> Self {
        let home = Home::at(folder.path().join("home"));
        let show = move |ui: &mut egui::Ui, app: &mut Option<App>| match app {
            Some(app) => app.show(ui),
            None => *app = Some(App::new(ui.ctx(), &home, &files)),
        };
        let builder =
            Harness::builder().with_size([900.0, 600.0]).with_step_dt(0.1).with_max_steps(1000);
        let mut user =
            Self { harness: builder.build_ui_state(show, None), clipboard: String::new(), folder };
        user.settle();
        user
    }

    /// Ends the program without a chance to ask anything, and starts it again.
    pub fn restart(self) -> Self {
        let folder = Rc::clone(&self.folder);
        drop(self);
        Self::start(folder, Vec::new())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn desk(&self) -> &Desk {
        &self.harness.state().as_ref().unwrap().desk
    }

    pub fn desk_mut(&mut self) -> &mut Desk {
        &mut self.harness.state_mut().as_mut().unwrap().desk
    }

    pub fn document(&self) -> &Document {
        self.desk().shared.document()
    }

    pub fn level(&self) -> &Level {
        &self.document().entry().unwrap().level
    }

    pub fn rows(&self) -> String {
        self.level().board.to_string().replace('\n', "|")
    }

    pub fn titles(&self) -> Vec<&str> {
        self.document().entries().iter().map(|entry| entry.level.title.as_str()).collect()
    }

    pub fn game(&self) -> &Game {
        self.desk().player.game().unwrap()
    }

    pub fn moves(&self) -> String {
        self.game().moves().to_string()
    }

    pub fn frame(&mut self, events: impl IntoIterator<Item = Event>) {
        self.harness.input_mut().events.extend(events);
        self.harness.step();
        for command in &self.harness.output().platform_output.commands {
            if let OutputCommand::CopyText(text) = command {
                self.clipboard = text.clone();
            }
        }
    }

    /// Runs frames until something is so. The deadline only turns a hang into a failure.
    pub fn wait(&mut self, what: &str, is_so: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        while !is_so(self) {
            assert!(start.elapsed() < Duration::from_secs(30), "never happened: {what}");
            std::thread::sleep(Duration::from_millis(2));
            self.frame([]);
        }
    }

    /// Lets tasks end and dialogs find their size.
    pub fn settle(&mut self) {
        self.frame([]);
        self.wait("the tasks end", |user| user.desk().tasks.is_empty());
        (0..3).for_each(|_| self.frame([]));
    }

    /// Runs frames until the window asks for no more.
    pub fn rest(&mut self) {
        self.wait("rest", |user| !user.harness.ctx.has_requested_repaint());
    }

    pub fn has_focus(&self, label: &str) -> bool {
        self.harness.query_all_by_label(label).any(|node| node.is_focused())
    }

    /// Where the control with this label is.
    pub fn rect(&self, label: &str) -> Rect {
        self.harness.get_by_label(label).rect()
    }

    pub fn sees(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    /// Whether just this text is painted, where it is no control's label.
    pub fn shows_text(&self, text: &str) -> bool {
        let mut shapes = self.harness.output().shapes.iter();
        shapes.any(
            |clipped| matches!(&clipped.shape, Shape::Text(shown) if shown.galley.text() == text),
        )
    }

    pub fn see(&mut self, text: &str) {
        self.wait(text, |user| user.sees(text));
        self.settle();
    }

    /// The middle of the last control with this label: the one in a dialog, if there is one.
    pub fn place(&mut self, label: &str) -> Pos2 {
        self.wait(label, |user| user.harness.query_all_by_label(label).next().is_some());
        self.frame([]);
        self.harness.query_all_by_label(label).last().unwrap().rect().center()
    }

    pub fn click(&mut self, label: &str) {
        self.click_with(label, Modifiers::NONE);
    }

    pub fn click_with(&mut self, label: &str, modifiers: Modifiers) {
        let place = self.place(label);
        self.drag_points(&[place], PointerButton::Primary, modifiers);
    }

    pub fn menu(&mut self, labels: &[&str]) {
        self.click(&format!("{} menu", labels[0]));
        labels[1..].iter().for_each(|label| self.click(label));
    }

    pub fn drag_points(&mut self, points: &[Pos2], button: PointerButton, modifiers: Modifiers) {
        let press = |pos, pressed| Event::PointerButton { pos, button, pressed, modifiers };
        self.frame([Event::ModifiersChanged(modifiers), Event::PointerMoved(points[0])]);
        self.frame([press(points[0], true)]);
        for &point in &points[1..] {
            self.frame([Event::PointerMoved(point)]);
            self.frame([]);
        }
        self.frame([press(points[points.len() - 1], false)]);
        self.frame([Event::ModifiersChanged(Modifiers::NONE)]);
        self.settle();
    }

    pub fn point(&self, (x, y): (i32, i32)) -> Pos2 {
        let desk = self.desk();
        let camera =
            if desk.shared.view == View::Play { &desk.player.camera } else { &desk.editor.camera };
        let (origin, tile) = camera.placement(1.0);
        origin + (corner(camera.turn().offset(Square::new(x, y))) + egui::Vec2::splat(0.5)) * tile
    }

    pub fn drag_with(&mut self, squares: &[(i32, i32)], button: PointerButton) {
        let points: Vec<_> = squares.iter().map(|&square| self.point(square)).collect();
        self.drag_points(&points, button, Modifiers::NONE);
    }

    /// Clicks one square, or drags over several.
    pub fn drag(&mut self, squares: &[(i32, i32)]) {
        self.drag_with(squares, PointerButton::Primary);
    }

    pub fn chord(&mut self, modifiers: Modifiers, key: Key) {
        self.frame(key_events(modifiers, key));
        self.settle();
    }

    pub fn cmd(&mut self, key: Key) {
        self.chord(Modifiers::COMMAND, key);
    }

    pub fn key(&mut self, key: Key) {
        self.chord(Modifiers::NONE, key);
    }

    /// Presses the arrow keys for these LURD letters, all within one frame.
    pub fn arrows(&mut self, letters: &str) {
        let key = |letter| {
            [Key::ArrowLeft, Key::ArrowUp, Key::ArrowRight, Key::ArrowDown]
                ["lurd".find(letter).unwrap()]
        };
        self.frame(letters.chars().flat_map(|letter| key_events(Modifiers::NONE, key(letter))));
        self.settle();
    }

    /// As a keyboard does: each key goes down, gives its text and comes up.
    pub fn write(&mut self, text: &str) {
        let events = |letter: char| {
            let key =
                Key::from_name(&letter.to_string()).map(|key| key_events(Modifiers::NONE, key));
            let mut events: Vec<_> = key.into_iter().flatten().collect();
            events.insert(events.len() / 2, Event::Text(letter.into()));
            events
        };
        self.frame(text.chars().flat_map(events));
        self.settle();
    }

    pub fn paste(&mut self, text: &str) {
        self.event(Event::Paste(text.replace('|', "\n")));
    }

    pub fn event(&mut self, event: Event) {
        self.frame([event]);
        self.settle();
    }

    /// Answers the question for a path.
    pub fn choose(&mut self, path: &Path) {
        self.see("Path");
        self.write(path.to_str().unwrap());
        self.key(Key::Enter);
    }
}

pub fn key_events(modifiers: Modifiers, key: Key) -> [Event; 2] {
    [true, false].map(|pressed| Event::Key {
        key,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers,
    })
}
