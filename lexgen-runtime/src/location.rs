//! Lines and columns, counted on demand from the last place asked for.

use core::fmt;

use crate::count::Count;
use crate::text::{Text, is_continuation};
use crate::vector::{Vector, WIDTH};
use crate::{raw, steps};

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
pub(crate) struct Counted {
    pub offset: usize,
    pub location: Location,
}

/// The place that was asked for last.
///
/// Threads that share a lexer may ask at once, but they all ask for the same place, as its token
/// cannot move meanwhile. So each number here is either the old one or the answer. Its lowest bit
/// flips when it changes, which tells the two apart without a lock.
pub(crate) struct LocationCache {
    /// Written last, and read first.
    offset: Count,
    line: Count,
    column: Count,
}

impl LocationCache {
    #[inline(always)]
    pub fn new(Counted { offset, location }: Counted) -> Self {
        Self::from_words([offset << 1, location.line << 1, location.column << 1])
    }

    #[inline(always)]
    fn from_words([offset, line, column]: [usize; 3]) -> Self {
        Self { offset: Count::new(offset), line: Count::new(line), column: Count::new(column) }
    }

    #[inline(always)]
    fn words(&self) -> [usize; 3] {
        [self.offset.get(), self.line.get(), self.column.get()]
    }

    #[inline(always)]
    pub fn get(&mut self) -> Counted {
        Counted::from_words([*self.offset.get_mut(), *self.line.get_mut(), *self.column.get_mut()])
    }

    /// A copy. If another thread is halfway through [`Self::locate`], `settle` must make that call.
    #[inline(always)]
    pub fn copy(&self, settle: impl FnOnce() -> Location) -> Self {
        let words @ [offset, line, column] = self.words();
        if ((offset ^ line) | (offset ^ column)) & 1 == 0 {
            return Self::from_words(words);
        }
        crate::__private::cold();
        settle();
        Self::from_words(self.words())
    }

    /// The location of `target`, which must be the same for as long as `self` is shared.
    pub fn locate<S: Text + ?Sized>(&self, text: &S, target: usize) -> Location {
        let input = text.raw();
        // A stream may yet deliver the LF for a final CR, so the count stays before that.
        let settled = target.min(input.len() - usize::from(input.ends_with(b"\r")));
        let words @ [offset, line, column] = self.words();
        let mut counted = Counted::from_words(words);
        if counted.offset < settled {
            let Location { line: new_line, column: new_column } =
                counted.advanced(input, settled, S::IS_UTF8).location;
            let flipped = |number: usize| number.min(usize::MAX >> 1) << 1 | !offset & 1;
            let answer = |word: usize, new: usize| {
                if (word ^ offset) & 1 == 0 { flipped(new) } else { word }
            };
            let words = [flipped(settled), answer(line, new_line), answer(column, new_column)];
            self.line.set(words[1]);
            self.column.set(words[2]);
            self.offset.set(words[0]);
            counted = Counted::from_words(words);
        }
        if settled < target { counted.advanced(input, target, S::IS_UTF8) } else { counted }
            .location
    }
}

impl Counted {
    /// The first column of the first line is at `offset`.
    #[inline]
    pub const fn origin(offset: usize) -> Self {
        Self { offset, location: Location { line: 1, column: 1 } }
    }

    #[inline(always)]
    fn from_words([offset, line, column]: [usize; 3]) -> Self {
        Self { offset: offset >> 1, location: Location { line: line >> 1, column: column >> 1 } }
    }

    /// Moves on to `target`, in time linear in the distance. It never moves back.
    #[inline]
    fn advanced(self, input: &[u8], target: usize, is_utf8: bool) -> Self {
        let Some(passed) = input.get(self.offset..target) else { return self };
        steps::count(passed.len());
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cache_that_another_thread_has_half_written_gives_the_same() {
        let (text, expected) = ("ab\ncd\nefg", Location { line: 3, column: 3 });
        let [old, new] = [&[4][..], &[4, 8]].map(|targets| {
            let cache = LocationCache::new(Counted::origin(0));
            targets.iter().for_each(|&target| _ = cache.locate(text, target));
            cache.words()
        });
        for [line, column] in [[old, old], [old, new], [new, old], [new, new]] {
            let torn = || LocationCache::from_words([old[0], line[1], column[2]]);
            assert_eq!(torn().locate(text, 8), expected);
            let cache = torn();
            let copy = cache.copy(|| cache.locate(text, 8));
            assert_eq!(copy.locate(text, 9), Location { column: 4, ..expected });
        }
    }
}
