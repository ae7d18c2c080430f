//! Levels and solutions worked out from games.

use std::collections::{HashMap, HashSet};

use super::walks::walk;
use crate::puzzle::{
    Board, Canvas, Game, MAX_SIDE, Mode, Moves, Position, Region, Square, Step, Tile, TooLarge,
};

/// The forward solution of a finished reverse game.
pub fn forward_solution(game: &Game) -> Option<Moves> {
    pushed_back(game, &Canvas::from(game.position().start().clone()))
}

/// The game's position as a level's start, with a solution if the game holds one: the pulls so
/// far, or the redo list.
pub fn level_from_game(game: &Game) -> (Canvas, Option<Moves>) {
    let canvas = game.position().canvas();
    let solution = match game.position().mode() {
        Mode::Reverse => pushed_back(game, &canvas),
        Mode::Forward => Some(Moves::forward(game.undone().to_vec())),
    };
    let solution = solution.filter(|moves| moves.solves(&canvas.board));
    (canvas, solution)
}

/// Undoes a reverse game's pulls, last first, as pushes joined by shortest walks.
fn pushed_back(game: &Game, start: &Canvas) -> Option<Moves> {
    let mut position = Position::new(&start.board, Mode::Forward)?;
    let mut game = game.clone();
    let mut steps = Vec::new();
    loop {
        let pusher = game.position().pusher() - start.origin;
        let Some(step) = game.undo() else { break };
        if step.is_push() {
            let mut part = walk(&position, pusher)?;
            part.push(Step::push(step.direction().opposite()));
            position.play_all(&mut part).ok()?;
            steps.append(&mut part);
        }
    }
    position.is_solved().then(|| Moves::forward(steps))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoSuchLevel {
    #[error("only a forward solution with one pusher describes a level")]
    NotPlain,
    #[error("the moves hold no push; pushes must be in capital letters")]
    NoPush,
    #[error("move {0} contradicts the moves before it")]
    Contradiction(usize),
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

/// The smallest level that these moves solve: only the floor that they use, with walls round it.
pub fn board_from_solution(moves: &Moves) -> Result<Board, NoSuchLevel> {
    if moves.mode == Mode::Reverse || moves.steps.iter().any(|step| step.kind().is_grouped()) {
        return Err(NoSuchLevel::NotPlain);
    }
    let mut pusher = Square::default();
    let mut bounds = Region::of(pusher);
    let mut floor = HashMap::from([(pusher, Tile::Pusher)]);
    let mut boxes = HashSet::new();
    for (number, step) in (1..).zip(&moves.steps) {
        pusher = pusher.step(step.direction());
        // Nothing is known of a square until it is used, so a push into one finds a box there.
        let first_seen = if step.is_push() { Tile::Box } else { Tile::Floor };
        let has_box = match floor.contains_key(&pusher) {
            true => boxes.remove(&pusher),
            false => floor.entry(pusher).or_insert(first_seen).has_box(),
        };
        let beyond = pusher.step(step.direction());
        if has_box != step.is_push() || (has_box && !boxes.insert(beyond)) {
            return Err(NoSuchLevel::Contradiction(number));
        } else if has_box {
            floor.entry(beyond).or_default();
        }
        bounds = bounds.including(pusher);
        let (width, height) = (bounds.width() as usize, bounds.height() as usize);
        if width.max(height) > MAX_SIDE {
            return Err(TooLarge { width, height }.into());
        }
    }
    if boxes.is_empty() {
        return Err(NoSuchLevel::NoPush);
    }
    let walls = floor.keys().flat_map(|square| square.surroundings()).map(|s| (s, Tile::Wall));
    let tile = |(&square, &tile): (&Square, &Tile)| {
        (square, if boxes.contains(&square) { tile.with_goal() } else { tile })
    };
    let changes: Vec<_> = walls.chain(floor.iter().map(tile)).collect();
    Ok(Canvas::default().painted(&changes)?.board)
}
