//! `boxwright generate`

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::Duration;

use super::batch::progress_bar;
use super::input::parse_count;
use super::interrupt;
use super::outcome::{Failure, Outcome, Status};
use super::output::note;
use super::quest::{JsonLevel, Quest, SYMMETRIES, one_of};
use crate::design::{Generated, Recipe, Score, Target, generate};
use crate::puzzle::{Collection, Symmetry};

/// Make new levels
#[derive(clap::Args)]
pub struct Arguments {
    /// The most squares in the playing area [default: as suits the boxes]
    #[arg(long, value_name = "SQUARES")]
    floor: Option<usize>,
    /// How many boxes [default: as suits the difficulty]
    #[arg(long, value_name = "N")]
    boxes: Option<usize>,
    /// From 1 to 10 [default: as hard as possible]
    #[arg(long, value_name = "D")]
    difficulty: Option<f32>,
    /// Of the walls, goals and boxes [default: a mixture, or none by pushes or moves]
    #[arg(long, value_name = "KIND", value_parser = one_of(SYMMETRIES))]
    symmetry: Option<Symmetry>,
    /// How many levels
    #[arg(long, value_name = "N", default_value = "10", value_parser = parse_count)]
    count: NonZeroUsize,
    #[command(flatten)]
    quest: Quest,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let &Arguments { floor, boxes, difficulty, symmetry, count, ref quest } = arguments;
    let (aim, seconds) = match (difficulty, quest.score) {
        (None, score) => (Target::Most(score), 10),
        (Some(difficulty), Score::Difficulty) => (Target::Difficulty(difficulty), 30),
        (Some(_), _) => {
            let why = "--difficulty sets a target, so it cannot go with the most pushes or moves";
            return Err(Failure::new(why));
        }
    };
    let recipe = Recipe { floor, boxes, aim, symmetry, count: count.get() };
    recipe.check().map_err(Failure::new)?;
    let destination = quest.destination(None)?;

    let effort = quest.effort(Duration::from_secs(seconds), interrupt::catch());
    let progress = progress_bar(recipe.count);
    let found = generate(&recipe, &effort, &|levels| {
        progress.set_position(levels.len() as u64);
        let scores = levels.iter().map(|level| level.appraisal.score(quest.score));
        progress.set_message(format!("best {:.1}", scores.fold(0.0, f64::max)));
    });
    progress.finish_and_clear();
    let Ok(levels) = found.inspect_err(|why| note(format_args!("boxwright: {why}"))) else {
        return Ok(Status::Faulted);
    };

    // The levels are kept even if the reader of the results has gone.
    let reported = levels.iter().zip(1..).try_for_each(|(level, number)| {
        let Generated { board, appraisal } = level;
        quest.report(&match quest.json {
            true => {
                serde_json::to_string(&JsonLevel::new(board, appraisal)).map_err(Failure::new)?
            }
            false => format!("level {number}: {appraisal}\n{board}\n{}\n", appraisal.solution),
        })
    });
    if levels.len() < recipe.count {
        note(format_args!("found {} of {} levels within the limit", levels.len(), recipe.count));
    }
    if let Some(destination) = destination {
        let level = |(found, number): (&Generated, usize)| {
            Arc::new(found.appraisal.level(found.board.clone(), format!("Generated {number}")))
        };
        let levels = levels.iter().zip(1..).map(level).collect();
        destination.write_levels(&Collection { levels, ..Collection::default() })?;
    }
    reported.map(|()| Status::Done)
}
