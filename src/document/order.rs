//! The order in which people number their files: `2` before `10`.

use std::cmp::Ordering;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Part<'a> {
    /// The end of a folder's name, so that its files stay together.
    Slash,
    /// The start of an extension, so that `a.txt` comes before `a 2.txt`.
    Dot,
    /// By length and then by digits, as it may be too long for any integer.
    Number(usize, &'a [u8]),
    Symbol(u8),
}

fn parts(name: &str) -> impl Iterator<Item = Part<'_>> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| match run[0] {
        b'/' => Part::Slash,
        b'.' => Part::Dot,
        b'0'..=b'9' => {
            let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
            Part::Number(digits.len(), digits)
        }
        symbol => Part::Symbol(symbol.to_ascii_lowercase()),
    })
}

pub fn natural_order(a: &str, b: &str) -> Ordering {
    parts(a).cmp(parts(b)).then_with(|| a.cmp(b))
}
