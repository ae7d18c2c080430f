//! The time that the UI thread spends on a frame: input, layout and tessellation, without the
//! graphics driver. Criterion reports means, and these goals are about the slowest frames.
//!
//! `LARGE_LEVEL` and `LARGE_COLLECTION` may name files to use instead of the made-up ones.

mod boards;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use boxwright::internals::*;
use egui::{
    Event, Key, Modifiers, MouseWheelUnit, PointerButton, Pos2, RawInput, Rect, pos2, vec2,
};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

struct Window {
    app: App,
    ctx: egui::Context,
    _home: tempfile::TempDir,
}

impl Window {
    fn open(file: &Path) -> Outcome<Self> {
        let (ctx, home) = (egui::Context::default(), tempfile::tempdir()?);
        Ok(Self {
            app: App::new(&ctx, &Home::at(home.path()), &[file.to_owned()]),
            ctx,
            _home: home,
        })
    }

    fn frame(&mut self, events: Vec<Event>) -> Duration {
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(1200.0, 760.0)));
        let start = Instant::now();
        let mut output =
            self.ctx.run_ui(RawInput { screen_rect, events, ..RawInput::default() }, |ui| {
                self.app.show(ui)
            });
        std::hint::black_box(self.ctx.tessellate(output.shapes, output.pixels_per_point));
        output.textures_delta.clear();
        start.elapsed()
    }

    /// Runs frames at 60 a second, so that background work has its usual share of the time.
    fn run(&mut self, frames: usize, mut events: impl FnMut(usize) -> Vec<Event>) -> Vec<Duration> {
        let frame = |index| {
            let time = self.frame(events(index));
            std::thread::sleep(Duration::from_micros(16_667).saturating_sub(time));
            time
        };
        (0..frames).map(frame).collect()
    }

    /// Strokes across the board in the editor, a new square in every frame.
    fn paint(&mut self, stride: f32) -> Vec<Duration> {
        let modifiers = Modifiers::COMMAND;
        self.frame(vec![Event::Key {
            key: Key::Num2,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers,
        }]);
        self.run(30, |_| Vec::new());
        self.run(600, |index| {
            let (stroke, step) = (index / 10, index % 10);
            let pos = pos2(300.0 + step as f32 * stride, 230.0 + (stroke / 2 * 13) as f32);
            let button =
                if stroke % 2 == 0 { PointerButton::Primary } else { PointerButton::Secondary };
            let press = Event::PointerButton {
                pos,
                button,
                pressed: step == 0,
                modifiers: Modifiers::NONE,
            };
            [Event::PointerMoved(pos)]
                .into_iter()
                .chain(matches!(step, 0 | 9).then_some(press))
                .collect()
        })
    }
}

fn report(name: &str, mut times: Vec<Duration>) {
    times.sort();
    let at = |percent: usize| times[(times.len() - 1) * percent / 100];
    println!(
        "{name}: median {:.2?}, 99th percentile {:.2?}, slowest {:.2?}",
        at(50),
        at(99),
        at(100)
    );
}

fn timed<T>(name: &str, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    println!("{name}: {:.2?}", start.elapsed());
    result
}

fn file(variable: &str, folder: &Path, boards: impl Iterator<Item = Board>) -> Outcome<PathBuf> {
    let path = folder.join(variable);
    if let Some(given) = std::env::var_os(variable) {
        // A copy, since it will be edited and saved.
        std::fs::write(&path, std::fs::read(given)?)?;
        return Ok(path);
    }
    let level =
        |(n, board): (u32, Board)| Arc::new(Level { title: format!("Room {n}"), ..board.into() });
    let collection =
        Collection { levels: (1..).zip(boards).map(level).collect(), ..Collection::default() };
    std::fs::write(&path, sok_text(&collection))?;
    Ok(path)
}

/// How long a search on a hard level takes to end once an edit has cancelled it.
fn stopping_time(after: Duration) -> Duration {
    let (level, limits) = (Level::from(boards::scattered(30, 10, 12, 5)), Limits::default());
    let cancelled = std::thread::scope(|scope| {
        scope.spawn(|| solve_level(&level, Aim::Fewest(Metric::Pushes), &limits));
        std::thread::sleep(after);
        limits.cancel.cancel();
        Instant::now()
    });
    cancelled.elapsed()
}

fn main() -> Outcome {
    report(
        "stopping a search",
        (1..=10).map(|n| stopping_time(Duration::from_millis(200) * n)).collect(),
    );
    let folder = tempfile::tempdir()?;
    let large = file("LARGE_LEVEL", folder.path(), [boards::scattered(200, 8, 6, 1)].into_iter())?;
    report("painting the large level", Window::open(&large)?.paint(20.0));

    let many = file(
        "LARGE_COLLECTION",
        folder.path(),
        (0..100_000).map(|n| boards::scattered(12, 8, 6, n)),
    )?;
    let mut window = timed("opening the large collection, to the first frame", || {
        Window::open(&many).map(|mut window| (window.frame(Vec::new()), window).1)
    })?;
    window.run(10, |_| vec![Event::PointerMoved(pos2(600.0, 400.0))]);
    let (delta, unit) = (vec2(0.0, -90.0), MouseWheelUnit::Point);
    let (phase, source, modifiers) =
        (egui::TouchPhase::Move, egui::MouseWheelSource::Unknown, Modifiers::NONE);
    report(
        "scrolling it",
        window.run(900, |_| vec![Event::MouseWheel { unit, delta, phase, source, modifiers }]),
    );
    report("painting one of its levels", window.paint(50.0));
    let (key, modifiers) = (Key::S, Modifiers::COMMAND);
    let save = Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers };
    report(
        "saving it",
        window.run(120, |index| Vec::from_iter((index == 0).then(|| save.clone()))),
    );
    drop(window);

    let document =
        Document::new(read_file(&many, Default::default())?.collection, Source::Untitled);
    let (query, cancel) = (Query { search: "77".into(), ..Query::default() }, Cancel::default());
    timed("searching it", || query.run(document.entries(), &Default::default(), &cancel));
    timed("finding its duplicates", || {
        duplicates(document.entries().iter().map(|e| &e.level.board), &cancel)
    });
    Ok(())
}
