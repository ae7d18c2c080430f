//! How soon suggestions and generated levels arrive, and how soon a search stops.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use boxwright::internals::*;

fn effort(seconds: u64) -> Effort {
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    let limits = Limits { time: Duration::from_secs(seconds), threads, ..Limits::default() };
    Effort { limits, work: None, seed: 1 }
}

fn summary(name: &str, mut times: Vec<Duration>) {
    times.sort();
    let (median, longest) = (times[times.len() / 2], times[times.len() - 1]);
    println!("{name}: median {median:.1?}, longest {longest:.1?}, of {}", times.len());
}

fn bundled() -> Vec<Canvas> {
    let levels = Bundle::ALL.into_iter().flat_map(|bundle| bundle.collection().levels);
    levels.map(|level| level.board.clone().into()).collect()
}

/// A level that gets none counts with its whole second.
fn first_suggestion() {
    let time = |canvas: &Canvas| {
        let (effort, began, first) = (effort(1), Instant::now(), OnceLock::new());
        let _ = suggest(canvas, &Request::default(), &effort, &|standing| {
            if standing.cards.iter().any(Option::is_some) {
                first.get_or_init(|| began.elapsed());
                effort.limits.cancel.cancel();
            }
        });
        first.into_inner().unwrap_or(effort.limits.time)
    };
    summary("first harder suggestion", bundled().iter().map(time).collect());
}

fn twenty_levels() {
    for difficulty in [2.0, 4.0, 6.0, 7.0, 8.0] {
        let recipe = Recipe { aim: Target::Difficulty(difficulty), count: 20, ..Recipe::default() };
        let began = Instant::now();
        let levels = generate(&recipe, &effort(30), &|_| ()).unwrap_or_default();
        let misses = levels.iter().map(|level| (level.appraisal.difficulty - difficulty).abs());
        let (count, time, miss) = (levels.len(), began.elapsed(), misses.fold(0.0, f32::max));
        println!("difficulty {difficulty}: {count} levels in {time:.1?}, at most {miss:.2} off");
    }
}

/// The time from cancelling a search to its return.
fn stop_after(wait: Duration, search: impl FnOnce(&Effort) + Send) -> Duration {
    let effort = effort(60);
    std::thread::scope(|scope| {
        let search = scope.spawn(|| search(&effort));
        std::thread::sleep(wait);
        let cancelled = Instant::now();
        effort.limits.cancel.cancel();
        let _ = search.join();
        cancelled.elapsed()
    })
}

/// An empty hall with a row of goals, whose table outgrows any memory.
fn hall() -> Canvas {
    let (wall, floor) = ("#".repeat(14), format!("#{}#", " ".repeat(12)));
    let rows = [&wall, &floor, &floor, &floor, "#  ........  #", &floor, &floor, &floor, &wall];
    Board::parse(&rows.join("|")).unwrap_or_default().into()
}

fn stopping() {
    let suggesting = |canvas: &Canvas, wait| {
        stop_after(wait, |effort| drop(suggest(canvas, &Request::default(), effort, &|_| ())))
    };
    let soon = Duration::from_millis(100);
    summary("stop suggesting", bundled().iter().map(|canvas| suggesting(canvas, soon)).collect());
    let waits = [1, 3, 6].map(Duration::from_secs);
    summary("stop in a hall", waits.map(|wait| suggesting(&hall(), wait)).to_vec());
    let generating = |score| {
        let recipe = Recipe { aim: Target::Most(score), ..Recipe::default() };
        stop_after(5 * soon, |effort| drop(generate(&recipe, effort, &|_| ())))
    };
    summary("stop generating", Score::ALL.repeat(2).into_iter().map(generating).collect());
}

fn main() {
    first_suggestion();
    twenty_levels();
    stopping();
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!(
            "peak memory: {}, with a cap of {} MiB",
            peak.trim(),
            Limits::default().memory >> 20
        );
    }
}
