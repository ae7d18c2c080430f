//! What the editor and the player do for one edit, click or seek.

mod boards;

use std::hint::black_box;
use std::sync::Arc;

use boxwright::internals::*;
use criterion::{Criterion, criterion_group, criterion_main};

fn edit(criterion: &mut Criterion) {
    // A gap in the wall is the costliest fault to explain.
    for (name, square) in [("closed", Square::new(25, 48)), ("open", Square::new(25, 49))] {
        let levels = vec![Arc::new(boards::scattered(50, 8, 6, 1).into())];
        let mut document =
            Document::new(Collection { levels, ..Collection::default() }, Source::Untitled);
        criterion.bench_function(&format!("edit and check 50x50, {name}"), |bencher| {
            bencher.iter(|| {
                let entry = Arc::clone(document.entry()?);
                let tile =
                    if entry.canvas().at(square).is_wall() { Tile::Floor } else { Tile::Wall };
                let canvas = entry.canvas().painted(&[(square, tile)]).ok()?;
                document.set_level(
                    "edit",
                    entry.level.with_board(canvas.board),
                    canvas.origin,
                    None,
                );
                let level = &document.entry()?.level;
                black_box((check(level), level.board.interior()));
                document.undo();
                Some(())
            });
        });
    }
}

fn box_path(criterion: &mut Criterion) {
    for (name, walls) in [("empty", 0), ("pillars", 12)] {
        let with_box = |square, tile| if square == Square::new(2, 2) { Tile::Box } else { tile };
        let board = boards::scattered(50, walls, 0, 2).mapped(with_box);
        let Some(position) = Position::new(&board, Mode::Forward) else { return };
        criterion.bench_function(
            &format!("box targets and longest path 50x50, {name}"),
            |bencher| {
                bencher.iter(|| {
                    BoxPaths::new(&position, Square::new(2, 2))
                        .path_to(Square::new(48, 48), Metric::Pushes)
                });
            },
        );
    }
}

fn seek(criterion: &mut Criterion) {
    let board = boards::scattered(50, 0, 0, 3);
    let board = board.mapped(|s, tile| if s == Square::new(2, 2) { Tile::BoxOnGoal } else { tile });
    // The box goes one square to the right and back, ten thousand times.
    let moves = Moves::parse(&"dRurrdLull".repeat(10_000)).unwrap_or_default();
    let Some((mut game, None)) = Game::load(&board, &moves) else { return };
    criterion.bench_function("seek across 100,000 moves", |bencher| {
        bencher.iter(|| {
            game.seek(if game.cursor() == 0 { usize::MAX } else { 0 });
            (find_deadlock(game.position()), game.metrics())
        });
    });
}

criterion_group!(benches, edit, box_path, seek);
criterion_main!(benches);
