//! Facts about UTF-8.

pub(crate) use lexgen_format::look::BYTE_ORDER_MARK;

/// Where the first token of `input` may start.
#[inline(always)]
pub(crate) fn first_offset(input: &[u8], passes_mark: bool) -> usize {
    if passes_mark && input.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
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
