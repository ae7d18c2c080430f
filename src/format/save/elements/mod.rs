//! Splicing edits into an SLC file.

mod markup;

use std::ops::Range;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8};

use super::plan::{Care, Fate, Heading, Plan, Slot};
use super::rows::RowStyle;
use super::transcript::{Splice, Transcript};
use crate::format::ReadOptions;
use crate::format::places::Part;
use crate::format::slc::write::{Place, escaped, legible, size, split_contacts};
use crate::puzzle::{Board, Collection, Level};
use markup::{Changes, Element, attribute, elements, space_before};

/// The elements of a header, in the schema's order.
const HEADER: [&str; 5] = ["Title", "Description", "Email", "Url", "LevelCollection"];

/// The collection without the characters that XML cannot hold.
pub fn held(collection: &Collection) -> Collection {
    let level = |level: &Arc<Level>| match [&level.title, &level.author].map(|text| legible(text)) {
        [title, author] if title == level.title && author == level.author => Arc::clone(level),
        [title, author] => Arc::new(Level { title, author, ..Level::clone(level) }),
    };
    let Collection { title, author, notes, levels } = collection;
    let [title, author, notes] = [title, author, notes].map(|text| legible(text));
    Collection { title, author, notes, levels: levels.iter().map(level).collect() }
}

/// Whether they are the same in all that SLC holds.
pub fn is_alike(one: &Level, other: &Level) -> bool {
    (&one.board, &one.title, &one.author) == (&other.board, &other.title, &other.author)
}

pub struct File<'a> {
    transcript: &'a Transcript<'a>,
    text: &'a str,
    parts: &'a [Part<Range<usize>>],
    /// What other programs take the encoding to be.
    declared: &'static Encoding,
    options: ReadOptions,
}

impl<'a> File<'a> {
    /// `None` if the parts are not stretches of this text.
    pub fn new(
        transcript: &'a Transcript,
        parts: &'a [Part<Range<usize>>],
        options: ReadOptions,
    ) -> Option<Self> {
        let text = transcript.text();
        let is_sound = parts.iter().all(|part| text.get(part.place.clone()).is_some())
            && parts.is_sorted_by(|a, b| a.place.end <= b.place.start);
        let declaration = 0..text.find("?>").filter(|_| text.starts_with("<?xml")).unwrap_or(0);
        let label = attribute(text, &declaration, "encoding").map(|label| text[label].as_bytes());
        let declared = label.and_then(Encoding::for_label).unwrap_or(UTF_8);
        (is_sound && !parts.is_empty()).then_some(Self {
            transcript,
            text,
            parts,
            declared,
            options,
        })
    }

    /// What stands before a part: first the header or the tags of another collection, which stay
    /// where they are, and then the comments and white space that go with the part.
    fn lead(&self, part: usize) -> [Range<usize>; 2] {
        let start = part.checked_sub(1).map_or(0, |before| self.parts[before].place.end);
        let end = self.parts[part].place.start;
        let mut own = space_before(self.text, end).max(start);
        while self.text[start..own].ends_with("-->")
            && let Some(comment) = self.text[start..own].rfind("<!--")
        {
            own = space_before(self.text, start + comment).max(start);
        }
        [start..own, own..end]
    }

    pub fn splice(&self, plan: &Plan) -> Splice {
        let (mut splice, mut placed) = (Splice::default(), 0);
        let [header, _] = self.lead(0);
        self.header_changes(header.clone(), plan).apply(header, &mut splice);
        let model = self.model(plan);
        for slot in &plan.slots {
            let Some(part) = slot.part else {
                if let Some(level) = slot.level() {
                    splice.add(model.lead);
                    splice.add(&self.element(level, &model, slot.care));
                }
                continue;
            };
            if placed > 0 {
                splice.keep(self.lead(placed)[0].clone());
            }
            placed += 1;
            let ([_, lead], place) = (self.lead(part), self.parts[part].place.clone());
            match slot.fate {
                Fate::Kept(_) => splice.keep(lead.start..place.end),
                Fate::Gone => splice.keep(lead.start..space_before(self.text, lead.end)),
                Fate::Edited { new, .. } | Fate::New(new) => {
                    splice.keep(lead);
                    match self.changes(place.clone(), slot.fate, &model, slot.care) {
                        Some(changes) => changes.apply(place, &mut splice),
                        None => splice.add(&self.element(new, &model, slot.care)),
                    }
                }
            }
        }
        splice.keep(self.parts.last().map_or(0, |last| last.place.end)..self.text.len());
        splice
    }

    /// Character references are the same in every encoding.
    fn escaped(&self, text: &str, place: Place, care: Care) -> String {
        let mut out = String::new();
        for symbol in escaped(text, place).to_string().chars() {
            match symbol {
                '\n' => out.push_str(self.transcript.line_end()),
                _ if symbol.is_ascii() => out.push(symbol),
                _ if care == Care::Plain && self.transcript.can_hold(symbol, self.declared) => {
                    out.push(symbol);
                }
                _ => out.push_str(&format!("&#{};", u32::from(symbol))),
            }
        }
        out
    }

