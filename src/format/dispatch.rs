//! Choosing a reader by what the text is.

use std::borrow::Cow;

use super::error::{Concern, ReadError, Warning};
use super::import::{self, LegendGuess};
use super::legend::Legend;
use super::loaded::{Import, Loaded};
use super::{scores, slc, sokosave, text};
use crate::puzzle::{Board, Tile};

pub fn dispatch(source: &str, legend: Option<&Legend>) -> Result<Loaded, ReadError> {
    let source = source.trim_start_matches('\u{feff}');
    let is_page = import::is_web_page(source);
    if source.trim().is_empty() {
        return Err(ReadError::Empty);
    } else if slc::is_xml(source) && !is_page {
        return slc::read(source, legend);
    } else if sokosave::is_saved_game(source) {
        return sokosave::read(source).map(|loaded| loaded.imported(Import::SokoSave));
    }
    // The rows of a long string stand on lines of their own, but its first and last may not.
    if import::has_long_strings(source)
        && let Some(code) = import::unquoted(source, legend)
    {
        return read_code(&code, legend);
    }
    let shown = shown(source);
    let error = match read_lines(&shown, legend) {
        Ok(loaded) if is_page => return Ok(loaded.imported(Import::WebPage)),
        Ok(loaded) => return Ok(loaded),
        Err(error) if error.is_limit() => return Err(error),
        Err(error) => error,
    };
    if slc::is_within(source) {
        return slc::read(source, legend);
    }
    let Some(code) = in_code(source, legend) else {
        let is_scores = matches!(error, ReadError::NoLevels) && scores::is_scores(source);
        return Err(if is_scores { ReadError::Scores } else { explained(error, &shown, legend) });
    };
    read_code(&code, legend)
}

fn read_code(rewritten: &str, legend: Option<&Legend>) -> Result<Loaded, ReadError> {
    let loaded = read_lines(rewritten, legend);
    Ok(loaded.map_err(|error| explained(error, rewritten, legend))?.imported(Import::Code))
}

/// The symbols of a text's boards, in whatever they are wrapped.
pub fn guess_legend(source: &str) -> Option<LegendGuess> {
    import::guess_legend(&shown(source)).or_else(|| import::guess_legend(&in_code(source, None)?))
}

fn shown(source: &str) -> Cow<'_, str> {
    let shown = (!text::is_signed(source)).then(|| import::without_tags(source)).flatten();
    shown.map_or(Cow::Borrowed(source), Cow::Owned)
}

/// The boards in JSON or in a program, as a level file.
fn in_code(source: &str, legend: Option<&Legend>) -> Option<String> {
    import::unquoted(source, legend).or_else(|| import::with_cells_joined(source))
}

fn read_lines(lines: &str, legend: Option<&Legend>) -> Result<Loaded, ReadError> {
    if let Some(legend) = legend {
        // With spaces between its squares, a board would pass for one with much floor.
        let is_spaced = legend.symbol(Tile::Floor) != ' ';
        return match is_spaced.then(|| import::with_cells_joined(lines)).flatten() {
            Some(joined) => {
                Ok(text::read(&import::translated(&joined, legend))?.imported(Import::Code))
            }
            None => text::read(&import::translated(lines, legend)),
        };
    }
    let mut loaded = text::read(lines)?;
    if let Some(warning) = legend_warning(lines, &loaded).filter(|_| !text::is_signed(lines)) {
        loaded.warnings.push(warning.of(Concern::Legend));
        loaded.warnings.sort_by_key(|warning| warning.line);
    }
    Ok(loaded)
}

/// Boards in another legend need not be damaged ones. They may have only standard symbols, with
/// other meanings, or so few of them that they pass for notes.
fn legend_warning(lines: &str, loaded: &Loaded) -> Option<Warning> {
    let levels = &loaded.collection.levels;
    let lacks_floor = |board: &Board| {
        board.count(Tile::has_goal) > board.count(Tile::has_box)
            && board.enclosed().squares().map(|square| board.at(square)).min() > Some(Tile::Floor)
    };
    if lacks_floor(&levels.first()?.board)
        && let Some(guess) = import::guess_legend(lines).filter(|guess| guess.is_sound)
        && guess.legend.tile('.') == Some(Tile::Floor)
    {
        let message = format!("the board has no floor; its legend may be {}", guess.meanings());
        return Some(Warning::new(*loaded.level_lines.first()?, message));
    }
    let mut notes = levels.iter().map(|level| &level.notes).chain([&loaded.collection.notes]);
    let line = notes.any(|notes| notes.contains('\n')).then(|| import::stray_board(lines))??;
    Some(Warning::new(line, "this looks like a board in another legend, and is kept as text"))
}

/// Where more is wrong with the boards than one slip, it is their legend.
fn explained(error: ReadError, lines: &str, given: Option<&Legend>) -> ReadError {
    if given.is_some() {
        return if matches!(error, ReadError::NoLevels) { ReadError::NoneInLegend } else { error };
    }
    let guess = import::guess_legend(lines).filter(LegendGuess::has_many_strangers);
    let unknown = guess.and_then(|guess| {
        let ((line, symbol), meanings) = (guess.stranger?, guess.meanings());
        Some(ReadError::UnknownLegend { line, symbol, meanings, guess: Box::new(guess.legend) })
    });
    unknown.unwrap_or(error)
}
