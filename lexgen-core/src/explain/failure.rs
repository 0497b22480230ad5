//! What a lexer notes of an error. It is little, as every lexer pays for it and few explain.

use crate::ErrorKind;
use crate::modes::Opener;

/// `W` holds a callback's words. Offsets are into the text at hand, but for an opener's.
#[derive(Clone, Copy)]
pub(crate) struct Failure<W> {
    pub kind: ErrorKind,
    pub start: usize,
    pub end: usize,
    pub cause: Cause<W>,
}

#[derive(Clone, Copy)]
pub(crate) enum Cause<W> {
    /// No rule of `mode` matches at `start`, which is after any prefix.
    Attempt {
        start: usize,
        mode: u8,
    },
    Opener(Opener),
    Words(W),
    Other,
}

impl<W: AsRef<str>> Failure<W> {
    #[inline]
    pub fn borrowed(&self) -> Failure<&str> {
        self.with_words(|words| words)
    }

    #[inline]
    pub fn with_words<'a, V>(&'a self, keep: impl FnOnce(&'a str) -> V) -> Failure<V> {
        let cause = match self.cause {
            Cause::Attempt { start, mode } => Cause::Attempt { start, mode },
            Cause::Opener(opener) => Cause::Opener(opener),
            Cause::Words(ref words) => Cause::Words(keep(words.as_ref())),
            Cause::Other => Cause::Other,
        };
        Failure { kind: self.kind, start: self.start, end: self.end, cause }
    }
}

#[cfg(feature = "alloc")]
impl<W> Failure<W> {
    /// Follows a stream that drops the first `bytes` of its buffer, unless the error is among those.
    #[inline]
    pub fn shifted(mut self, bytes: usize) -> Option<Self> {
        (self.start, self.end) = (self.start.checked_sub(bytes)?, self.end - bytes);
        if let Cause::Attempt { start, .. } = &mut self.cause {
            *start -= bytes;
        }
        Some(self)
    }
}

/// The start of a callback's message. With its length and a tag it fills twelve words.
#[derive(Clone, Copy)]
pub(crate) struct Words {
    bytes: [u8; 94],
    len: u8,
}

impl Words {
    #[inline]
    pub fn new(text: &str) -> Self {
        let mut bytes = [0; 94];
        let mark = if text.len() > bytes.len() { "…" } else { "" };
        let most = text.len().min(bytes.len() - mark.len());
        let kept = (0..=most).rfind(|&len| text.is_char_boundary(len)).unwrap_or(0);
        bytes[..kept].copy_from_slice(&text.as_bytes()[..kept]);
        bytes[kept..kept + mark.len()].copy_from_slice(mark.as_bytes());
        Self { bytes, len: (kept + mark.len()) as u8 }
    }
}

impl AsRef<str> for Words {
    #[inline]
    fn as_ref(&self) -> &str {
        str::from_utf8(&self.bytes[..self.len.into()]).unwrap_or_default()
    }
}
