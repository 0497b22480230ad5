//! All of the crate's `unsafe`. Every item is safe to call with any arguments.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod avx512;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod cpuid;
#[allow(dead_code, reason = "what is used depends on the target and the features")]
mod instructions;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod simd128;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(lexgen_portable, allow(dead_code))]
mod sse2;

use core::mem::{ManuallyDrop, MaybeUninit};

use crate::text::{Text, is_continuation};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use avx2::Avx2;
#[cfg(feature = "alloc")]
pub(crate) use instructions::{Classifier, Job};
#[cfg(feature = "alloc")]
pub use instructions::{Instructions, LANE_TABLES};
#[cfg(not(lexgen_portable))]
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) use neon::Register;
#[cfg(not(lexgen_portable))]
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) use simd128::Register;
#[cfg(not(lexgen_portable))]
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use sse2::Register;

/// The `N` bytes at `pos`, if there are so many. Unlike `get`, this is one comparison in a loop.
#[inline(always)]
pub(crate) fn chunk<const N: usize>(input: &[u8], pos: usize) -> Option<&[u8; N]> {
    if pos < input.len().saturating_sub(const { N - 1 }) {
        // SAFETY: `pos + N <= input.len()` was just checked, and bytes need no alignment.
        Some(unsafe { &*input.as_ptr().add(pos).cast::<[u8; N]>() })
    } else {
        None
    }
}

/// What the shortcuts at a token's start read: a first byte and sixteen more.
pub type Window = [u8; 17];

/// An input, with the bound of its shortcuts worked out once.
pub struct Quick<'a, S: ?Sized = [u8]> {
    text: &'a S,
    /// Invariant: a whole window lies in `text` at every position below this.
    limit: usize,
}

impl<S: ?Sized> Clone for Quick<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Quick<'_, S> {}

impl<'a, S: Text + ?Sized> Quick<'a, S> {
    /// If it is not `open`, there is no window anywhere.
    #[inline(always)]
    pub(crate) fn new(text: &'a S, open: bool) -> Self {
        let limit = text.raw().len().saturating_sub(size_of::<Window>() - 1);
        Self { text, limit: if open { limit } else { 0 } }
    }

    #[inline(always)]
    pub(crate) fn text(self) -> &'a S {
        self.text
    }

    /// The limit carries over, as `Text` is sealed and gives the same bytes each time.
    #[inline(always)]
    pub(crate) fn bytes(self) -> Quick<'a> {
        Quick { text: self.text.raw(), limit: self.limit }
    }
}

impl<'a> Quick<'a> {
    /// The whole input, or nothing if there is no window.
    #[inline(always)]
    pub(crate) fn input(self) -> &'a [u8] {
        if self.limit == 0 { &[] } else { self.text }
    }

    /// The byte before `pos`, unless that is the start.
    #[inline(always)]
    pub fn byte_before(self, pos: usize) -> Option<u8> {
        self.text.get(pos.wrapping_sub(1)).copied()
    }

    #[inline(always)]
    pub fn window(self, pos: usize) -> Option<&'a Window> {
        if pos < self.limit {
            // SAFETY: by the invariant on `limit`, which only `new` works out. Bytes need no alignment.
            Some(unsafe { &*self.text.as_ptr().add(pos).cast::<Window>() })
        } else {
            None
        }
    }
}

/// One of `values`; the rest are forgotten. Given a constant array, the optimiser reads the value
/// straight from that, which it does for no safe way of moving out of an array.
#[inline(always)]
pub fn pick<T, const N: usize>(values: [T; N], index: u32) -> T {
    let values = ManuallyDrop::new(values);
    let source: *const T = &values[index as usize];
    // SAFETY: `source` comes from a reference, and the array is neither dropped nor used again.
    let mut value = MaybeUninit::new(unsafe { source.read() });
    // The bytes after a one-byte tag stay in a register only if they are once read as a number.
    // Otherwise each move of the token copies them in overlapping halves, and stalls.
    if size_of::<T>() > size_of::<Word>() {
        // SAFETY: both places have that many bytes, and `Word` holds any bytes as they are.
        unsafe {
            value
                .as_mut_ptr()
                .cast::<Word>()
                .write_unaligned(source.cast::<Word>().read_unaligned())
        }
    }
    // SAFETY: it holds the bytes of `*source`.
    unsafe { value.assume_init() }
}

type Word = MaybeUninit<usize>;

/// `&text[start..end]`. Indexing tests each bound against both ends of the text before it looks at
/// a byte; this leaves the ends to a rare path.
#[inline(always)]
pub(crate) fn substring(text: &str, start: usize, end: usize) -> &str {
    let bytes = text.as_bytes();
    if start <= end && end < bytes.len() && !is_continuation(bytes[end]) {
        // SAFETY: `start` is below the length, and so are both bounds of the range. Neither is at a
        // continuation byte, so both are at the start of a character.
        unsafe {
            if !is_continuation(*bytes.get_unchecked(start)) {
                return text.get_unchecked(start..end);
            }
        }
    }
    substring_at_end(text, start, end)
}

