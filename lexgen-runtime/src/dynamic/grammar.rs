//! A built grammar, and the lexers that it makes.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use std::io::Read;

use super::rule::Program;
use super::{Builder, Diagnostic, FindIter, Lexer, ReadLexer};
use crate::{Source, stream};

/// How a run-time grammar finds its matches. All give the same tokens in linear time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The whole DFA, built in advance: the fastest.
    Dfa,
    /// A DFA built as the input asks for it, in a bounded cache.
    Lazy,
    /// NFA simulation: the slowest, with no cache to thrash.
    Nfa,
}

/// Rules ready to lex with, yielding clones of `K`. `S` is `str` or `[u8]`.
///
/// It is `Send + Sync` if `K` is.
pub struct Grammar<K, S: Source + ?Sized = str> {
    pub(super) program: Program,
    pub(super) kinds: Vec<K>,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) source: PhantomData<fn(&S)>,
}

impl<K> Grammar<K> {
    /// Starts a grammar for `str` input.
    pub fn builder() -> Builder<K> {
        Builder::new()
    }
}

impl<K> Grammar<K, [u8]> {
    /// Starts a grammar for `[u8]` input. In its patterns, `(?-u)` makes classes match single bytes.
    pub fn byte_builder() -> Builder<K, [u8]> {
        Builder::new()
    }
}

impl<K, S: Source + ?Sized> Grammar<K, S> {
    /// An iterator over the tokens of `text`.
    pub fn lexer<'s>(&self, text: &'s S) -> Lexer<'_, 's, K, S> {
        Lexer { grammar: self, inner: crate::Lexer::with_extras(text, &self.program) }
    }

    /// An iterator over the matches in `text`, which passes over what no rule matches.
    pub fn find_iter<'s>(&self, text: &'s S) -> FindIter<'_, 's, K, S> {
        FindIter { kinds: &self.kinds, inner: crate::FindIter::new(self.lexer(text).inner) }
    }

    /// A lexer over `reader`.
    pub fn from_reader<R: Read>(&self, reader: R) -> ReadLexer<'_, K, R, S> {
        ReadLexer {
            kinds: &self.kinds,
            inner: stream::ReadLexer::with_extras(reader, &self.program),
        }
    }

    /// The engine that its lexers start with.
    pub fn engine(&self) -> Engine {
        match &self.program.shared.lazy {
            None => Engine::Dfa,
            Some(lazy) if lazy.simulates => Engine::Nfa,
            Some(_) => Engine::Lazy,
        }
    }

    /// Rules that can never win, and modes that are never entered.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl<K: fmt::Debug, S: Source + ?Sized> fmt::Debug for Grammar<K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar")
            .field("kinds", &self.kinds)
            .field("engine", &self.engine())
            .finish_non_exhaustive()
    }
}