    fn header_changes(&self, header: Range<usize>, plan: &Plan) -> Changes {
        let mut changes = Changes::default();
        let found = HEADER.map(|name| elements(self.text, header.clone(), name).into_iter().next());
        let texts = header_texts(&plan.old_heading).into_iter().zip(header_texts(&plan.heading));
        for (index, (_, new)) in texts.enumerate().filter(|(_, (old, new))| old != new) {
            let (name, new) = (HEADER[index], self.escaped(new, Place::Element, plan.header_care));
            let whole = format!("<{name}>{new}</{name}>");
            match (&found[index], found[index..].iter().flatten().next()) {
                (Some(own), _) if let Some(content) = own.content() => {
                    changes.replace(content, new)
                }
                (Some(own), _) => changes.replace(own.tag.clone(), whole),
                (None, Some(next)) => {
                    changes
                        .replace(next.start..next.start, next.lead(self.text).to_owned() + &whole);
                }
                (None, None) => {}
            }
        }
        if let [.., Some(collection)] = &found
            && plan.heading.author != plan.old_heading.author
        {
            let author = self.escaped(plan.heading.author, Place::Attribute, plan.header_care);
            changes.set_attribute(self.text, &collection.tag, "Copyright", &author);
        }
        changes
    }

    /// `None` if the element must be written anew.
    fn changes(
        &self,
        place: Range<usize>,
        fate: Fate,
        model: &Model,
        care: Care,
    ) -> Option<Changes> {
        let Fate::Edited { old, new } = fate else { return None };
        let tag = elements(self.text, place.clone(), "Level").into_iter().next()?.tag;
        let mut changes = Changes::default();
        for (name, old, new) in
            [("Id", &old.title, &new.title), ("Copyright", &old.author, &new.author)]
        {
            if old != new {
                changes.set_attribute(
                    self.text,
                    &tag,
                    name,
                    &self.escaped(new, Place::Attribute, care),
                );
            }
        }
        if old.board != new.board || old.board.is_empty() {
            let (width, height) = size(&new.board);
            for (name, value) in [("Width", width), ("Height", height)] {
                if let Some(old) = attribute(self.text, &tag, name) {
                    changes.replace(old, value.to_string());
                }
            }
            let old_rows = elements(self.text, place, "L");
            let style = self.row_style(&old.board, &old_rows).unwrap_or_default().or(&model.rows);
            let (mut rows, last) = (rows(&new.board, &style).into_iter(), old_rows.last()?);
            for old in &old_rows {
                match (rows.next(), old.content()) {
                    (Some(row), Some(content)) => changes.replace(content, row),
                    (Some(row), None) => changes.replace(old.tag.clone(), format!("<L>{row}</L>")),
                    (None, _) => changes.replace(old.start..old.end(), String::new()),
                }
            }
            let more = rows.map(|row| format!("{}<L>{row}</L>", last.lead(self.text)));
            changes.replace(last.end()..last.end(), more.collect());
        }
        (care < Care::Fenced).then_some(changes)
    }

    fn row_style(&self, board: &Board, rows: &[Element]) -> Option<RowStyle> {
        let texts: Vec<_> =
            rows.iter().map(|row| row.content().map_or("", |c| &self.text[c])).collect();
        RowStyle::of(board, &texts)
    }

    fn model(&self, plan: &Plan) -> Model<'a> {
        let place = self.parts[0].place.clone();
        let level = elements(self.text, place.clone(), "Level").into_iter().next();
        let end_tag = level.and_then(|level| level.end_tag).map_or(place.end, |tag| tag.start);
        let style = |slot: &Slot| {
            let (Fate::Kept(Some(old)) | Fate::Edited { old, .. }) = slot.fate else { return None };
            self.row_style(
                &old.board,
                &elements(self.text, self.parts[slot.part?].place.clone(), "L"),
            )
        };
        Model {
            lead: &self.text[space_before(self.text, place.start)..place.start],
            row_lead: elements(self.text, place, "L").first().map_or("", |row| row.lead(self.text)),
            end_lead: &self.text[space_before(self.text, end_tag)..end_tag],
            rows: plan
                .slots
                .iter()
                .take(16)
                .filter_map(style)
                .chain([RowStyle::given(self.options)])
                .reduce(|a, b| a.or(&b))
                .unwrap_or_default(),
        }
    }

    fn element(&self, level: &Level, model: &Model, care: Care) -> String {
        let [id, author] =
            [&level.title, &level.author].map(|text| self.escaped(text, Place::Attribute, care));
        let author = if author.is_empty() { author } else { format!(r#" Copyright="{author}""#) };
        let (width, height) = size(&level.board);
        let mut out = format!(r#"<Level Id="{id}" Width="{width}" Height="{height}"{author}>"#);
        for row in rows(&level.board, &model.rows) {
            out.extend([model.row_lead, "<L>", &row, "</L>"]);
        }
        out + model.end_lead + "</Level>"
    }
}

/// How the file lays out a level: the white space before each kind of tag, and its rows.
struct Model<'a> {
    lead: &'a str,
    row_lead: &'a str,
    end_lead: &'a str,
    rows: RowStyle,
}

fn rows(board: &Board, style: &RowStyle) -> Vec<String> {
    if board.is_empty() { vec![" ".to_owned()] } else { style.rows(board, ' ') }
}

/// In the order of [`HEADER`].
fn header_texts<'a>(heading: &'a Heading) -> [&'a str; 4] {
    let (description, contacts) = split_contacts(&heading.notes);
    let contact = |name| contacts.iter().find(|(key, _)| *key == name).map_or("", |(_, text)| text);
    [heading.title, description, contact(HEADER[2]), contact(HEADER[3])]
}
