//! Drawing with the keyboard.

use super::Editor;
use crate::app::state::Shared;
use crate::document::drawing::{Ink, Stroke, Tool, inked};
use crate::puzzle::{Direction, Region, Square, Tile};

/// The cursor stays on a tile that has just been typed, and steps right only if another follows.
/// So a row is typed as text is, and a column as tile, Down, tile, Down.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    pub square: Square,
    /// The next tile goes one square to the right.
    pub has_typed: bool,
    /// The keyboard was used last, not the pointer.
    pub is_in_use: bool,
    /// Where Enter returns to.
    margin: i32,
    /// The other corner of a selection made with Shift.
    anchor: Option<Square>,
}

impl Cursor {
    pub fn at(square: Square) -> Self {
        Self { square, margin: square.x, ..Self::default() }
    }
}

impl Editor {
    pub(super) fn put_cursor(&mut self, cursor: Cursor) {
        self.cursor = Cursor { is_in_use: true, ..cursor };
        self.camera.reveal(cursor.square);
    }

    /// Where commands act: at the pointer or the cursor, whichever moved last.
    pub(super) fn spot(&self) -> Square {
        self.hovered.filter(|_| !self.cursor.is_in_use).unwrap_or(self.cursor.square)
    }

    pub fn move_cursor(&mut self, direction: Direction, selects: bool) {
        let from =
            self.cursor.anchor.filter(|_| self.selection.is_some()).unwrap_or(self.cursor.square);
        let square = self.cursor.square.step(direction);
        self.selection = None;
        if selects {
            self.select(Region::spanning(from, square));
        }
        self.put_cursor(Cursor { anchor: selects.then_some(from), ..Cursor::at(square) });
    }

    pub fn next_row(&mut self) {
        self.selection = None;
        self.put_cursor(Cursor::at(Square::new(self.cursor.margin, self.cursor.square.y + 1)));
    }

    /// Places a tile at the cursor, or all over the selection.
    pub fn type_tile(&mut self, shared: &mut Shared, tile: Tile) {
        let square = self.cursor.square + Square::new(self.cursor.has_typed.into(), 0);
        match self.selection.take().filter(|_| !tile.has_pusher()) {
            Some(selection) => self.place(shared, selection.region, tile),
            None => {
                self.place(shared, Region::of(square), tile);
                self.put_cursor(Cursor { square, has_typed: true, ..self.cursor });
            }
        }
    }

    fn place(&mut self, shared: &mut Shared, region: Region, tile: Tile) {
        let copies = if tile.has_pusher() { 1 } else { usize::MAX };
        let squares = region.squares().flat_map(|square| self.mirror.images(square).take(copies));
        let changes = inked(&self.shown.canvas, squares.map(|square| (square, Ink::Exact(tile))));
        self.paint(shared, "typing", &changes);
    }

    pub fn backspace(&mut self, shared: &mut Shared) {
        if self.selection.is_some() {
            return self.delete(shared);
        }
        let square = self.cursor.square - Square::new((!self.cursor.has_typed).into(), 0);
        self.place(shared, Region::of(square), Tile::Floor);
        self.put_cursor(Cursor { square, has_typed: false, ..self.cursor });
    }

    /// As a drag across the selection, or a click at the cursor.
    pub fn apply_tool(&mut self, shared: &mut Shared) {
        let end = self.cursor.square;
        let start = self.selection.take().and(self.cursor.anchor).unwrap_or(end);
        if self.tool == Tool::Pick {
            return self.choose_ink(Ink::picked(self.shown.canvas.at(end)));
        }
        let mut stroke = Stroke::new(
            self.tool,
            if self.tool == Tool::Room { Ink::Wall } else { self.ink },
            start,
        );
        stroke.extend(end);
        self.paint(shared, "drawing", &stroke.changes(&self.shown.canvas, self.mirror));
    }
}
