//! Building text in which each line has the number of the line that it came from.

/// It relies on the form feed, which ends a line for the reader and is not counted.
#[derive(Default)]
pub struct Rewritten {
    text: String,
    /// The number of the last line; 0 before the first.
    number: usize,
    is_after_blank: bool,
}

impl Rewritten {
    /// Adds a line that touches the last. Where the source has lines between the two, the numbers
    /// catch up at the next blank one.
    pub fn push(&mut self, number: usize, line: &str) {
        let behind = number.saturating_sub(self.number);
        let ends = if self.is_after_blank || self.number == 0 { behind } else { behind.min(1) };
        match self.number {
            0 => self.text.extend(std::iter::repeat_n('\n', ends.saturating_sub(1))),
            _ if ends == 0 => self.text.push('\x0c'),
            _ => self.text.extend(std::iter::repeat_n('\n', ends)),
        }
        self.number = (self.number + ends).max(1);
        self.text.push_str(line);
        self.is_after_blank = line.is_empty();
    }

    /// Adds a line under the number of the last.
    pub fn append(&mut self, line: &str) {
        self.push(self.number, line);
    }

    pub fn finish(self) -> String {
        self.text + "\n"
    }
}
