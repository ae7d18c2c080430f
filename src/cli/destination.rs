//! The file that a subcommand writes. All go through here, so that none loses work:
//!
//! - A file that changed while the subcommand ran is not replaced.
//! - Writing levels onto the input is a save, and nothing else may replace an input unkept.
//! - Levels that cannot go where they were meant to are kept in another file.

use std::io::{self, Write as _};
use std::path::{Path, PathBuf};

use super::outcome::Failure;
use super::output::{is_standard_stream, note};
use crate::document::FileStamp;
use crate::format::{self, Format, LineEnd, ReadOptions, WriteOptions};
use crate::puzzle::Collection;
use crate::store::{self, Outcome, SaveError, SaveOptions};

/// Make it before the input is read: a wrong name should not come to light after an hour's search,
/// and a change during the read must count as one after it.
pub struct Destination {
    path: PathBuf,
    /// `None` if there was no such file.
    stamp: Option<FileStamp>,
    is_input: bool,
    reading: ReadOptions,
}

impl Destination {
    pub fn new(path: &Path, input: Option<&Path>) -> Self {
        let is_input = input.is_some_and(|input| is_same_file(path, input));
        Self {
            path: path.to_owned(),
            stamp: FileStamp::of(path),
            is_input,
            reading: ReadOptions::default(),
        }
    }

    /// For `-o`: the input, `-` for SOK on standard output, or a name that says the format.
    pub fn for_levels(path: &Path, input: Option<&Path>) -> Result<Self, Failure> {
        let (destination, name) = (Self::new(path, input), path.display());
        if path.parent().is_some_and(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
            Err(Failure::new(format!("{name}: there is no such folder")))
        } else if destination.format().is_none() && !destination.is_input {
            Err(Failure::new(format!("{name}: its extension names no format; try .sok")))
        } else {
            Ok(destination)
        }
    }

    /// For what is no level file, and so must not replace any of the inputs.
    pub fn for_bytes(path: &Path, inputs: &[&Path]) -> Result<Self, Failure> {
        if inputs.iter().any(|input| is_same_file(path, input)) {
            let name = path.display();
            return Err(Failure::new(format!("{name} is also an input; name another file")));
        }
        Ok(Self::new(path, None))
    }

    /// A save must read the input as the subcommand did.
    pub fn read_as(self, reading: ReadOptions) -> Self {
        Self { reading, ..self }
    }

    pub fn is_input(&self) -> bool {
        self.is_input
    }

    pub fn is_standard_output(&self) -> bool {
        is_standard_stream(&self.path)
    }

    /// The format that the name stands for.
    pub fn format(&self) -> Option<Format> {
        if self.is_standard_output() { Some(Format::Sok) } else { Format::from_path(&self.path) }
    }

    /// The system's own in a file, and LF in a pipe.
    pub fn line_end(&self) -> LineEnd {
        if self.is_standard_output() { LineEnd::Lf } else { LineEnd::NATIVE }
    }

    /// Saves onto the input, and exports to anywhere else.
    pub fn write_levels(&self, collection: &Collection) -> Result<(), Failure> {
        let result = if self.is_input {
            self.save(collection)
        } else {
            let options = WriteOptions { line_end: self.line_end(), ..WriteOptions::default() };
            self.export(collection, self.format().unwrap_or_default(), options)
        };
        match result {
            Err(Failure::Message(cause)) if !self.is_standard_output() => {
                Err(Failure::new(format!("{cause}; {}", self.keep_results(collection))))
            }
            result => result,
        }
    }

    fn save(&self, collection: &Collection) -> Result<(), Failure> {
        let format = self.format().unwrap_or_default();
        let (model, expect) = (Some(self.path.clone()), Some(self.stamp));
        let options =
            SaveOptions { model, expect, reading: self.reading, ..SaveOptions::default() };
        match store::save_collection(collection, &self.path, format, &options).map(|r| r.outcome) {
            Ok(Outcome::Rewritten { cause, original }) => {
                let (name, original) = (self.path.display(), original.display());
                note(format_args!("warning: {name} {cause}; the original is kept as {original}"));
                Ok(())
            }
            Ok(_) => Ok(()),
            Err(error @ SaveError::Losses(_)) => {
                let (name, kept) = (self.path.display(), self.keep_results(collection));
                note(format_args!("warning: {name} is left as it was, for {error}; {kept}"));
                Ok(())
            }
            Err(error) => Err(self.failure(&error)),
        }
    }

    /// Says where they are.
    fn keep_results(&self, collection: &Collection) -> String {
        match store::keep_results(&self.path, collection) {
            Ok(path) => format!("the results are in {}", path.display()),
            Err(error) => format!("nor can the results be kept elsewhere: {error}"),
        }
    }

    /// Writes a collection afresh, and names on standard error what the format cannot hold.
    pub fn export(
        &self,
        collection: &Collection,
        format: Format,
        options: WriteOptions,
    ) -> Result<(), Failure> {
        let written = format::write(collection, format, options);
        for loss in &written.losses {
            note(format_args!("warning: {} cannot hold {loss}", format.name()));
        }
        self.write_bytes(written.text.as_bytes())
    }

    /// Replaces the file in one step.
    pub fn write_bytes(&self, bytes: &[u8]) -> Result<(), Failure> {
        if self.is_standard_output() {
            let mut out = io::stdout().lock();
            return Ok(out.write_all(bytes).and_then(|()| out.flush())?);
        }
        let expect = Some(self.stamp);
        let kept = match self.is_input {
            true => store::replace_keeping_original(&self.path, bytes, expect),
            false => store::replace(&self.path, bytes, expect).map(|()| None),
        };
        if let Some(original) = kept.map_err(|error| self.failure(&error))? {
            note(format_args!("The file as it was is kept as {}", original.display()));
        }
        Ok(())
    }

    fn failure(&self, error: &SaveError) -> Failure {
        Failure::new(format!("cannot write {}: {error}", self.path.display()))
    }
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    ![one, other].into_iter().any(is_standard_stream)
        && one.is_file()
        && store::absolute(one) == store::absolute(other)
}
