//! Lists of steps, and their LURD notation.

use std::fmt::{self, Write as _};

use super::Direction;

/// Which way a game runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Mode {
    /// Push the boxes from their starts to the goals.
    #[default]
    Forward,
    /// Pull the boxes from the goals to their starts.
    Reverse,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StepKind {
    Walk,
    /// A push, or a pull in a reverse game.
    Push,
    /// Part of a reverse game's `[...]`.
    Jump,
    /// Part of a `{...}`: the way from one pusher to another.
    Change,
}

impl StepKind {
    /// Whether a run of such steps is one act, with no position between them.
    pub fn is_grouped(self) -> bool {
        matches!(self, Self::Jump | Self::Change)
    }
}

/// One letter of LURD, in one byte: a file may hold a hundred million.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Step(u8);

impl Step {
    pub const fn new(kind: StepKind, direction: Direction) -> Self {
        Self((kind as u8) << 2 | direction as u8)
    }

    pub const fn walk(direction: Direction) -> Self {
        Self::new(StepKind::Walk, direction)
    }

    pub const fn push(direction: Direction) -> Self {
        Self::new(StepKind::Push, direction)
    }

    pub const fn direction(self) -> Direction {
        Direction::ALL[(self.0 & 3) as usize]
    }

    pub const fn kind(self) -> StepKind {
        use StepKind::{Change, Jump, Push, Walk};
        [Walk, Push, Jump, Change][(self.0 >> 2 & 3) as usize]
    }

    pub const fn is_push(self) -> bool {
        matches!(self.kind(), StepKind::Push)
    }

    pub const fn letter(self) -> char {
        let letter = self.direction().letter();
        if self.is_push() { letter.to_ascii_uppercase() } else { letter }
    }
}

impl fmt::Debug for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({:?})", self.kind(), self.direction())
    }
}

/// The steps of one game. They need not be legal on any board.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Moves {
    pub mode: Mode,
    pub steps: Vec<Step>,
}

impl Moves {
    pub fn forward(steps: Vec<Step>) -> Self {
        Self { mode: Mode::Forward, steps }
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// The acts: walks, pushes, whole jumps and whole changes of pusher.
    pub fn turns(&self) -> impl Iterator<Item = &[Step]> {
        turns(&self.steps)
    }

    /// Reads exactly what `Display` writes. People's text, with its run lengths, spaces and
    /// marks, goes through `format`.
    pub fn parse(text: &str) -> Option<Self> {
        let mode = if text.starts_with('[') { Mode::Reverse } else { Mode::Forward };
        let mut steps = Vec::with_capacity(text.len());
        let mut group = None;
        for letter in text.chars() {
            match (letter, group) {
                ('[', None) => group = Some(StepKind::Jump),
                ('{', None) => group = Some(StepKind::Change),
                (']', Some(StepKind::Jump)) | ('}', Some(StepKind::Change)) => group = None,
                _ => {
                    let plain = if letter.is_uppercase() { StepKind::Push } else { StepKind::Walk };
                    steps.push(Step::new(group.unwrap_or(plain), Direction::from_letter(letter)?));
                }
            }
        }
        group.is_none().then_some(Self { mode, steps })
    }

    /// The notation, with a `*` before step number `mark` if there is such a step.
    pub fn marked(&self, mark: Option<usize>) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            let opens_with_jump = self.steps.first().is_some_and(|s| s.kind() == StepKind::Jump);
            if self.mode == Mode::Reverse && !opens_with_jump {
                f.write_str("[]")?;
            }
            let mut index = 0;
            for turn in turns(&self.steps) {
                let (open, close) = match turn[0].kind() {
                    StepKind::Jump => ("[", "]"),
                    StepKind::Change => ("{", "}"),
                    StepKind::Walk | StepKind::Push => ("", ""),
                };
                // A reverse game must begin with its jump, so there the mark goes inside.
                let mark_leads = mark == Some(index) && (index > 0 || open != "[");
                f.write_str(if mark_leads { "*" } else { "" })?;
                f.write_str(open)?;
                for (offset, step) in turn.iter().enumerate() {
                    if mark == Some(index + offset) && !mark_leads {
                        f.write_char('*')?;
                    }
                    f.write_char(step.letter())?;
                }
                f.write_str(close)?;
                index += turn.len();
            }
            Ok(())
        })
    }
}

/// Splits steps into acts: a walk, a push, a whole jump or a whole change of pusher.
pub(super) fn turns(steps: &[Step]) -> impl DoubleEndedIterator<Item = &[Step]> {
    steps.chunk_by(|a, b| a.kind() == b.kind() && a.kind().is_grouped())
}

impl fmt::Display for Moves {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.marked(None).fmt(f)
    }
}

impl fmt::Debug for Moves {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Moves({self})")
    }
}
