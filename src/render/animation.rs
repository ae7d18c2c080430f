//! A game as an animated GIF.

use image::RgbaImage;

use super::gif_writer::GifWriter;
use super::picture::{MAX_ANIMATED_MOVES, check_board};
use super::{Atlas, PictureError, Skin, Sprite};
use crate::cancel::Cancel;
use crate::puzzle::{Board, Direction, Grid, Moves, Position, Region, Replay, Square, Step, Tile};

// Times are in hundredths of a second, as GIF has them.
const OPENING_PAUSE: u16 = 80;
const CLOSING_PAUSE: u16 = 200;
const FRAME_TIME: u16 = 4;

/// Pieces glide in a short game. A long one goes faster, which also keeps its file small.
fn frames_per_step(steps: usize) -> u32 {
    match steps {
        0..=250 => 3,
        251..=1000 => 2,
        _ => 1,
    }
}

/// The bytes of a GIF that plays the moves, pauses and starts again. After the first frame, each
/// holds only what changed. `progress` is told the share done, from 0 to 1.
pub fn animation(
    board: &Board,
    moves: &Moves,
    skin: &Skin,
    tile: u32,
    cancel: &Cancel,
    progress: &dyn Fn(f32),
) -> Result<Vec<u8>, PictureError> {
    check_board(board, tile)?;
    if moves.len() > MAX_ANIMATED_MOVES {
        return Err(PictureError::TooLong(moves.len()));
    }
    let position = Position::new(board, moves.mode).ok_or(PictureError::NoPusher)?;
    let Replay { moves, refusal, .. } = Replay::new(board, moves);
    refusal.map_or(Ok(()), Err)?;

    let atlas = skin.shared_atlas(tile);
    let mut scene = Scene { atlas: &atlas, interior: board.interior(), position };
    let whole = board.bounds().ok_or(PictureError::Empty)?;
    let mut gif = GifWriter::new(&scene.draw(whole, &[], 1.0), &scene.swatches(), OPENING_PAUSE)?;

    let (total, mut done) = (moves.len(), 0);
    for turn in moves.turns() {
        if cancel.is_cancelled() {
            return Err(PictureError::Cancelled);
        }
        let (region, glides) = scene.play(turn)?;
        let at = [region.min.x as u32 * tile, region.min.y as u32 * tile];
        let frames = if glides.is_empty() { 1 } else { frames_per_step(total) };
        for frame in 1..=frames {
            gif.change(at, &scene.draw(region, &glides, frame as f32 / frames as f32), FRAME_TIME)?;
        }
        done += turn.len();
        progress(done as f32 / total as f32);
    }
    gif.finish(CLOSING_PAUSE)
}

/// A piece on its way to the next square.
struct Glide {
    from: Square,
    direction: Direction,
}

impl Glide {
    fn to(&self) -> Square {
        self.from.step(self.direction)
    }
}

struct Scene<'a> {
    atlas: &'a Atlas,
    interior: Grid<bool>,
    position: Position,
}

impl Scene<'_> {
    /// Plays a step, a jump or a change of pusher. Returns the squares to redraw, and what glides.
    fn play(&mut self, turn: &[Step]) -> Result<(Region, Vec<Glide>), PictureError> {
        let from = self.position.pusher();
        self.position.play_all(&mut turn.to_vec())?;
        let mut region = Region::spanning(from, self.position.pusher());
        let mut glides = Vec::new();
        if let [step] = *turn
            && !step.kind().is_grouped()
        {
            let direction = step.direction();
            if step.is_push() {
                let (from, to) = self.position.box_move(from, direction);
                region = region.including(from).including(to);
                glides.push(Glide { from, direction });
            }
            glides.push(Glide { from, direction });
        }
        Ok((region, glides))
    }

    /// Part of the board, with the gliding pieces `share` of their way to where they now stand.
    fn draw(&self, region: Region, glides: &[Glide], share: f32) -> RgbaImage {
        let tile = self.atlas.tile;
        let mut image = RgbaImage::new(region.width() as u32 * tile, region.height() as u32 * tile);
        let corner = |square: Square| {
            let offset = square - region.min;
            [offset.x as u32 * tile, offset.y as u32 * tile]
        };
        let standing = |square| -> Tile {
            let tile = self.position.tile(square);
            if glides.iter().any(|glide| glide.to() == square) { tile.ground() } else { tile }
        };
        for square in region.squares() {
            for sprite in Sprite::layers(square, self.interior.at(square), standing) {
                self.atlas.draw(sprite, &mut image, corner(square));
            }
        }
        for glide in glides {
            let nearest = if share < 0.5 { glide.from } else { glide.to() };
            let on_goal = self.position.tile(nearest).has_goal();
            let sprite = if self.position.boxes().at(glide.to()) {
                Sprite::Box { on_goal }
            } else {
                Sprite::Pusher { facing: Some(glide.direction), on_goal }
            };
            let ([x, y], offset) = (corner(glide.from), glide.direction.offset());
            let distance = (share * tile as f32).round() as i32;
            let shift = |start: u32, sign: i32| start.saturating_add_signed(sign * distance);
            self.atlas.draw(sprite, &mut image, [shift(x, offset.x), shift(y, offset.y)]);
        }
        image
    }

    /// Every sprite on the floor, for the palette: the first frame need not show them all.
    fn swatches(&self) -> RgbaImage {
        // A few walls have the colours of all 47, which would crowd out the rest.
        let sprites: Vec<_> =
            Sprite::all().filter(|s| !matches!(s, Sprite::Wall(_)) || s.index() % 8 == 0).collect();
        let tile = self.atlas.tile;
        let mut image = RgbaImage::new(tile, tile * sprites.len() as u32);
        for (sprite, row) in sprites.into_iter().zip(0..) {
            let ground = match sprite {
                Sprite::Pusher { on_goal: true, .. } => Sprite::Goal,
                _ => Sprite::Floor,
            };
            for layer in [Sprite::Floor, ground, sprite] {
                self.atlas.draw(layer, &mut image, [0, row * tile]);
            }
        }
        image
    }
}

#[cfg(test)]
mod tests;
