//! A built grammar.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::rule::Program;
use super::{Diagnostic, Engine};
use crate::Source;

/// Rules ready to lex with, yielding clones of `K`. `S` is `str` or `[u8]`.
///
/// It is `Send + Sync` if `K` is.
pub struct Grammar<K, S: Source + ?Sized = str> {
    pub(super) program: Program,
    pub(super) kinds: Vec<K>,
    /// The names of the modes, by their indices.
    pub(super) modes: Vec<String>,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) source: PhantomData<fn(&S)>,
}

impl<K, S: Source + ?Sized> Grammar<K, S> {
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