#[cold]
#[inline]
fn substring_at_end(text: &str, start: usize, end: usize) -> &str {
    text.get(start..end).unwrap_or_default()
}

/// Appends `bytes` if they are UTF-8. The standard check takes a branch for each character beyond
/// ASCII, which costs a stream more than lexing it.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn push_utf8(text: &mut alloc::string::String, bytes: &[u8]) -> bool {
    let is_valid = is_utf8(bytes);
    if is_valid {
        // SAFETY: `is_utf8` has checked each byte, and that no character is open at the end.
        text.push_str(unsafe { str::from_utf8_unchecked(bytes) });
    }
    is_valid
}

#[cfg(feature = "alloc")]
#[inline]
fn is_utf8(bytes: &[u8]) -> bool {
    const BLOCK: usize = 128;
    // Whether each byte but the first three may follow the three before it. Without a branch, the
    // compiler checks a vector of them at a time.
    let follow = |bytes: &[u8]| {
        let fours = bytes.iter().zip(&bytes[1..]).zip(&bytes[2..]).zip(&bytes[3..]);
        !fours.fold(false, |is_wrong, (((&a, &b), &c), &byte)| {
            is_wrong
                | ((byte & 0xC0 == 0x80) != ((a >= 0xF0) | (b >= 0xE0) | (c >= 0xC0)))
                | (byte & 0xFE == 0xC0)
                | (byte >= 0xF5)
                | (c == 0xE0) & (byte < 0xA0)
                | (c == 0xED) & (byte >= 0xA0)
                | (c == 0xF0) & (byte < 0x90)
                | (c == 0xF4) & (byte >= 0x90)
        })
    };
    let (Some(&[a, b, c]), Some(&[x, y, z])) = (bytes.first_chunk(), bytes.last_chunk()) else {
        return str::from_utf8(bytes).is_ok();
    };
    let mut blocks =
        (0..bytes.len() - 3).step_by(BLOCK).map(|at| &bytes[at..bytes.len().min(at + BLOCK + 3)]);
    follow(&[0, 0, 0, a, b, c])
        && follow(&[x, y, z, 0])
        && (bytes.is_ascii() || blocks.all(|block| block.is_ascii() || follow(block)))
}

/// Declares `Source::slice_unchecked`. Callers written for logos wrap it in a block, which would
/// draw a warning if it were safe.
#[cfg(feature = "logos")]
macro_rules! slice_unchecked {
    () => {
        /// As [`Self::slice`], for a range that is known to be right.
        ///
        /// # Safety
        /// None is needed: a wrong range panics.
        #[allow(unsafe_code)]
        #[inline]
        #[track_caller]
        unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
            self.slice(range).expect("the range passes the end of the input or splits a character")
        }
    };
}
#[cfg(feature = "logos")]
pub(crate) use slice_unchecked;

/// A type for each lifetime.
#[cfg(feature = "std")]
pub(crate) trait Family {
    type Of<'a>;
}

/// Lends `owner` to `attempt`, and gives it back if nothing borrowed comes out. The borrow checker
/// cannot yet accept a borrow that is returned on one path and ends on the other.
#[cfg(feature = "std")]
#[inline(always)]
pub(crate) fn lend<'a, O, F: Family>(
    owner: &'a mut O,
    attempt: impl for<'b> FnOnce(&'b mut O) -> Option<F::Of<'b>>,
) -> Result<F::Of<'a>, &'a mut O> {
    let pointer: *mut O = owner;
    // SAFETY: `pointer` comes from `owner`, which is exclusive for `'a` and is not used again.
    if let Some(borrowed) = attempt(unsafe { &mut *pointer }) {
        return Ok(borrowed);
    }
    // SAFETY: as above. `attempt` works for every lifetime, so only its result could have kept the
    // first borrow alive, and that was `None`.
    Err(unsafe { &mut *pointer })
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    /// The first and last byte of each range that UTF-8 treats alike.
    const EDGES: &[u8] = b"\x7F\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xEC\xED\xEE\xEF\xF0\xF1\xF3\xF4\xF5\xFF";

    #[test]
    fn utf8_is_judged_as_the_standard_library_does_at_both_ends_and_across_blocks() {
        for number in 0..EDGES.len().pow(4) {
            let four =
                [0, 1, 2, 3].map(|place| EDGES[number / EDGES.len().pow(place) % EDGES.len()]);
            let mut text = [b'a'; 140];
            let at = 124 + number % 8;
            text[at..at + 4].copy_from_slice(&four);
            for bytes in [&four[..3], &four, &text[at..at + 5], &text[at - 1..at + 4], &text] {
                assert_eq!(super::is_utf8(bytes), str::from_utf8(bytes).is_ok(), "{bytes:X?}");
            }
        }
    }
}
