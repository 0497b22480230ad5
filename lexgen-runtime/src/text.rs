//! What the crate needs of its two kinds of input.

/// Seals [`Source`](crate::Source), and holds what the crate needs of it.
pub trait Text {
    const IS_UTF8: bool;

    #[cfg(feature = "alloc")]
    type Buffer: crate::stream::Buffer<Self>;

    fn empty<'a>() -> &'a Self;

    fn raw(&self) -> &[u8];

    fn can_split_at(&self, offset: usize) -> bool;

    fn to_utf8(&self) -> Option<&str>;

    /// `&self[start..end]`, in few instructions.
    fn between(&self, start: usize, end: usize) -> &Self;
}

impl Text for str {
    const IS_UTF8: bool = true;

    #[cfg(feature = "alloc")]
    type Buffer = crate::stream::Decoder;

    #[inline]
    fn empty<'a>() -> &'a Self {
        ""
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
        crate::raw::substring(self, start, end)
    }
}

impl Text for [u8] {
    const IS_UTF8: bool = false;

    #[cfg(feature = "alloc")]
    type Buffer = alloc::vec::Vec<u8>;

    #[inline]
    fn empty<'a>() -> &'a Self {
        &[]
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
}

pub(crate) const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// Where the first token of `input` may start.
#[inline(always)]
pub(crate) fn first_offset(input: &[u8], skip_bom: bool) -> usize {
    if skip_bom && input.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}

/// The length of the character that starts with `lead`.
#[inline(always)]
pub const fn char_len(lead: u8) -> usize {
    1 + (lead >= 0xC0) as usize + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

#[inline(always)]
pub(crate) const fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}
