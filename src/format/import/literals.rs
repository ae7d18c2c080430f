//! The strings in JSON or in a program, whatever its language.

use crate::format::limits::MAX_DEPTH;

pub struct Literal<'a> {
    pub text: String,
    /// Where it starts, from 1.
    pub line: usize,
    /// Whether its line ends are the file's, and not escapes.
    pub spans_lines: bool,
    /// The code since the last string, without comments, digits or white space. A blank line is a
    /// line end.
    pub lead: String,
    /// The last comment in that code.
    pub comment: &'a str,
    /// The innermost braces around it, as an index into [`Code::parents`].
    pub scope: usize,
}

pub struct Code<'a> {
    pub literals: Vec<Literal<'a>>,
    /// For each pair of braces, the one around it. The first is the whole file.
    pub parents: Vec<usize>,
}

impl Code<'_> {
    /// A scope, and those around it.
    pub fn scopes(&self, scope: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(scope), |&scope| (scope > 0).then(|| self.parents[scope]))
    }
}

/// Past so many, it is data of some other kind.
const MOST_ITEMS: usize = 4_000_000;

pub fn scan(source: &str) -> Code<'_> {
    let mut code = Code { literals: Vec::new(), parents: vec![0] };
    let (mut rest, mut line, mut is_line_blank) = (source, 1, true);
    let (mut lead, mut comment) = (String::new(), "");
    let (mut scope, mut depth) = (0, 0_usize);
    while let Some(symbol) = rest.chars().next() {
        let mut length = symbol.len_utf8();
        if rest.starts_with("```") {
            length = "```".len();
        } else if let Some((inside, whole)) = string(rest) {
            let (text, spans_lines) = (unescaped(inside), inside.contains('\n'));
            let (lead, comment) = (std::mem::take(&mut lead), std::mem::take(&mut comment));
            code.literals.push(Literal { text, line, spans_lines, lead, comment, scope });
            length = whole;
        } else if let Some((inside, whole)) = remark(rest, is_line_blank) {
            let is_name = !inside.contains('\n') && !is_directive(rest);
            (comment, length) = (if is_name { inside } else { "" }, whole);
        } else if symbol == '\n' && is_line_blank {
            lead.extend((!lead.ends_with('\n')).then_some('\n'));
            comment = "";
        } else if !symbol.is_whitespace() && !symbol.is_ascii_digit() {
            lead.push(symbol);
            if symbol == '{' {
                depth += 1;
                if depth <= MAX_DEPTH {
                    code.parents.push(std::mem::replace(&mut scope, code.parents.len()));
                }
            } else if symbol == '}' {
                scope = if depth <= MAX_DEPTH { code.parents[scope] } else { scope };
                depth = depth.saturating_sub(1);
            }
        }
        if code.literals.len() + code.parents.len() > MOST_ITEMS {
            code.literals.clear();
            break;
        }
        is_line_blank = symbol == '\n' || is_line_blank && symbol.is_whitespace();
        line += rest[..length].matches('\n').count();
        rest = &rest[length..];
    }
    code
}

/// What is inside the string that `code` starts with, and its whole length.
fn string(code: &str) -> Option<(&str, usize)> {
    const QUOTES: [(&str, &str); 7] = [
        ("\"\"\"", "\"\"\""),
        ("'''", "'''"),
        ("r#\"", "\"#"),
        ("r##\"", "\"##"),
        ("\"", "\""),
        ("`", "`"),
        ("'", "'"),
    ];
    let (open, close) = QUOTES.into_iter().find(|(open, _)| code.starts_with(open))?;
    let body = &code[open.len()..];
    let mut symbols = body.char_indices();
    while let Some((at, symbol)) = symbols.next() {
        match symbol {
            _ if body[at..].starts_with(close) => {
                return Some((&body[..at], open.len() + at + close.len()));
            }
            '\\' => _ = symbols.next(),
            // It was an apostrophe, and the rest of its line is no string.
            '\n' if open == "'" => return Some(("", open.len() + at)),
            _ => {}
        }
    }
    Some(("", code.len()))
}

/// Such as `#include`, which is passed over like a comment but names nothing.
fn is_directive(code: &str) -> bool {
    code.strip_prefix('#').is_some_and(|rest| !rest.starts_with(' '))
}

/// What is inside the comment that `code` starts with, and its whole length. A line of plain words
/// counts as one, for rows in quotes that are in no program.
fn remark(code: &str, starts_line: bool) -> Option<(&str, usize)> {
    let is_heading = || {
        let after = code.trim_start_matches(|c: char| c.is_alphanumeric() || c == ' ');
        code.starts_with(char::is_uppercase) && after.starts_with(['\n', '\r'])
    };
    let marked = [("/*", "*/"), ("//", ""), ("#", ""), ("-- ", ""), (";;", "")]
        .into_iter()
        .find(|(start, _)| code.starts_with(start));
    let (start, end) = marked.or_else(|| (starts_line && is_heading()).then_some(("", "")))?;
    let body = &code[start.len()..];
    let length = body.find(if end.is_empty() { "\n" } else { end }).unwrap_or(body.len());
    Some((body[..length].trim(), code.len().min(start.len() + length + end.len())))
}

fn unescaped(inside: &str) -> String {
    if let Ok(text) = serde_json::from_str(&format!("\"{inside}\"")) {
        return text;
    }
    let mut text = String::new();
    let mut symbols = inside.chars().filter(|&symbol| symbol != '\r');
    while let Some(symbol) = symbols.next() {
        text.extend(match symbol {
            '\\' => match symbols.next() {
                Some('n') => Some('\n'),
                Some('t') => Some('\t'),
                Some('r' | '\n') => None,
                other => other,
            },
            _ => Some(symbol),
        });
    }
    text
}
