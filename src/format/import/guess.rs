//! Guessing a legend: the meanings that make the most boards sound.

use super::outline::{Outline, census, outlines};
use crate::analysis::check;
use crate::format::legend::Legend;
use crate::format::rows::TileTable;
use crate::format::text::Lines;
use crate::puzzle::{Board, Tile};

/// How many boards the symbols are gathered from, and on how many squares a meaning is tried.
const MOST_BOARDS: usize = 500;
const TRIAL_SQUARES: usize = 3000;
/// What games like to use for each piece, the likeliest first.
const HABITS: [(Tile, &str); 5] = [
    (Tile::Pusher, "@Pp&SsMmAaYy2☺🙂😀"),
    (Tile::Box, "$Bb*CcOo0=3📦"),
    (Tile::Goal, ".OoGgTtDdXx^_?4🎯"),
    (Tile::BoxOnGoal, "*@X%!5✅"),
    (Tile::PusherOnGoal, "+Y6"),
];

/// The symbols of a text's boards, and what they may mean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LegendGuess {
    /// With how often each occurs, the commonest first.
    pub symbols: Vec<(char, usize)>,
    pub legend: Legend,
    /// The first symbol that is no tile in the standard legend, with its line.
    pub stranger: Option<(usize, char)>,
    /// Whether the guess gives some board one pusher, and as many boxes as goals.
    pub is_sound: bool,
}

impl LegendGuess {
    /// Whether there is more wrong than one slip.
    pub fn has_many_strangers(&self) -> bool {
        let strangers = self.symbols.iter().filter(|&&(symbol, _)| is_stranger(symbol));
        strangers.map(|&(_, count)| count).sum::<usize>() > 1
    }

    pub fn meanings(&self) -> String {
        self.legend.describe(|symbol| symbol != ' ' && self.symbols.iter().any(|s| s.0 == symbol))
    }
}

fn is_stranger(symbol: char) -> bool {
    u8::try_from(symbol).ok().and_then(|byte| TileTable::COMMON.tile(byte)).is_none()
}

pub fn guess_legend(text: &str) -> Option<LegendGuess> {
    let lines = Lines::new(text).map(|line| (line.number, line.text));
    let mut boards: Vec<_> = outlines(lines).take(MOST_BOARDS).collect();
    let wall = census(boards.iter().map(|board| board.wall)).first()?.0;
    boards.retain(|board| board.wall == wall);
    let inside = census(boards.iter().flat_map(|b| b.inside.squares().map(|s| b.symbols.at(s))));
    let all = boards.iter().flat_map(|board| board.symbols.iter().map(|(_, symbol)| symbol));
    let mut symbols = census(all.filter(|&symbol| symbol != ' '));
    symbols.truncate(Legend::MOST_SYMBOLS);

    let space = inside.iter().find(|&&(symbol, _)| symbol == ' ');
    let floor = space.or(inside.first()).filter(|_| space.is_some() || inside.len() > 3);
    let floor = floor.map(|&(symbol, _)| symbol);
    let pieces = inside.iter().map(|&(symbol, _)| symbol).filter(|&symbol| Some(symbol) != floor);
    let pieces: Vec<_> = pieces.take(HABITS.len()).collect();
    let legend_of = |tiles: &[Tile]| {
        let mut meanings = vec![(wall, Tile::Wall)];
        meanings.extend(floor.map(|floor| (floor, Tile::Floor)));
        meanings.extend(pieces.iter().copied().zip(tiles.iter().copied()));
        let rest = symbols.iter().filter(|(symbol, _)| meanings.iter().all(|m| m.0 != *symbol));
        let rest: Vec<_> = rest.map(|&(symbol, _)| (symbol, Tile::Floor)).collect();
        Legend::new(&[meanings, rest].concat())
    };

    let mut squares = 0;
    let tried = boards.iter().take_while(|board| {
        let is_within = squares < TRIAL_SQUARES;
        squares += board.symbols.width() * board.symbols.height();
        is_within
    });
    let tried: Vec<_> = tried.map(Trial::new).collect();
    let scored = orders(pieces.len()).into_iter().map(|tiles| {
        let legend = legend_of(&tiles);
        let balanced: Vec<_> = tried.iter().filter(|trial| trial.is_balanced(&legend)).collect();
        let alive = balanced.iter().filter(|trial| trial.is_alive(&legend)).count();
        let habit: usize = pieces.iter().zip(&tiles).map(|(&s, &tile)| habit(s, tile)).sum();
        ((balanced.len(), alive, habit), legend)
    });
    let ((balanced, ..), legend) = scored.max_by_key(|&(score, _)| score)?;
    let stranger = boards.iter().find_map(|board| {
        let (square, symbol) = board.symbols.iter().find(|&(_, symbol)| is_stranger(symbol))?;
        Some((board.line + square.y as usize - 1, symbol))
    });
    Some(LegendGuess { symbols, legend, stranger, is_sound: balanced > 0 })
}

/// Every way to give so many symbols a piece each.
fn orders(count: usize) -> Vec<Vec<Tile>> {
    (0..count).fold(vec![Vec::new()], |orders, _| {
        let longer = orders.iter().flat_map(|order| {
            let free = HABITS.iter().filter(|(tile, _)| !order.contains(tile));
            free.map(|&(tile, _)| [order, &[tile][..]].concat())
        });
        longer.collect()
    })
}

/// Higher for a likelier meaning. Pieces on goals are the less likely.
fn habit(symbol: char, tile: Tile) -> usize {
    let symbols = HABITS.iter().find(|habit| habit.0 == tile).map_or("", |habit| habit.1);
    let rank = symbols.chars().position(|usual| usual == symbol);
    let is_plain = !matches!(tile, Tile::BoxOnGoal | Tile::PusherOnGoal);
    rank.map_or(0, |rank| 40 - rank) + 20 * usize::from(is_plain)
}

/// A board that meanings are tried on.
struct Trial<'a> {
    outline: &'a Outline,
    counts: Vec<(char, usize)>,
}

impl<'a> Trial<'a> {
    fn new(outline: &'a Outline) -> Self {
        Self { outline, counts: census(outline.inside.squares().map(|s| outline.symbols.at(s))) }
    }

    fn is_balanced(&self, legend: &Legend) -> bool {
        let count = |test: fn(Tile) -> bool| -> usize {
            let passes = |(symbol, _): &&(char, usize)| legend.tile(*symbol).is_some_and(test);
            self.counts.iter().filter(passes).map(|(_, count)| count).sum()
        };
        count(Tile::has_pusher) == 1
            && count(Tile::has_box) == count(Tile::has_goal)
            && count(|tile| tile == Tile::Box) > 0
    }

    /// Goals taken for boxes mostly stand where no box could leave.
    fn is_alive(&self, legend: &Legend) -> bool {
        let tiles = self.outline.symbols.map(|symbol| legend.tile(symbol).unwrap_or_default());
        let board = Board::from_rows(&tiles.rows().collect::<Vec<_>>());
        board.is_ok_and(|board| check(&board.into()).errors().next().is_none())
    }
}
