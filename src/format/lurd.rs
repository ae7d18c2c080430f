//! Moves as people write them: wrapped, spaced, with run lengths and a `*` at the position.

use super::limits::MAX_STEPS;
use super::runs::{RunFault, Runs};
use crate::puzzle::{Direction, Mode, Moves, Step, StepKind};

/// Why some text is not a list of moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {fault}")]
pub struct MovesError {
    line: usize,
    column: usize,
    fault: MovesFault,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum MovesFault {
    #[error("there are no moves")]
    Empty,
    #[error("{0:?} is not a move: the moves are l, u, r and d")]
    Symbol(char),
    #[error("a bracket has no partner")]
    Bracket,
    #[error(transparent)]
    Runs(RunFault),
    #[error("the moves are over the limit of {} million steps", MAX_STEPS / 1_000_000)]
    TooLong,
}

/// Reads pasted moves, and the number of steps before their `*` if that is not all of them.
///
/// A heading such as `Solution 33/8` or `Solution:` is passed over, and so are mail quoting,
/// commas and comments.
pub fn read_moves(text: &str) -> Result<(Moves, Option<usize>), MovesError> {
    let start = heading_length(text);
    let kept = || {
        let is_kept = |symbol: char| !symbol.is_whitespace() && !">`\u{feff}".contains(symbol);
        text.char_indices().filter(move |&(offset, symbol)| offset >= start && is_kept(symbol))
    };
    let symbols: String = kept().map(|(_, symbol)| symbol).collect();
    let lines = text[start..].lines().filter(|line| !line.trim().is_empty());
    let written_out = || lines.map(|line| Some(annotated(line)?.0)).collect::<Option<String>>();
    let moves = Notation::new(&symbols).map(Notation::moves);
    let moves = moves.or_else(|error| {
        let notation = |symbols: String| Notation::new(&symbols).ok().map(Notation::moves);
        written_out().and_then(notation).ok_or(error)
    });
    moves.map_err(|(index, fault)| {
        let before = &text[..kept().nth(index).map_or(0, |(offset, _)| offset)];
        let column = before.chars().rev().take_while(|&symbol| symbol != '\n').count() + 1;
        MovesError { line: before.matches('\n').count() + 1, column, fault }
    })
}

fn heading_length(text: &str) -> usize {
    let body = text.trim_start();
    let line = body.split(['\n', '\r']).next().unwrap_or(body);
    let length = match line.rsplit_once(':') {
        _ if !announces_moves(line) => 0,
        Some((key, value)) if looks_like_moves(value) || annotated(value).is_some() => {
            key.len() + 1
        }
        _ => line.len(),
    };
    text.len() - body.len() + length
}

/// Whether a title or key says that moves follow.
pub fn announces_moves(text: &str) -> bool {
    const WORDS: [&str; 8] =
        ["solution", "snapshot", "savegame", "saved game", "moves", "answer", "lurd:", "lösung"];
    let text = text.to_lowercase();
    WORDS.iter().any(|word| text.contains(word))
}

/// Whether a line has only the symbols of moves, and more than numbers among them.
pub fn looks_like_moves(line: &str) -> bool {
    line.chars().all(|symbol| is_symbol(symbol) || symbol.is_whitespace())
        && line.bytes().any(|symbol| symbol.is_ascii_alphabetic() || b"]})".contains(&symbol))
}

/// Parts a line such as `r, 2R ; push it home` into the symbols of its moves and its comment.
pub fn annotated(line: &str) -> Option<(String, &str)> {
    let line = line.trim_start();
    if !line.starts_with(is_symbol) {
        return None;
    }
    let is_gap = |symbol: char| symbol.is_whitespace() || ",.;-".contains(symbol);
    let end = match line.find(|symbol| !is_symbol(symbol) && !is_gap(symbol)) {
        None => line.len(),
        Some(at) if let Some(semicolon) = line[..at].find(';') => semicolon,
        Some(at) if line[at..].starts_with(['/', '#', '%', '<']) => at,
        Some(at) => line[..at].rfind(['(', '{', '[', '-'])?,
    };
    let (moves, comment) = line.split_at(end);
    // Some number their steps.
    let is_number =
        |word: &&str| word.strip_suffix(['.', ')']).is_some_and(|n| n.parse::<u32>().is_ok());
    let words = moves.split_whitespace().filter(|word| !is_number(word));
    let parts = || words.clone().flat_map(|word| word.split_inclusive(is_gap));
    // A number before a comma or a dash is a square's, in some other notation.
    let is_square =
        |part: &str| part.strip_suffix(is_gap).is_some_and(|p| p.ends_with(char::is_numeric));
    let symbols: String = parts().map(|part| part.trim_end_matches(is_gap)).collect();
    let comment = comment.trim_start_matches([';', '/', '#', '%', '<', '-', ' ']);
    (looks_like_moves(&symbols) && !parts().any(is_square)).then_some((symbols, comment))
}

fn is_symbol(symbol: char) -> bool {
    Direction::from_letter(symbol).is_some()
        || matches!(symbol, '0'..='9' | '(' | ')' | '[' | ']' | '{' | '}' | '*')
}

/// Sound moves within the limit, not yet expanded.
#[derive(Clone, Copy)]
pub struct Notation<'a> {
    runs: Runs<'a>,
    steps: usize,
}

