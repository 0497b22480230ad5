//! Lines and columns, counted on demand from the last place asked for.

mod extent;
#[cfg(feature = "alloc")]
pub(crate) mod line_index;

use core::fmt;

pub(crate) use extent::Extent;

use crate::raw;
use crate::raw::Text;
use crate::util::count::Count;
use crate::util::steps;
use crate::util::utf8::{first_offset, is_continuation};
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
        crate::util::cold();
        settle();
        Self::from_words(self.words())
    }

    /// The location of `target`, which must be the same for as long as `self` is shared.
    pub fn locate<S: Text + ?Sized>(&self, text: &S, target: usize, passes_mark: bool) -> Location {
        let input = text.raw();
        // A stream may yet deliver the LF for a final CR, so the count stays before that.
        let settled = target.min(input.len() - usize::from(input.ends_with(b"\r")));
        let words @ [offset, line, column] = self.words();
        let mut counted = Counted::from_words(words);
        if counted.offset != settled {
            let new = match counted.offset < settled {
                true => counted.advanced(input, settled, S::IS_UTF8),
                false => counted.retreated(
                    input,
                    settled,
                    S::IS_UTF8,
                    Counted::origin(first_offset(input, passes_mark)),
                ),
            };
            let flipped = |number: usize| number.min(usize::MAX >> 1) << 1 | !offset & 1;
            let answer = |word: usize, new: usize| {
                if (word ^ offset) & 1 == 0 { flipped(new) } else { word }
            };
            let words = [
                flipped(settled),
                answer(line, new.location.line),
                answer(column, new.location.column),
            ];
            self.line.set(words[1]);
            self.column.set(words[2]);
            self.offset.set(words[0]);
            counted = Counted::from_words(words);
        }
        counted.advanced(input, target, S::IS_UTF8).location
    }

    /// As [`Self::locate`], but the count stays at `kept`, from where a later token will start. A
    /// stream could not count back to there, as it may have dropped the start of that line. The
    /// extent `known` starts there too.
    pub fn locate_beyond<S: Text + ?Sized>(
        &self,
        text: &S,
        (kept, known): (usize, Extent),
        target: usize,
        passes_mark: bool,
    ) -> Location {
        let counted = Counted { offset: kept, location: self.locate(text, kept, passes_mark) };
        let counted = known.after(counted, target).unwrap_or(counted);
        counted.advanced(text.raw(), target, S::IS_UTF8).location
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
    pub fn advanced(self, input: &[u8], target: usize, is_utf8: bool) -> Self {
        if target <= self.offset {
            return self;
        }
        let Location { line, column } = self.location;
        let location = match count_breaks(&input[self.offset..], target - self.offset) {
            0 => Location {
                line,
                column: column.saturating_add(width(&input[self.offset..target], is_utf8)),
            },
            breaks => Location {
                line: line.saturating_add(breaks),
                column: column_of(input, self, target, is_utf8),
            },
        };
        Self { offset: target, location }
    }

    /// Moves to `target`, either way. Nothing before `origin` is read.
    #[inline]
    pub fn moved(self, input: &[u8], target: usize, is_utf8: bool, origin: Self) -> Self {
        match self.offset <= target {
            true => self.advanced(input, target, is_utf8),
            false => self.retreated(input, target, is_utf8, origin),
        }
    }

    /// Moves back to `target`. If that is on another line, it also reads to the start of that line, or
    /// to `origin`.
    #[inline]
    fn retreated(self, input: &[u8], target: usize, is_utf8: bool, origin: Self) -> Self {
        let Location { line, column } = self.location;
        let location = match count_breaks(&input[target..], self.offset - target) {
            _ if target <= origin.offset => origin.location,
            0 => Location {
                line,
                column: column.saturating_sub(width(&input[target..self.offset], is_utf8)),
            },
            breaks => Location {
                line: line.saturating_sub(breaks),
                column: column_of(input, origin, target, is_utf8),
            },
        };
        Self { offset: target, location }
    }
}

/// The column of `target`, which is not before `known`.
#[inline]
fn column_of(input: &[u8], known: Counted, target: usize, is_utf8: bool) -> usize {
    let last_break = (known.offset..target).rfind(|&offset| ends_line(input, offset));
    let (start, column) =
        last_break.map_or((known.offset, known.location.column), |offset| (offset + 1, 1));
    column.saturating_add(width(&input[start..target], is_utf8))
}

/// The columns of `text`, which holds no line break.
#[inline]
fn width(text: &[u8], is_utf8: bool) -> usize {
    steps::count(text.len());
    if is_utf8 && !text.is_ascii() {
        return text.iter().filter(|&&byte| !is_continuation(byte)).count();
    }
    text.len()
}

/// Whether the byte at `offset` is the last of a line break.
#[inline]
pub(crate) fn ends_line(input: &[u8], offset: usize) -> bool {
    input[offset] == b'\n' || input[offset] == b'\r' && input.get(offset + 1) != Some(&b'\n')
}

/// The line breaks that end in the first `len` of `bytes`.
#[inline]
fn count_breaks(bytes: &[u8], len: usize) -> usize {
    steps::count(len);
    let (mut breaks, mut done) = (0, 0);
    while done + CHUNK <= len
        && let Some(chunk) = raw::chunk::<{ CHUNK + 1 }>(bytes, done)
    {
        let each = |at: usize| {
            let (here, next) = (Vector::at(chunk, at), Vector::at(chunk, at + 1));
            here.is::<b'\r'>().and(next.is::<b'\n'>().is::<0>()).or(here.is::<b'\n'>())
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
            targets.iter().for_each(|&target| _ = cache.locate(text, target, false));
            cache.words()
        });
        for [line, column] in [[old, old], [old, new], [new, old], [new, new]] {
            let torn = || LocationCache::from_words([old[0], line[1], column[2]]);
            assert_eq!(torn().locate(text, 8, false), expected);
            let cache = torn();
            let copy = cache.copy(|| cache.locate(text, 8, false));
            assert_eq!(copy.locate(text, 9, false), Location { column: 4, ..expected });
        }
    }
}
