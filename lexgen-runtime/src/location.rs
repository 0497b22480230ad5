//! Lines and columns, counted on demand from the last place asked for.

use core::cell::Cell;
use core::fmt;

use crate::source::{Text, is_continuation};

/// Counts over so many bytes fit in a byte, which lets the compiler use vectors.
const CHUNK: usize = 224;

/// A line and a column, both from 1. It is shown as `2:8`.
///
/// LF, CRLF and a lone CR each end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column. A lexer counts characters in `str` input, and bytes in `[u8]`.
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// An offset whose location is known.
#[derive(Clone, Copy)]
pub(crate) struct Landmark {
    pub offset: usize,
    pub location: Location,
}

impl Landmark {
    /// The first column of the first line is at `offset`.
    #[inline]
    pub const fn origin(offset: usize) -> Self {
        Self { offset, location: Location { line: 1, column: 1 } }
    }

    /// The location of `target`, counted from the landmark in `last`, which moves there.
    pub fn locate<S: Text + ?Sized>(last: &Cell<Self>, text: &S, target: usize) -> Location {
        let input = text.raw();
        // A stream may yet deliver the LF for a final CR, so the landmark stays before that.
        let settled = target.min(input.len() - usize::from(input.ends_with(b"\r")));
        last.set(last.get().advanced(input, settled, S::IS_UTF8));
        let rest = (settled < target).then(|| last.get().advanced(input, target, S::IS_UTF8));
        rest.unwrap_or(last.get()).location
    }

    /// Moves on to `target`, in time linear in the distance. It never moves back.
    fn advanced(self, input: &[u8], target: usize, is_utf8: bool) -> Self {
        let Some(passed) = input.get(self.offset..target) else { return self };
        let Location { mut line, mut column } = self.location;
        let (feeds, returns) = count(passed, |byte| byte == b'\n', |byte| byte == b'\r');
        let ends_here = |offset: &usize| ends_line(input, *offset);
        let mut breaks = feeds + returns;
        if returns > 0 {
            breaks -= count_crlf(&input[self.offset..input.len().min(target + 1)]);
        }
        let mut last_line = passed;
        if breaks > 0 {
            let last_break = (self.offset..target).rfind(ends_here).unwrap_or(self.offset);
            (line, column, last_line) =
                (line.saturating_add(breaks), 1, &input[last_break + 1..target]);
        }
        let inner = if is_utf8 && !last_line.is_ascii() {
            count(last_line, is_continuation, |_| false).0
        } else {
            0
        };
        Self {
            offset: target,
            location: Location { line, column: column.saturating_add(last_line.len() - inner) },
        }
    }
}

/// Whether the byte at `offset` is the last of a line break.
#[inline]
pub(crate) fn ends_line(input: &[u8], offset: usize) -> bool {
    input[offset] == b'\n' || input[offset] == b'\r' && input.get(offset + 1) != Some(&b'\n')
}

fn count_crlf(bytes: &[u8]) -> usize {
    let pairs = |(firsts, seconds): (&[u8], &[u8])| -> usize {
        let is_crlf =
            |(&first, &second): (&u8, &u8)| u8::from(first == b'\r') & u8::from(second == b'\n');
        firsts.iter().zip(seconds).map(is_crlf).fold(0, u8::wrapping_add).into()
    };
    bytes.chunks(CHUNK).zip(bytes.get(1..).unwrap_or(&[]).chunks(CHUNK)).map(pairs).sum()
}

/// How many bytes pass each test.
#[inline(always)]
fn count(bytes: &[u8], first: impl Fn(u8) -> bool, second: impl Fn(u8) -> bool) -> (usize, usize) {
    let add =
        |(a, b): (u8, u8), &byte: &u8| (a + u8::from(first(byte)), b + u8::from(second(byte)));
    let sums = bytes.chunks(CHUNK).map(|chunk| chunk.iter().fold((0, 0), add));
    sums.fold((0, 0), |(a, b), (x, y)| (a + usize::from(x), b + usize::from(y)))
}
