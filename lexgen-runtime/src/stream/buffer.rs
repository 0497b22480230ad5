//! The bytes that a stream holds: as they came for `[u8]`, and checked for `str`.

use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;

use crate::raw;

/// Capacity beyond this is given back once a long token has passed.
const ROOMY: usize = 1 << if usize::BITS > 16 { 20 } else { 12 };

pub trait Buffer<S: ?Sized>: Default {
    fn push(&mut self, bytes: &[u8]);

    /// No more will be pushed.
    #[inline]
    fn finish(&mut self) {}

    fn text(&self) -> &S;

    /// Drops the first `bytes` of the text, which hold no invalid sequence still to be reported.
    fn discard(&mut self, bytes: usize);

    /// Where the next invalid sequence starts.
    #[inline]
    fn barrier(&self) -> Option<usize> {
        None
    }

    #[inline]
    fn pass_barrier(&mut self) {}
}

impl Buffer<[u8]> for Vec<u8> {
    #[inline]
    fn push(&mut self, bytes: &[u8]) {
        self.extend_from_slice(bytes);
    }

    #[inline]
    fn text(&self) -> &[u8] {
        self
    }

    #[inline]
    fn discard(&mut self, bytes: usize) {
        self.drain(..bytes);
        self.shrink_to(ROOMY.max(4 * self.len()));
    }
}

/// Each invalid sequence is held as a non-word character of its length, so offsets stay right.
#[derive(Default)]
pub struct Decoder {
    text: String,
    /// The start of a character whose other bytes have not come.
    partial: Vec<u8>,
    barriers: VecDeque<usize>,
}

impl Decoder {
    /// Appends `bytes`, but keeps back a character that they end in the middle of.
    #[inline]
    fn decode(&mut self, mut bytes: &[u8]) {
        if raw::push_utf8(&mut self.text, bytes) {
            return;
        }
        loop {
            let error = match str::from_utf8(bytes) {
                Ok(text) => return self.text.push_str(text),
                Err(error) => error,
            };
            let (valid, rest) = bytes.split_at(error.valid_up_to());
            self.text.push_str(str::from_utf8(valid).unwrap_or_default());
            let Some(len) = error.error_len() else { return self.partial.extend_from_slice(rest) };
            self.push_invalid(len);
            bytes = &rest[len..];
        }
    }

    #[inline]
    fn push_invalid(&mut self, len: usize) {
        self.barriers.push_back(self.text.len());
        self.text.push(['\u{1A}', '\u{BF}', '\u{FFFD}'][len - 1]);
    }
}

impl Buffer<str> for Decoder {
    #[inline]
    fn push(&mut self, mut bytes: &[u8]) {
        while !self.partial.is_empty()
            && let [byte, rest @ ..] = bytes
        {
            let mut joined = core::mem::take(&mut self.partial);
            joined.push(*byte);
            self.decode(&joined);
            bytes = rest;
        }
        // Most chunks of non-ASCII text end inside a character; this spares them a second check.
        let last_start = bytes.iter().rposition(|&byte| !crate::text::is_continuation(byte));
        let (head, tail) = bytes.split_at(last_start.unwrap_or(0));
        self.decode(head);
        if !self.partial.is_empty() && !tail.is_empty() {
            self.finish();
        }
        self.decode(tail);
    }

    #[inline]
    fn finish(&mut self) {
        if !self.partial.is_empty() {
            self.push_invalid(self.partial.len());
            self.partial.clear();
        }
    }

    #[inline]
    fn text(&self) -> &str {
        &self.text
    }

    #[inline]
    fn discard(&mut self, bytes: usize) {
        self.text.drain(..bytes);
        self.text.shrink_to(ROOMY.max(4 * self.text.len()));
        self.barriers.iter_mut().for_each(|barrier| *barrier -= bytes);
    }

    #[inline]
    fn barrier(&self) -> Option<usize> {
        self.barriers.front().copied()
    }

    #[inline]
    fn pass_barrier(&mut self) {
        self.barriers.pop_front();
    }
}
