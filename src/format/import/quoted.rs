//! Boards whose rows are strings, in JSON or in a program.

use std::collections::BTreeMap;
use std::ops::Range;

use super::literals::{Code, Literal, scan};
use super::outline::outlines;
use super::rewritten::Rewritten;
use crate::format::legend::Legend;
use crate::format::lurd::{announces_moves, looks_like_moves};
use crate::format::text::{Line, bare_lines, is_board_line, is_row, is_signed, literal_of};

/// The names that a field may have, the best first.
const TITLES: [&str; 6] = ["title", "name", "collection", "label", "id", "level"];
const AUTHORS: [&str; 4] = ["author", "creator", "by", "copyright"];

/// The names and values in one pair of braces.
type Fields<'a> = Vec<(&'a str, &'a str)>;

/// Whether a text is a program whose first board starts a string of several lines.
pub fn has_long_strings(source: &str) -> bool {
    let opens_one = |line: Line| {
        let quote = line.text.find(['"', '\'', '`']).unwrap_or(0);
        let (code, string) = line.text.split_at(quote);
        let row = string.trim_start_matches(['"', '\'', '`', '\\']);
        code.trim_end_matches(['r', '#', ' ']).ends_with(['=', '(', '[', ':', ','])
            && (row.is_empty() || is_row(row))
    };
    let before_board = bare_lines(source).take_while(|line| !is_row(line.text));
    !is_signed(source) && before_board.last().is_some_and(opens_one)
}

/// The boards in the strings of `source`, with the fields around them as keys, as a level file.
pub fn unquoted(source: &str, legend: Option<&Legend>) -> Option<String> {
    if !source.contains(['"', '\'', '`']) {
        return None;
    }
    let code = scan(source);
    let boards = boards(&code.literals, legend.copied().unwrap_or_default());
    let first = code.literals[boards.first()?.start].scope;
    let mut fields = fields(&code, &boards);
    let mut counts = vec![0; code.parents.len()];
    for board in &boards {
        code.scopes(code.literals[board.start].scope).for_each(|scope| counts[scope] += 1);
    }

    // Braces around one board describe its level, and those around all the collection.
    let is_whole = |scope: &usize| counts[*scope] == boards.len() && fields.contains_key(scope);
    let around_all = code.scopes(first).filter(is_whole).skip(usize::from(boards.len() == 1));
    let header: Fields = around_all.flat_map(|scope| fields[&scope].clone()).collect();
    let mut out = Rewritten::default();
    if !header.is_empty() {
        write_keys(&mut out, "Collection", "", header);
    }
    for board in boards.iter().cloned() {
        let (start, before) = (&code.literals[board.start], code.literals[..board.start].last());
        out.append("");
        for literal in &code.literals[board] {
            for (row, index) in literal.text.lines().zip(0..) {
                out.push(literal.line + if literal.spans_lines { index } else { 0 }, row);
            }
        }
        let mut own = code.scopes(start.scope).filter(|&scope| counts[scope] == 1);
        let key = before.filter(|_| start.lead.starts_with(':') && counts[start.scope] > 1);
        let title = key.map_or(start.comment, |key| &key.text);
        let own = own.find_map(|scope| fields.remove(&scope)).unwrap_or_default();
        if !own.is_empty() || !title.is_empty() {
            write_keys(&mut out, "Title", title, own);
        }
    }
    Some(out.finish())
}

/// A board is one string with all its rows, or three or more with the same code between them.
fn boards(literals: &[Literal], legend: Legend) -> Vec<Range<usize>> {
    let is_whole = |literal: &Literal| literal.text.trim().matches(['\n', '|']).nth(1).is_some();
    let mut boards = Vec::new();
    let mut start = 0;
    while let Some(first) = literals.get(start) {
        let rest = &literals[start + 1..];
        let carries_on = |next: &&Literal| next.lead == rest[0].lead && !is_whole(next);
        let count =
            if is_whole(first) { 1 } else { 1 + rest.iter().take_while(carries_on).count() };
        let run = &literals[start..start + count];
        let rows = || run.iter().flat_map(|literal| literal.text.lines());
        let is_board = (is_whole(first) || count >= 3)
            && (rows().any(|row| is_board_line(&legend.standard(row)))
                || outlines(rows().enumerate()).next().is_some());
        if is_board {
            boards.push(start..start + count);
        }
        // The last of a run that is no board may be the first row of one.
        start += if is_board { count } else { (count - 1).max(1) };
    }
    boards
}

/// The strings that are given a name, by their scope.
fn fields<'a>(code: &'a Code, boards: &[Range<usize>]) -> BTreeMap<usize, Fields<'a>> {
    let mut fields = BTreeMap::<_, Fields>::new();
    for (index, literal) in code.literals.iter().enumerate() {
        let is_row = boards.get(boards.partition_point(|board| board.end <= index));
        let lead = [":", "=>", "="].iter().find_map(|sign| literal.lead.strip_suffix(sign));
        let name = match lead.filter(|_| is_row.is_none_or(|board| index < board.start)) {
            Some("") => code.literals[..index].last().map(|name| name.text.as_str()),
            lead => lead.and_then(|lead| lead.rsplit(|c: char| !c.is_alphabetic()).next()),
        };
        if let Some(name) = name.filter(|name| !name.is_empty() && !literal.text.is_empty()) {
            fields.entry(literal.scope).or_default().push((name, literal.text.trim()));
        }
    }
    fields
}

fn write_keys(out: &mut Rewritten, title_key: &str, title: &str, mut fields: Fields) {
    let mut take = |names: &[&str]| {
        let find = |name: &&str| fields.iter().position(|field| field.0.eq_ignore_ascii_case(name));
        names.iter().find_map(find).map(|index| fields.remove(index).1)
    };
    out.append(&format!("{title_key}: {}", literal_of(take(&TITLES).unwrap_or(title))));
    if let Some(author) = take(&AUTHORS) {
        out.append(&format!("Author: {}", literal_of(author)));
    }
    let is_moves = |(name, value): &(&str, &str)| announces_moves(name) && looks_like_moves(value);
    let (games, notes): (Fields, Fields) = fields.into_iter().partition(is_moves);
    out.append("Comment:");
    notes.iter().for_each(|(name, value)| out.append(&literal_of(&format!("{name}: {value}"))));
    out.append("Comment-End:");
    for (_, moves) in games {
        out.append(&format!("Solution: {}", moves.replace(char::is_whitespace, "")));
    }
}
