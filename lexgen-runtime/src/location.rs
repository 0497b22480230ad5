//! Lines and columns, counted on demand from the last place asked for.

use core::cell::Cell;
use core::fmt;

use crate::raw;
use crate::text::{Text, is_continuation};
use crate::vector::{Vector, WIDTH};

/// Few enough that one byte can count the line breaks among them.
const CHUNK: usize = 15 * WIDTH;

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
    #[inline]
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
    #[inline]
    fn advanced(self, input: &[u8], target: usize, is_utf8: bool) -> Self {
        let Some(passed) = input.get(self.offset..target) else { return self };
        let Location { mut line, mut column } = self.location;
        let ends_here = |offset: &usize| ends_line(input, *offset);
        let breaks = count_breaks(&input[self.offset..], passed.len());
        let mut last_line = passed;
        if breaks > 0 {
            let last_break = (self.offset..target).rfind(ends_here).unwrap_or(self.offset);
            (line, column, last_line) =
                (line.saturating_add(breaks), 1, &input[last_break + 1..target]);
        }
        let inner = if is_utf8 && !last_line.is_ascii() {
            last_line.iter().filter(|&&byte| is_continuation(byte)).count()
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

/// The line breaks that end in the first `len` of `bytes`.
#[inline]
fn count_breaks(bytes: &[u8], len: usize) -> usize {
    let (mut breaks, mut done) = (0, 0);
    while done + CHUNK <= len
        && let Some(chunk) = raw::chunk::<{ CHUNK + 1 }>(bytes, done)
    {
        let each = |at: usize| {
            let (here, next) = (Vector::at(chunk, at), Vector::at(chunk, at + 1));
            here.is(b'\r').and(next.is(b'\n').is(0)).or(here.is(b'\n'))
        };
        breaks += Vector::count((0..CHUNK).step_by(WIDTH).map(each));
        done += CHUNK;
    }
    breaks + (done..len).filter(|&offset| ends_line(bytes, offset)).count()
}
