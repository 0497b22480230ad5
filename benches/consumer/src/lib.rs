//! What every measured lexer feeds. The consumers are macros, so that each generator gets the same
//! code, compiled beside its lexer as it would be in a user's crate.

pub mod bulk;
pub mod jobs;
pub mod json;
mod parser;
pub mod real;
pub mod shared;

use std::hash::{Hash, Hasher};
use std::ops::Range;

/// A lexer with its consumer.
pub type Fold = fn(&str) -> Digest;

/// A summary of a token sequence. `peers/templates/digest.h` is its twin in C.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Digest {
    /// Depends on the kind, span and order of the tokens.
    pub hash: u64,
    pub tokens: u64,
    pub errors: u64,
}

impl Digest {
    #[inline(always)]
    pub fn token(&mut self, kind: u32, span: Range<usize>) {
        self.word(kind as u64 ^ (span.start as u64) << 10 ^ (span.end as u64) << 37);
    }

    /// Folds in one token that is already reduced to a word.
    #[inline(always)]
    pub fn word(&mut self, word: u64) {
        self.hash = (self.hash.rotate_left(5) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.tokens += 1;
    }

    /// Combines the digests of separate inputs.
    pub fn then(self, next: Self) -> Self {
        Self {
            hash: self.hash.rotate_left(5) ^ next.hash,
            tokens: self.tokens + next.tokens,
            errors: self.errors + next.errors,
        }
    }
}

/// The number of a token's variant.
#[inline(always)]
pub fn kind<T>(token: &T) -> u32 {
    struct Last(u64);

    impl Hasher for Last {
        #[inline(always)]
        fn write(&mut self, bytes: &[u8]) {
            let mut word = [0; 8];
            word[..bytes.len()].copy_from_slice(bytes);
            self.0 = u64::from_ne_bytes(word);
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }

    let mut last = Last(0);
    std::mem::discriminant(token).hash(&mut last);
    last.0 as u32
}

/// Runs a lexer to its end and gives the [`Digest`] of its tokens.
#[macro_export]
macro_rules! fold {
    ($lexer:expr) => {{
        let mut lexer = $lexer;
        let mut digest = $crate::Digest::default();
        while let Some(token) = lexer.next() {
            match token {
                Ok(token) => digest.token(token as u32, lexer.span()),
                Err(_) => digest.errors += 1,
            }
        }
        digest
    }};
}
