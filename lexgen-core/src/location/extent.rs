//! The lines and columns of a piece of text, wherever it stands.

use super::{Counted, Location};

/// How far the text from some start has been counted. Small, as each lexer has room for one.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    len: u32,
    /// Of its end, if it starts at 1:1.
    line: u32,
    column: u32,
}

impl Extent {
    pub const EMPTY: Self = Self { len: 0, line: 1, column: 1 };
    const LOST: Self = Self { len: u32::MAX, ..Self::EMPTY };

    /// Counts on from where it ends to `end`. It is given up if that is further back, as counting
    /// anew could take quadratic time for a location that nobody asks for.
    #[inline]
    pub fn extended(self, input: &[u8], start: usize, end: usize, is_utf8: bool) -> Self {
        let extend = || {
            let counted = self.after(Counted::origin(start), end)?;
            let Location { line, column } = counted.advanced(input, end, is_utf8).location;
            let [len, line, column] = [end - start, line, column].map(u32::try_from);
            Some(Self { len: len.ok()?, line: line.ok()?, column: column.ok()? })
        };
        extend().unwrap_or(Self::LOST)
    }

    /// Its end if it starts at `start`, unless that is past `target`.
    #[inline]
    pub fn after(self, start: Counted, target: usize) -> Option<Counted> {
        let offset = start.offset.checked_add(self.len.try_into().ok()?)?;
        let (breaks, width) = (self.line as usize - 1, self.column as usize - 1);
        let line = start.location.line.saturating_add(breaks);
        let column = width.saturating_add(if breaks == 0 { start.location.column } else { 1 });
        let is_usable = self.len != Self::LOST.len && offset <= target;
        is_usable.then_some(Counted { offset, location: Location { line, column } })
    }
}
