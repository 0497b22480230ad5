//! What the crate needs of its two kinds of input.

use crate::util::utf8::is_continuation;

/// Seals [`Source`](crate::Source), and holds what the crate needs of it.
pub trait Text {
    const IS_UTF8: bool;

    /// Whichever of the two is of this kind.
    fn either<'a>(text: &'a str, bytes: &'a [u8]) -> &'a Self;

    fn raw(&self) -> &[u8];

    fn can_split_at(&self, offset: usize) -> bool;

    fn to_utf8(&self) -> Option<&str>;

    /// `&self[start..end]`, in few instructions.
    fn between(&self, start: usize, end: usize) -> &Self;

    /// `&self[start..]`.
    fn after(&self, start: usize) -> &Self;
}

impl Text for str {
    const IS_UTF8: bool = true;

    #[inline(always)]
    fn either<'a>(text: &'a str, _: &'a [u8]) -> &'a Self {
        text
    }

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn can_split_at(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline]
    fn to_utf8(&self) -> Option<&str> {
        Some(self)
    }

    #[inline(always)]
    fn between(&self, start: usize, end: usize) -> &Self {
        substring(self, start, end)
    }

    #[inline(always)]
    fn after(&self, start: usize) -> &Self {
        &self[start..]
    }
}

impl Text for [u8] {
    const IS_UTF8: bool = false;

    #[inline(always)]
    fn either<'a>(_: &'a str, bytes: &'a [u8]) -> &'a Self {
        bytes
    }

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self
    }

    #[inline]
    fn can_split_at(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline]
    fn to_utf8(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }

    #[inline(always)]
    fn between(&self, start: usize, end: usize) -> &Self {
        &self[start..end]
    }

    #[inline(always)]
    fn after(&self, start: usize) -> &Self {
        &self[start..]
    }
}

/// `&text[start..end]`. Indexing tests each bound against both ends of the text before it looks at
/// a byte; this leaves the ends to a rare path.
#[inline(always)]
fn substring(text: &str, start: usize, end: usize) -> &str {
    let bytes = text.as_bytes();
    let is_inside = start <= end && end < bytes.len();
    if is_inside && !is_continuation(bytes[end]) && !is_continuation(bytes[start]) {
        let piece =
            core::ptr::slice_from_raw_parts(bytes.as_ptr().wrapping_add(start), end - start);
        // SAFETY: both bounds are below the length. Neither is at a continuation byte, so both are at
        // the start of a character.
        return unsafe { &*(piece as *const str) };
    }
    substring_at_end(text, start, end)
}

#[cold]
#[inline]
fn substring_at_end(text: &str, start: usize, end: usize) -> &str {
    text.get(start..end).unwrap_or_default()
}
