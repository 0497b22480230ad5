//! The condition of a run-time rule.

use alloc::boxed::Box;
use core::fmt;
use core::panic::AssertUnwindSafe;

use crate::{Location, Source, Span};

/// A match that [a condition](super::Builder::when) is asked about.
pub struct Candidate<'a, S: Source + ?Sized = str> {
    pub(super) slice: &'a S,
    pub(super) span: Span,
    pub(super) locate: &'a dyn Fn() -> Location,
}

impl<'a, S: Source + ?Sized> Candidate<'a, S> {
    /// Its text.
    pub fn slice(&self) -> &'a S {
        self.slice
    }

    /// Its byte offsets.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The line and column at which it starts.
    pub fn location(&self) -> Location {
        (self.locate)()
    }
}

impl<S: Source + ?Sized> fmt::Debug for Candidate<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Candidate")
            .field("span", &self.span)
            .field("slice", &self.slice)
            .finish_non_exhaustive()
    }
}

/// A grammar is unwind-safe if its kinds are, and a condition is only ever called through `&`.
pub(super) type Condition<S> =
    AssertUnwindSafe<Box<dyn Fn(&Candidate<'_, S>) -> bool + Send + Sync>>;
