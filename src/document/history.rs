//! Undo and redo.

use super::edit::{Contents, Edit};
use super::fresh_number;

/// Names one version of a document's contents. Undo brings the old one back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State(u64);

impl State {
    pub(super) fn fresh() -> Self {
        Self(fresh_number())
    }
}

/// Edits in a row that carry the same gesture are one step: a brush stroke, or typing in a field.
/// They must all replace the same level, or all the header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gesture(u64);

impl Gesture {
    pub fn fresh() -> Self {
        Self(fresh_number())
    }
}

#[derive(Debug)]
struct Step {
    name: &'static str,
    edit: Edit,
    /// The state that `edit` leads to.
    state: State,
}

/// Two stacks of inverse edits.
///
/// It is a line, not a tree: an edit after an undo drops what could be redone. It has no limit,
/// since a step holds only the levels that it changed. It ends with the program.
#[derive(Debug)]
pub(super) struct History {
    undo: Vec<Step>,
    redo: Vec<Step>,
    state: State,
    gesture: Option<Gesture>,
}

impl History {
    pub fn new() -> Self {
        Self { undo: Vec::new(), redo: Vec::new(), state: State::fresh(), gesture: None }
    }

    pub fn state(&self) -> State {
        self.state
    }

    pub fn undo_name(&self) -> Option<&'static str> {
        self.undo.last().map(|step| step.name)
    }

    pub fn redo_name(&self) -> Option<&'static str> {
        self.redo.last().map(|step| step.name)
    }

    pub fn apply(
        &mut self,
        contents: &mut Contents,
        name: &'static str,
        edit: Edit,
        gesture: Option<Gesture>,
    ) {
        let edit = edit.apply(contents);
        if gesture.is_none() || gesture != self.gesture {
            self.undo.push(Step { name, edit, state: self.state });
        }
        self.redo.clear();
        self.gesture = gesture;
        self.state = State::fresh();
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    /// Takes back a gesture that is still going on, and forgets it.
    pub fn abort(&mut self, contents: &mut Contents, gesture: Gesture) {
        if self.gesture == Some(gesture) {
            self.undo(contents);
            self.redo.clear();
        }
    }

    /// Returns the inverse of what was done, which tells which levels changed.
    pub fn undo(&mut self, contents: &mut Contents) -> Option<&Edit> {
        self.gesture = None;
        Self::travel(&mut self.undo, &mut self.redo, &mut self.state, contents)
    }

    pub fn redo(&mut self, contents: &mut Contents) -> Option<&Edit> {
        self.gesture = None;
        Self::travel(&mut self.redo, &mut self.undo, &mut self.state, contents)
    }

    fn travel<'a>(
        from: &mut Vec<Step>,
        to: &'a mut Vec<Step>,
        state: &mut State,
        contents: &mut Contents,
    ) -> Option<&'a Edit> {
        let step = from.pop()?;
        let state = std::mem::replace(state, step.state);
        to.push(Step { name: step.name, edit: step.edit.apply(contents), state });
        to.last().map(|step| &step.edit)
    }
}
