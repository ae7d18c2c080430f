//! Telling the tags of web pages and forums from other text in brackets.

/// What a tag does to the lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    None,
    /// It ends the line, even an empty one.
    Break,
    /// What it holds starts on a line of its own.
    Line,
    /// What it holds has a blank line after it.
    Block,
    /// What it holds has a blank line before it.
    Heading,
}

const TAGS: [(&str, Effect); 5] = [
    (
        "a align b big center cite code color em email font highlight i img left right s size \
         small span strike strong sub sup tt u url",
        Effect::None,
    ),
    ("br", Effect::Break),
    ("dd div dt li td th tr", Effect::Line),
    ("blockquote hr list ol p pre quote spoiler table textarea ul", Effect::Block),
    ("h1 h2 h3 h4 h5 h6", Effect::Heading),
];
const LONGEST_TAG: usize = 1000;

pub struct Tag {
    pub name: String,
    pub is_closing: bool,
    pub is_html: bool,
    pub length: usize,
}

impl Tag {
    /// The tag that `text` starts with, whether it is known or not.
    pub fn parse(text: &str) -> Option<Self> {
        let is_html = text.starts_with('<');
        let (open, close) = if is_html { (b'<', b'>') } else { (b'[', b']') };
        let rest = text.strip_prefix(char::from(open))?;
        let end = rest.bytes().take(LONGEST_TAG).position(|byte| byte == open || byte == close)?;
        let inside = Some(&rest[..end]).filter(|_| rest.as_bytes()[end] == close)?;
        let body = inside.trim_start_matches(['/', '!', '?']);
        let after = body.trim_start_matches(|symbol: char| symbol.is_ascii_alphanumeric());
        let name = body[..body.len() - after.len()].to_ascii_lowercase();
        let is_sound = name.starts_with(char::is_alphabetic)
            && (matches!(after, "" | "/")
                || is_html && after.starts_with(char::is_whitespace)
                || after.contains('=') && after.starts_with([' ', '=']));
        let is_closing = inside.starts_with('/');
        is_sound.then_some(Self { name, is_closing, is_html, length: end + 2 })
    }

    pub fn effect(&self) -> Option<Effect> {
        let is_named = |names: &str| names.split(' ').any(|name| name == self.name);
        match self.name.as_str() {
            "code" if !self.is_html => Some(Effect::Block),
            _ => TAGS.into_iter().find(|(names, _)| is_named(names)).map(|(_, effect)| effect),
        }
    }

    /// An opening tag such as `[u]` or `<a>` could be moves or prose.
    fn is_evident(&self) -> bool {
        self.effect().is_some_and(|effect| self.is_closing || effect != Effect::None)
    }
}

pub fn tags(text: &str) -> impl Iterator<Item = Tag> {
    text.match_indices(['<', '[']).filter_map(|(at, _)| Tag::parse(&text[at..]))
}

pub fn has_tags(text: &str) -> bool {
    // Two searches for a byte are far quicker than one for either of two.
    (text.contains('<') || text.contains('[')) && tags(text).any(|tag| tag.is_evident())
}
