//! Run lengths, as boards and moves share them: `3#` is `###`, and `2(lr)` is `lrlr`.

use std::fmt::Write as _;

use super::limits::MAX_DEPTH;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RunFault {
    #[error("a count has nothing to repeat")]
    LooseCount,
    #[error("a count is 0")]
    Zero,
    #[error("a parenthesis has no partner")]
    Unbalanced,
    #[error("groups are nested over the limit of {MAX_DEPTH} deep")]
    TooDeep,
}

/// Text whose counts and groups are sound, so that its size is known before it is expanded.
#[derive(Clone, Copy, Debug)]
pub struct Runs<'a> {
    text: &'a [u8],
    len: usize,
}

impl<'a> Runs<'a> {
    /// A fault comes with its offset.
    pub fn new(text: &'a [u8]) -> Result<Self, (usize, RunFault)> {
        Ok(Self { text, len: measure(text, |_| true)? })
    }

    /// Once expanded. It saturates.
    pub fn len(self) -> usize {
        self.len
    }

    /// How many of the expanded symbols pass the test.
    pub fn count(self, test: impl Fn(u8) -> bool) -> usize {
        measure(self.text, test).unwrap_or(self.len)
    }

    pub fn expand_into(self, out: &mut Vec<u8>) {
        out.reserve(self.len);
        let mut open = Vec::new();
        let mut count = 0usize;
        for &symbol in self.text {
            if symbol.is_ascii_digit() {
                count = with_digit(count, symbol);
                continue;
            }
            let times = std::mem::take(&mut count).max(1);
            match symbol {
                b'(' => open.push((out.len(), times)),
                b')' => {
                    let Some((start, times)) = open.pop() else { continue };
                    let end = start + (out.len() - start) * times;
                    while out.len() < end {
                        out.extend_from_within(start..out.len().min(start + end - out.len()));
                    }
                }
                _ => out.resize(out.len() + times, symbol),
            }
        }
    }
}

fn with_digit(count: usize, digit: u8) -> usize {
    count.saturating_mul(10).saturating_add(usize::from(digit - b'0'))
}

fn measure(text: &[u8], counts: impl Fn(u8) -> bool) -> Result<usize, (usize, RunFault)> {
    let mut open = Vec::new();
    let mut total = 0usize;
    let mut count = None;
    for (at, &symbol) in text.iter().enumerate() {
        if symbol.is_ascii_digit() {
            count = Some(with_digit(count.unwrap_or(0), symbol));
            continue;
        }
        match (symbol, count.take()) {
            (_, Some(0)) => return Err((at - 1, RunFault::Zero)),
            (b')', Some(_)) => return Err((at - 1, RunFault::LooseCount)),
            (b'(', _) if open.len() == MAX_DEPTH => return Err((at, RunFault::TooDeep)),
            (b'(', times) => open.push((at, std::mem::take(&mut total), times.unwrap_or(1))),
            (b')', None) => {
                let (_, before, times) = open.pop().ok_or((at, RunFault::Unbalanced))?;
                total = total.saturating_mul(times).saturating_add(before);
            }
            (_, times) if counts(symbol) => total = total.saturating_add(times.unwrap_or(1)),
            _ => {}
        }
    }
    match (count, open.pop()) {
        (Some(_), _) => Err((text.len() - 1, RunFault::LooseCount)),
        (_, Some((at, ..))) => Err((at, RunFault::Unbalanced)),
        _ => Ok(total),
    }
}

/// Encodes ASCII text, without groups. A pair stays a pair, since a count would save nothing.
pub fn encode(text: &str) -> String {
    let mut out = String::new();
    for run in text.as_bytes().chunk_by(|a, b| a == b) {
        if run.len() > 2 {
            let _ = write!(out, "{}{}", run.len(), char::from(run[0]));
        } else {
            out.extend(run.iter().copied().map(char::from));
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expand(text: &str) -> Result<String, (usize, RunFault)> {
        let runs = Runs::new(text.as_bytes())?;
        let mut out = Vec::new();
        runs.expand_into(&mut out);
        assert_eq!(out.len(), runs.len());
        Ok(String::from_utf8(out).unwrap())
    }

    #[test]
    fn counts_and_groups_nest() {
        assert_eq!(expand("a3(b2(cd))12e").unwrap(), "abcdcdbcdcdbcdcdeeeeeeeeeeee");
        assert_eq!(expand("99999999999999999999999()x").unwrap(), "x");
        assert_eq!(encode("-####$$..."), "-4#$$3.");
    }

    #[test]
    fn faults_have_a_place() {
        assert_eq!(expand("ab12"), Err((3, RunFault::LooseCount)));
        assert_eq!(expand("(a2)"), Err((2, RunFault::LooseCount)));
        assert_eq!(expand("a(b"), Err((1, RunFault::Unbalanced)));
        assert_eq!(expand("0(99999999999a)"), Err((0, RunFault::Zero)));
        let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
        assert_eq!(expand(&nested(32)).unwrap(), "a");
        assert_eq!(expand(&nested(33)), Err((32, RunFault::TooDeep)));
    }
}