impl<'a> Notation<'a> {
    /// Takes symbols with no spaces among them. A fault comes with its symbol's index.
    pub fn new(symbols: &'a str) -> Result<Self, (usize, MovesFault)> {
        let mut open = None;
        for (index, symbol) in symbols.chars().enumerate() {
            match (symbol, open) {
                ('[' | '{', None) => open = Some((index, symbol)),
                (']', Some((_, '['))) | ('}', Some((_, '{'))) => open = None,
                ('[' | '{' | ']' | '}', _) => return Err((index, MovesFault::Bracket)),
                _ if !is_symbol(symbol) => return Err((index, MovesFault::Symbol(symbol))),
                _ => {}
            }
        }
        if let Some((index, _)) = open {
            return Err((index, MovesFault::Bracket));
        }
        let runs = Runs::new(symbols.as_bytes()).map_err(|(at, f)| (at, MovesFault::Runs(f)))?;
        let steps = runs.count(|symbol| symbol.is_ascii_alphabetic());
        match runs.len() {
            0 => Err((0, MovesFault::Empty)),
            // Brackets can be repeated too, though no step needs more than a pair of them.
            len if steps > MAX_STEPS || len > 4 * MAX_STEPS => Err((0, MovesFault::TooLong)),
            _ => Ok(Self { runs, steps }),
        }
    }

    /// What expanding it counts for against a file's limit.
    pub fn cost(self) -> usize {
        self.steps.max(self.runs.len() / 4)
    }

    pub fn moves(self) -> (Moves, Option<usize>) {
        let mut symbols = Vec::new();
        self.runs.expand_into(&mut symbols);
        let mut moves = Moves::forward(Vec::with_capacity(self.steps));
        let (mut group, mut mark) = (None, None);
        for symbol in symbols {
            if let Some(direction) = Direction::from_letter(char::from(symbol)) {
                let kind =
                    if symbol.is_ascii_uppercase() { StepKind::Push } else { StepKind::Walk };
                moves.steps.push(Step::new(group.unwrap_or(kind), direction));
                continue;
            }
            match symbol {
                b'*' => mark = Some(moves.len()),
                b'{' => group = Some(StepKind::Change),
                b'[' => group = Some(StepKind::Jump),
                _ => group = None,
            }
            if symbol == b'[' && moves.is_empty() {
                moves.mode = Mode::Reverse;
            }
        }
        let mark = mark.filter(|&mark| mark < moves.len());
        (moves, mark)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> String {
        match read_moves(text) {
            Ok((moves, mark)) => moves.marked(mark).to_string(),
            Err(error) => error.to_string(),
        }
    }

    #[test]
    fn pasted_moves_may_be_wrapped_counted_and_headed() {
        assert_eq!(read(" u 2(l D)\r\n1\n1r"), "ulDlDrrrrrrrrrrr");
        assert_eq!(read("Solution 4/2\nuu*LL\n"), "uu*LL");
        assert_eq!(read("> Best solution: uu\n> LL*"), "uuLL");
        assert_eq!(read("Solution: u, 2l ; around\nD-D (home)"), "ullDD");
        assert_eq!(read("[2u]D{rr}l"), "[uu]D{rr}l");
        assert_eq!(read_moves("[]d").unwrap().0.mode, Mode::Reverse);
    }

    #[test]
    fn a_fault_is_named_with_its_place() {
        assert!(read("uull\n ré").starts_with("line 2, column 3: 'é' is not a move"));
        assert_eq!(read("u [ll"), "line 1, column 3: a bracket has no partner");
        assert_eq!(read("uu\nl4"), "line 2, column 2: a count has nothing to repeat");
        assert!(read("10000001u").ends_with("over the limit of 10 million steps"));
        assert!(read("99999999999([])").ends_with("over the limit of 10 million steps"));
        assert!(read(" \n").ends_with("there are no moves"));
    }
}
