//! Reading, saving and writing large collections: `cargo bench --features internals --bench formats`.

use std::error::Error;
use std::hint::black_box;

use boxwright::internals::{
    Board, Collection, Format, Level, SaveOptions, Tile, WriteOptions, read_text, save_collection,
    sok_text, write,
};
use criterion::{BenchmarkId, Criterion, Throughput};

/// A 10×10 room whose pieces are scattered by its number.
fn level(number: usize) -> Level {
    let mut rows = [[Tile::Wall; 10]; 10];
    for row in &mut rows[1..9] {
        row[1..9].fill(Tile::Floor);
    }
    let pieces = [[Tile::Wall, Tile::Wall, Tile::Box, Tile::Goal]; 4].concat();
    for (index, tile) in pieces.into_iter().chain([Tile::Pusher]).enumerate() {
        // An odd stride visits each of the 64 squares once.
        let place = (number + index * (2 * (number / 64) + 1)) % 64;
        rows[1 + place / 8][1 + place % 8] = tile;
    }
    let board = Board::from_rows(&rows).unwrap_or_default();
    Level { title: format!("Room {number}"), ..board.into() }
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut group = criterion.benchmark_group("formats");
    for count in [10_000, 100_000] {
        let levels = (1..=count).map(|number| level(number).into()).collect();
        let collection = Collection { levels, ..Collection::default() };
        group.throughput(Throughput::Elements(count as u64));
        for format in Format::ALL {
            let text = write(&collection, format, WriteOptions::default()).text;
            group.bench_function(BenchmarkId::new(format!("read {}", format.name()), count), |b| {
                b.iter_with_large_drop(|| read_text(black_box(&text)));
            });

            // Each save puts another board in the middle of the file, and goes to the disk.
            let path = folder.path().join(format.extension());
            std::fs::write(&path, text)?;
            let options = SaveOptions { model: Some(path.clone()), ..SaveOptions::default() };
            let (mut edited, mut numbers) = (collection.clone(), 1..);
            group.bench_function(BenchmarkId::new(format!("save {}", format.name()), count), |b| {
                b.iter(|| {
                    edited.levels[count / 2] = level(numbers.next().unwrap_or(0)).into();
                    assert!(save_collection(&edited, &path, format, &options).is_ok());
                });
            });
        }
        group.bench_function(BenchmarkId::new("write SOK", count), |b| {
            b.iter(|| sok_text(black_box(&collection)));
        });
    }
    group.finish();
    criterion.final_summary();
    Ok(())
}
