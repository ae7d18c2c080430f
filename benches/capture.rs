//! Reading screenshots of growing size:
//! `cargo bench --no-default-features --features internals --bench capture`.

use boxwright::internals::{Board, Cancel, Raster, capture, in_own_skins};
use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use image::{Rgba, RgbaImage, imageops};

const LEVEL: &str = "  ##########|###   #    #|# $ $ # .. #|# #$    .. #|#   ## ##  ##|## $ @   *  #| #   ####   #| #####  #####";

/// A shaded desktop, with lines of marks like text on its left.
fn desktop(width: u32, height: u32) -> RgbaImage {
    RgbaImage::from_fn(width, height, |x, y| {
        let letter = (x / 9 * 7919 + y / 22 * 104_729).wrapping_pow(3) >> 7;
        let is_ink = x < width / 4
            && x % 9 < 8
            && y % 22 < 12
            && letter >> (x % 9 / 2 + y % 22 / 2 * 4) & 1 == 1;
        let shade = [x * 90 / width + 140, y * 90 / height + 140, 220].map(|value| value as u8);
        if is_ink { Rgba([20, 20, 20, 255]) } else { Rgba([shade[0], shade[1], shade[2], 255]) }
    })
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut group = criterion.benchmark_group("capture");
    group.sampling_mode(SamplingMode::Flat);
    let board = Board::parse(LEVEL).unwrap_or_default();
    for (width, height) in [(960, 540), (1920, 1080), (3840, 2160), (7680, 4320)] {
        let (empty, mut skin) =
            (desktop(width, height), in_own_skins(&board, height / 12).remove(0));
        // In other colours it is a skin that has to be worked out.
        skin.pixels_mut().for_each(|pixel| pixel.0[..3].rotate_left(1));
        let mut shot = empty.clone();
        imageops::overlay(&mut shot, &skin, (width / 3).into(), (height / 7).into());
        group.throughput(Throughput::Elements((width * height).into()));
        // With no board to find, every grid is tried.
        for (name, image, expected) in [("a board", shot, Some(&board)), ("no board", empty, None)]
        {
            let picture = Raster::from(image);
            let read = || capture(&picture, in_own_skins, &Cancel::default()).ok();
            assert_eq!(read().map(|found| found.board()).as_ref(), expected);
            group.bench_function(BenchmarkId::new(name, format!("{width}×{height}")), |b| {
                b.iter(read)
            });
        }
    }
    group.finish();
    criterion.final_summary();
}
