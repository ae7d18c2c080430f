//! The start of a file, small enough to read again for each choice of encoding and legend.

use std::path::Path;

use super::decode::{Encoding, decode, telling_lines};
use super::dispatch::guess_legend;
use super::error::ReadError;
use super::import::LegendGuess;
use super::loaded::{Loaded, ReadOptions};
use super::pack::{self, Gatherer, Member, archive_kind};
use super::read::{file_bytes, read_with};

const MOST_BYTES: usize = 64 << 10;
const MOST_LINES: usize = 40;
const LONGEST_LINE: usize = 400;

#[derive(Clone, Debug, Default)]
pub struct Excerpt {
    /// One, or the first few of a folder or an archive.
    files: Vec<Vec<u8>>,
    /// From anywhere in the files, lines that depend on the code page.
    lines: Vec<Vec<u8>>,
}

impl Excerpt {
    pub fn of_file(path: &Path) -> Result<Self, ReadError> {
        let mut gatherer = Gatherer::default();
        if path.is_dir() {
            gatherer.folder(path)?;
        } else {
            let bytes = file_bytes(path)?;
            let Some(kind) = archive_kind(&bytes) else { return Ok(Self::of([bytes])) };
            gatherer.archive("", kind, &bytes)?;
        }
        let files = pack::sorted(gatherer.members).filter_map(|member| member.bytes.ok());
        Ok(Self::of(files.filter(|bytes| decode(head(bytes, MOST_BYTES), None).is_ok())))
    }

    pub fn of(files: impl IntoIterator<Item = Vec<u8>>) -> Self {
        let (mut excerpt, mut room) = (Self::default(), MOST_BYTES);
        for bytes in files {
            let lines =
                telling_lines(&bytes).map(|line| line[..line.len().min(LONGEST_LINE)].to_vec());
            excerpt.lines.extend(lines.take(MOST_LINES - excerpt.lines.len()));
            if room > 0 {
                excerpt.files.push(head(&bytes, MOST_BYTES).to_vec());
                room = room.saturating_sub(bytes.len());
            }
        }
        excerpt
    }

    /// Its last level may be cut short.
    pub fn read(&self, options: ReadOptions) -> Result<Loaded, ReadError> {
        if let [only] = &self.files[..] {
            return read_with(only, options);
        }
        let member = |(bytes, number): (&Vec<u8>, usize)| Member {
            name: number.to_string(),
            bytes: Ok(bytes.clone()),
        };
        let members = self.files.iter().zip(1..).map(member).collect();
        pack::join("", members, |bytes| read_with(bytes, options))
    }

    /// The lines that an encoding makes a difference to, as they read in this one.
    pub fn lines(&self, encoding: Encoding) -> impl Iterator<Item = String> {
        self.lines.iter().map(move |line| encoding.text(line).replace(char::is_control, "\u{fffd}"))
    }

    /// See [`Encoding::ranked`].
    pub fn encodings(&self) -> Vec<(Encoding, &'static str)> {
        Encoding::ranked(&self.lines.join(&b'\n'))
    }

    /// Whether it is several files, and most of those with boards have just one.
    pub fn is_of_single_levels(&self) -> bool {
        let legend =
            self.guess_legend(None).filter(LegendGuess::has_many_strangers).map(|g| g.legend);
        let read = |bytes: &Vec<u8>| read_with(bytes, ReadOptions { legend, encoding: None }).ok();
        let counts =
            self.files.iter().filter_map(read).map(|loaded| loaded.collection.levels.len());
        let (singles, others): (Vec<_>, Vec<_>) = counts.partition(|&count| count == 1);
        singles.len() > 1 && singles.len() > 4 * others.len()
    }

    pub fn guess_legend(&self, encoding: Option<Encoding>) -> Option<LegendGuess> {
        let texts = self.files.iter().filter_map(|bytes| Some(decode(bytes, encoding).ok()?.text));
        guess_legend(&texts.collect::<Vec<_>>().join("\n\n"))
    }
}

/// Ends with a line where it can, and on an even byte for UTF-16's sake.
fn head(bytes: &[u8], most: usize) -> &[u8] {
    let Some(head) = bytes.get(..most) else { return bytes };
    let ends = head.iter().enumerate().rev().filter(|(_, byte)| matches!(byte, b'\n' | b'\r'));
    let end = ends.map(|(at, _)| at.next_multiple_of(2)).next();
    &head[..end.unwrap_or(most)]
}
