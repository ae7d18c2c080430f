//! The tags of web pages and forums.
//!
//! A tag in a key's value or a `Comment:` may be what somebody typed. So tags go only from a text
//! that also has one elsewhere.

use super::entities::entity;
use super::rewritten::Rewritten;
use crate::format::tags::{Effect, Tag, has_tags, tags};
use crate::format::text::{Lines, bare_lines, is_literal, is_row};

/// Elements of a page whose text is not shown.
const HIDDEN: [(&str, &str); 4] =
    [("<!--", "-->"), ("<script", "</script>"), ("<style", "</style>"), ("<nav", "</nav>")];

pub fn is_web_page(text: &str) -> bool {
    let head = &text[..text.floor_char_boundary(1024)];
    head.trim_start().starts_with('<')
        && tags(head).find(|tag| !["xml", "doctype"].contains(&&*tag.name)).is_some_and(|tag| {
            tag.is_html && ["html", "head", "body", "meta"].contains(&&*tag.name)
        })
}

/// The text as it would be shown, if it has tags.
pub fn without_tags(text: &str) -> Option<String> {
    if is_web_page(text) {
        return Some(shown(&shown_elements(text), true, true));
    }
    let is_marked_up = has_tags(text) && bare_lines(text).any(|line| has_tags(line.text));
    let is_html = || tags(text).any(|tag| tag.is_html && tag.effect().is_some());
    is_marked_up.then(|| shown(text, false, is_html()))
}

/// Leaves only the line ends of what a page hides, and puts each tag on one line.
fn shown_elements(page: &str) -> String {
    let lower = page.to_ascii_lowercase();
    let (mut text, mut done) = (String::new(), 0);
    for (at, _) in lower.match_indices('<') {
        if at < done {
            continue;
        }
        let rest = &lower[at..];
        let hidden = HIDDEN.into_iter().find(|(start, _)| rest.starts_with(start));
        let length = match hidden {
            Some((_, end)) => rest.find(end).map_or(rest.len(), |found| found + end.len()),
            None => Tag::parse(rest).map_or(0, |tag| tag.length),
        };
        let is_end = |symbol: char| matches!(symbol, '\n' | '\r');
        let element = &page[at..at + length];
        text.push_str(&page[done..at]);
        text.extend(element.matches(is_end));
        if hidden.is_none() {
            text.push_str(&element.replace(is_end, " "));
        }
        done = at + length;
    }
    text + &page[done..]
}

fn shown(text: &str, is_page: bool, has_entities: bool) -> String {
    let mut out = Rewritten::default();
    for line in Lines::new(text) {
        let is_kept = is_literal(line.text.split_once(": ").map_or(line.text, |(_, value)| value))
            || is_literal(line.text);
        if is_kept {
            out.push(line.number, line.text);
        } else {
            let parts = shown_line(line.text, is_page, has_entities);
            parts.iter().for_each(|part| out.push(line.number, part));
        }
    }
    out.finish()
}

/// The lines that one line of markup shows.
fn shown_line(line: &str, is_page: bool, has_entities: bool) -> Vec<String> {
    let (mut lines, mut current) = (Vec::<String>::new(), String::new());
    let has_underline = line.contains("[/u]") || line.contains("[/U]");
    let mut is_alone = false;
    let mut rest = line;
    while let Some(symbol) = rest.chars().next() {
        let is_tag = |tag: &Tag| match tag.is_html {
            true => is_page || tag.effect().is_some(),
            false => tag.effect().is_some() && (tag.name != "u" || has_underline),
        };
        let Some(tag) = Tag::parse(rest).filter(is_tag) else {
            let named = (has_entities && symbol == '&').then(|| entity(rest)).flatten();
            let (symbol, length) = named.unwrap_or((symbol, symbol.len_utf8()));
            current.push(symbol);
            rest = &rest[length..];
            continue;
        };
        rest = &rest[tag.length..];
        let is_title = is_page && tag.name == "title";
        let effect = if is_title { Effect::Block } else { tag.effect().unwrap_or(Effect::None) };
        if effect == Effect::None {
            continue;
        }
        // Some pages make a paragraph of each row.
        let is_one_row = is_alone && tag.name == "p" && is_row(&current) && !current.contains('|');
        let ended = std::mem::take(&mut current);
        if !ended.trim().is_empty() || effect == Effect::Break {
            lines.push(ended);
        }
        let has_blank = match effect {
            Effect::Block => (tag.is_closing || tag.name == "hr") && !is_one_row,
            Effect::Heading => !tag.is_closing,
            _ => false,
        };
        if has_blank && lines.last().is_none_or(|last| !last.is_empty()) {
            lines.push(String::new());
        }
        is_alone = !tag.is_closing && effect == Effect::Block;
        if is_title && !tag.is_closing {
            current.push_str("Collection: ");
        }
    }
    if !current.trim().is_empty() || lines.is_empty() {
        lines.push(current);
    }
    lines
}
