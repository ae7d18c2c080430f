//! Finding tags and attributes in XML, and changing them in place.

use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::format::save::transcript::Splice;

/// Bytes of the text.
#[derive(Clone, Debug)]
pub struct Element {
    /// With the white space before it.
    pub start: usize,
    pub tag: Range<usize>,
    /// Its end tag, unless it has none or that is not in the stretch searched.
    pub end_tag: Option<Range<usize>>,
}

impl Element {
    pub fn content(&self) -> Option<Range<usize>> {
        Some(self.tag.end..self.end_tag.as_ref()?.start)
    }

    pub fn end(&self) -> usize {
        self.end_tag.as_ref().unwrap_or(&self.tag).end
    }

    /// The white space before it.
    pub fn lead<'a>(&self, text: &'a str) -> &'a str {
        &text[self.start..self.tag.start]
    }
}

/// Where the white space starts that ends here.
pub fn space_before(text: &str, offset: usize) -> usize {
    text[..offset].trim_ascii_end().len()
}

/// The elements of one name in a stretch, as far as that can be parsed.
pub fn elements(text: &str, within: Range<usize>, name: &str) -> Vec<Element> {
    let mut reader = Reader::from_str(&text[within.clone()]);
    let config = reader.config_mut();
    config.allow_dangling_amp = true;
    config.allow_unmatched_ends = true;
    config.check_end_names = false;
    let mut found: Vec<Element> = Vec::new();
    loop {
        let start = within.start + reader.buffer_position() as usize;
        let event = reader.read_event();
        let tag = start..within.start + reader.buffer_position() as usize;
        match event {
            Ok(Event::Eof) | Err(_) => return found,
            Ok(Event::Start(open) | Event::Empty(open))
                if open.local_name().as_ref().eq_ignore_ascii_case(name) =>
            {
                found.push(Element { start: space_before(text, start), tag, end_tag: None });
            }
            Ok(Event::End(close)) if close.local_name().as_ref().eq_ignore_ascii_case(name) => {
                if let Some(last) = found.last_mut() {
                    last.end_tag.get_or_insert(tag);
                }
            }
            Ok(_) => {}
        }
    }
}

/// The value of a tag's attribute, between its quotes.
pub fn attribute(text: &str, tag: &Range<usize>, name: &str) -> Option<Range<usize>> {
    let mut from = tag.start;
    loop {
        let open = from + text[from..tag.end].find(['"', '\''])?;
        let close = open + 1 + text[open + 1..tag.end].find(&text[open..=open])?;
        let key = text[from..open].trim_end().strip_suffix('=')?.split_whitespace().next_back()?;
        if key.eq_ignore_ascii_case(name) {
            return Some(open + 1..close);
        }
        from = close + 1;
    }
}

/// Replacements that do not overlap.
#[derive(Default)]
pub struct Changes(Vec<(Range<usize>, String)>);

impl Changes {
    pub fn replace(&mut self, range: Range<usize>, text: String) {
        self.0.push((range, text));
    }

    /// `value` has been escaped for double quotes.
    pub fn set_attribute(&mut self, text: &str, tag: &Range<usize>, name: &str, value: &str) {
        match attribute(text, tag, name) {
            Some(old) if text[..old.start].ends_with('\'') => {
                self.replace(old, value.replace('\'', "&apos;"));
            }
            Some(old) => self.replace(old, value.to_owned()),
            None => self.replace(tag.end - 1..tag.end - 1, format!(" {name}=\"{value}\"")),
        }
    }

    /// Writes a stretch of the old text, with the changes.
    pub fn apply(mut self, mut stretch: Range<usize>, splice: &mut Splice) {
        self.0.sort_by_key(|(range, _)| (range.start, range.end));
        for (range, text) in self.0 {
            splice.keep(stretch.start..range.start);
            splice.add(&text);
            stretch.start = range.end;
        }
        splice.keep(stretch);
    }
}
