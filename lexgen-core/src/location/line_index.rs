//! Lines and columns for offsets in any order.

use alloc::vec::Vec;

use super::ends_line;
use crate::Location;
use crate::util::utf8::{first_offset, is_continuation};

/// Counts are stored this many bytes apart, so that a long line costs no more than a short one.
const STRIDE: usize = 128;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(docsrs, doc(cfg(feature = "alloc")))]
pub enum Unit {
    /// Unicode scalar values.
    Char,
    /// Bytes of UTF-8.
    Byte,
    /// UTF-16 code units, as language servers count by default.
    Utf16,
}

/// Maps any offset of a text to its line and column, in logarithmic time.
///
/// ```
/// use lexgen_runtime::{LineIndex, Unit};
///
/// let index = LineIndex::new("one\r\n😀 two");
/// assert_eq!(index.location(10, Unit::Char).to_string(), "2:3");
/// assert_eq!(index.location(10, Unit::Utf16).to_string(), "2:4");
/// assert_eq!(index.location(10, Unit::Byte).to_string(), "2:6");
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(docsrs, doc(cfg(feature = "alloc")))]
pub struct LineIndex<'s> {
    text: &'s str,
    line_starts: Vec<usize>,
    /// Characters and UTF-16 units before each multiple of [`STRIDE`].
    counts: Vec<(usize, usize)>,
}

impl<'s> LineIndex<'s> {
    /// Indexes `text` in linear time. LF, CRLF and a lone CR each end a line, and a leading
    /// byte-order mark has no column.
    #[must_use]
    #[inline]
    pub fn new(text: &'s str) -> Self {
        let bytes = text.as_bytes();
        let breaks = (0..bytes.len()).filter(|&offset| ends_line(bytes, offset));
        let mut counts = alloc::vec![(0, 0)];
        for chunk in bytes.chunks_exact(STRIDE) {
            counts.push(add_units(counts[counts.len() - 1], chunk));
        }
        Self {
            text,
            line_starts: [first_offset(bytes, true)]
                .into_iter()
                .chain(breaks.map(|offset| offset + 1))
                .collect(),
            counts,
        }
    }

    /// The location of the character that holds the byte at `offset`, or of the end for any offset
    /// past it. Lines and columns count from 1; language servers count from 0.
    #[must_use]
    #[inline]
    pub fn location(&self, offset: usize, unit: Unit) -> Location {
        let offset = (0..=offset.min(self.text.len()))
            .rfind(|&at| self.text.is_char_boundary(at))
            .unwrap_or(0)
            .max(self.line_starts[0]);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column =
            self.units_before(offset, unit) - self.units_before(self.line_starts[line - 1], unit);
        Location { line, column: column + 1 }
    }

    #[inline]
    fn units_before(&self, offset: usize, unit: Unit) -> usize {
        let rest = &self.text.as_bytes()[offset - offset % STRIDE..offset];
        match unit {
            Unit::Byte => offset,
            Unit::Char => add_units(self.counts[offset / STRIDE], rest).0,
            Unit::Utf16 => add_units(self.counts[offset / STRIDE], rest).1,
        }
    }
}

#[inline]
fn add_units((chars, utf16): (usize, usize), bytes: &[u8]) -> (usize, usize) {
    let starts = bytes.iter().filter(|&&byte| !is_continuation(byte)).count();
    (chars + starts, utf16 + starts + bytes.iter().filter(|&&byte| byte >= 0xF0).count())
}
