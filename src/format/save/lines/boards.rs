//! A board's lines, in the notation that a file uses.

use super::page::Line;
use crate::format::rows::visible_rows;
use crate::format::runs;
use crate::format::save::rows::RowStyle;
use crate::format::text::lines::unquoted;
use crate::format::text::write::{Dialect, board_text};
use crate::puzzle::{Board, Level};

#[derive(Clone, Debug)]
pub enum Notation {
    Rows(RowStyle),
    /// With the lines of the tags, and the style of the rows between them.
    Mf8 {
        open: String,
        close: String,
        rows: Option<RowStyle>,
    },
    Encoded {
        floor: char,
        has_counts: bool,
        is_one_line: bool,
    },
}

impl Notation {
    pub fn of(board: &Board, lines: &[&str]) -> Option<Self> {
        let has = |test: fn(char) -> bool| lines.iter().any(|line| line.contains(test));
        if let [open, rows @ .., close] = lines
            && open.to_ascii_lowercase().contains("[soko")
            && close.to_ascii_lowercase().contains("[/soko]")
        {
            let (open, close) = ((*open).to_owned(), (*close).to_owned());
            Some(Self::Mf8 { open, close, rows: RowStyle::of(board, rows) })
        } else if let Some(style) = RowStyle::of(board, lines) {
            Some(Self::Rows(style))
        } else {
            let (has_counts, is_one_line) = (has(|c| c.is_ascii_digit()), has(|c| c == '|'));
            let is_used = |&floor: &char| lines.iter().any(|l| unquoted(l).trim().contains(floor));
            let floor = ['-', '_', ' '].into_iter().find(is_used).unwrap_or('-');
            let is_encoded = (has_counts || is_one_line) && !has(|c| c == '[');
            is_encoded.then_some(Self::Encoded { floor, has_counts, is_one_line })
        }
    }

    /// Takes from another board's notation what this one's did not show.
    pub fn or(self, other: &Self) -> Self {
        match (self, other) {
            (Self::Rows(own), Self::Rows(other)) => Self::Rows(own.or(other)),
            (own, _) => own,
        }
    }

    pub fn lines<'a>(&self, level: &Level) -> Vec<Line<'a>> {
        let (board, plain) = (&level.board, board_text(level, Dialect::PLAIN));
        let texts = match self {
            _ if level.foreign.is_some() || board.is_empty() => return Line::all(&plain),
            Self::Mf8 { open, close, rows: Some(style) } => {
                let open = resized(open, board).into_iter();
                open.chain(style.rows(board, '_')).chain([close.clone()]).collect()
            }
            Self::Mf8 { .. } => return Line::all(&board_text(level, Dialect::MF8)),
            // A draft that must be declared a board.
            _ if plain.contains(':') => return Line::all(&plain),
            Self::Rows(style) => style.rows(board, '-'),
            &Self::Encoded { floor, has_counts, is_one_line } => {
                let rows = visible_rows(board).map(|row| row.replace(' ', &floor.to_string()));
                let rows = rows.map(|row| if has_counts { runs::encode(&row) } else { row });
                let rows: Vec<_> = rows.collect();
                if is_one_line { vec![rows.join("|")] } else { rows }
            }
        };
        texts.into_iter().map(Line::new).collect()
    }
}

/// The line of an opening tag, with this board's size.
fn resized(line: &str, board: &Board) -> Option<String> {
    let start = line.to_ascii_lowercase().find("[soko")? + "[soko".len();
    let end = start + line[start..].find(']')?;
    Some(format!("{}={},{}{}", &line[..start], board.width(), board.height(), &line[end..]))
}
