//! `boxwright suggest`

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::batch::progress_bar;
use super::destination::Destination;
use super::input::{Input, Reading, parse_count};
use super::interrupt;
use super::outcome::{Failure, Outcome, Status};
use super::output::note;
use super::quest::{JsonLevel, Quest, SYMMETRIES, one_of};
use crate::design::{Changeable, Effort, Request, Suggestion, Wish, suggest};
use crate::puzzle::{Canvas, Collection, Level, Mirror, Square, Symmetry};
use crate::store::SaveError;

/// Search for better versions of each level
#[derive(clap::Args)]
pub struct Arguments {
    /// A level file in any format, or - for standard input
    file: PathBuf,
    /// Only this level, counting from 1
    #[arg(long, value_name = "N", value_parser = parse_count)]
    level: Option<NonZeroUsize>,
    /// What to look for
    #[arg(long, value_name = "AIM", default_value = "harder", value_parser = one_of(WISHES))]
    aim: Wish,
    /// What may change. The pusher goes with the boxes
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "boxes,goals,walls")]
    change: Vec<Layer>,
    /// Keep this square as it is, counting from 0. May be given again
    #[arg(long, value_name = "COLUMN,ROW", value_parser = parse_square)]
    lock: Vec<Square>,
    /// Keep this symmetry in whichever of the walls, goals and boxes have it
    #[arg(long, value_name = "KIND", default_value = "none", value_parser = one_of(SYMMETRIES))]
    symmetry: Symmetry,
    /// The most suggestions for each level
    #[arg(long, value_name = "N", default_value = "4", value_parser = parse_count)]
    count: NonZeroUsize,
    #[command(flatten)]
    quest: Quest,
    #[command(flatten)]
    reading: Reading,
}

const WISHES: &[(&str, Wish)] = &[
    ("harder", Wish::Harder),
    ("easier", Wish::Easier),
    ("solvable", Wish::Solvable),
    ("hardest-start", Wish::HardestStart),
    ("trim", Wish::Trim),
];

/// Each suggestion is compared with all the others, and a room has few that truly differ.
const MOST_SUGGESTIONS: usize = 100;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Layer {
    Boxes,
    Goals,
    Walls,
}

fn parse_square(text: &str) -> Result<Square, &'static str> {
    let number = |text: &str| text.trim().parse::<u16>().ok().map(i32::from);
    let square = text.split_once(',').and_then(|(x, y)| Some(Square::new(number(x)?, number(y)?)));
    square.ok_or("expected a column and a row, such as 3,2")
}

#[derive(serde::Serialize)]
struct JsonLine {
    level: usize,
    #[serde(flatten)]
    result: JsonLevel,
    edits: usize,
    changed: Vec<[i32; 2]>,
    proved: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let destination = arguments.quest.destination(Some(&arguments.file))?;
    let destination = destination.map(|output| output.read_as(arguments.reading.options()));
    let input = Input::read(&arguments.file, arguments.reading)?;
    if input.loaded.format.is_none() && destination.as_ref().is_some_and(Destination::is_input) {
        return Err(Failure::new(format!("{}: {}", input.name, SaveError::OnlyRead)));
    }
    let chosen = input.select(arguments.level)?;
    let effort = arguments.quest.effort(Duration::from_secs(10), interrupt::catch());
    let progress = progress_bar(chosen.len());
    let mut found = Vec::new();
    let mut search_all = || {
        for index in chosen.clone().take_while(|_| !effort.limits.cancel.is_cancelled()) {
            progress.set_message(input.label(index));
            let (level, label) = (&input.loaded.collection.levels[index], input.label(index));
            let (present, suggestions) = arguments.search(level, &effort).unwrap_or_else(|why| {
                progress.suspend(|| note(format_args!("{}: {why}", input.place(index))));
                Default::default()
            });
            found.extend(
                suggestions.iter().zip(1..).map(|(new, number)| version(level, new, number)),
            );
            progress.inc(1);
            let mut lines = Vec::new();
            lines.extend(
                present.filter(|_| !arguments.quest.json).map(|now| format!("{label}: {now}\n")),
            );
            for (suggestion, number) in suggestions.iter().zip(1..) {
                lines.push(match arguments.quest.json {
                    true => json(index, suggestion)?,
                    false => text(&format!("{label}, suggestion {number}"), suggestion),
                });
            }
            progress.suspend(|| lines.iter().try_for_each(|line| arguments.quest.report(line)))?;
        }
        Ok(())
    };
    let reported: Result<(), Failure> = search_all();
    progress.finish_and_clear();
    let status = if found.is_empty() { Status::Faulted } else { Status::Done };
    // Onto the input, suggestions join the levels that are there.
    if let Some(destination) = destination.filter(|_| !found.is_empty()) {
        let mut collection =
            if destination.is_input() { input.loaded.collection } else { Collection::default() };
        collection.levels.extend(found);
        destination.write_levels(&collection)?;
    }
    reported.map(|()| status)
}

impl Arguments {
    /// The level's own figures in words, and the suggestions.
    fn search(
        &self,
        level: &Level,
        effort: &Effort,
    ) -> Result<(Option<String>, Vec<Suggestion>), String> {
        if let Some(foreign) = &level.foreign {
            return Err(format!("This is {}, not square Sokoban", foreign.variant.name()));
        } else if let Some(Square { x, y }) = self.lock.iter().find(|&&s| !level.board.contains(s))
        {
            return Err(format!("The square {x},{y} that is to be locked is not on the board"));
        }
        let (canvas, may) =
            (Canvas::from(level.board.clone()), |layer| self.change.contains(&layer));
        let request = Request {
            wish: self.aim,
            score: self.quest.score,
            changeable: Changeable {
                boxes: may(Layer::Boxes),
                goals: may(Layer::Goals),
                walls: may(Layer::Walls),
            },
            locks: self.lock.iter().copied().collect(),
            mirror: Mirror::centred(self.symmetry, &canvas),
            count: self.count.get().min(MOST_SUGGESTIONS),
            solution: level.best_solution(self.quest.score.metric()),
        };
        let present = OnceLock::new();
        let found = suggest(&canvas, &request, effort, &|standing| {
            present.get_or_init(|| standing.present.map(|present| present.to_string()));
        });
        Ok((present.into_inner().flatten(), found.map_err(|why| why.to_string())?))
    }
}

fn version(level: &Level, suggestion: &Suggestion, number: usize) -> Arc<Level> {
    let title = match level.title.as_str() {
        "" => format!("Suggestion {number}"),
        title => format!("{title}, suggestion {number}"),
    };
    let version = suggestion.appraisal.level(suggestion.canvas.board.clone(), title);
    Arc::new(Level { author: level.author.clone(), ..version })
}

fn json(index: usize, suggestion: &Suggestion) -> Result<String, Failure> {
    let Suggestion { canvas, changed, edits, appraisal, proof } = suggestion;
    let line = JsonLine {
        level: index + 1,
        result: JsonLevel::new(&canvas.board, appraisal),
        edits: edits.count(),
        changed: changed.iter().map(|&square| square - canvas.origin).map(|s| [s.x, s.y]).collect(),
        proved: proof.is_some(),
    };
    serde_json::to_string(&line).map_err(Failure::new)
}

fn text(label: &str, suggestion: &Suggestion) -> String {
    let Suggestion { canvas, edits, appraisal, proof, .. } = suggestion;
    let proof = proof.map(|proof| format!(". {}", proof.sentence())).unwrap_or_default();
    format!("{label}: {appraisal}\n{edits}{proof}\n{}\n{}\n", canvas.board, appraisal.solution)
}
