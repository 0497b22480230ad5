//! Making an error, and explaining it later.

use crate::explain::failure::{Cause, Failure, Words};
use crate::explain::scene::{Anchors, Scene};
use crate::explain::{Explainer, Explanation};
use crate::location::Counted;
use crate::modes::Modes;
use crate::raw::Text;
use crate::scan::Engine;
use crate::util::utf8::first_offset;
use crate::{ErrorKind, Lexable, Lexer};

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Describes the latest error, whatever its type. It works in the callback of
    /// `#[lexer(error(T, callback))]` too.
    ///
    /// Where no rule matched, it reads again all that the failed attempt read. It allocates only
    /// for `engine = lazy`.
    #[inline]
    pub fn explain(&self) -> Explanation<'_> {
        self.explain_with(T::__explainer())
    }

    #[inline]
    pub(crate) fn explain_with<'a>(&'a self, explainer: Option<Explainer<'a>>) -> Explanation<'a> {
        let mut scene = self.scene();
        scene.known = Counted { offset: self.token.start, location: self.location() };
        Explanation::new(self.failure.as_ref().map(Failure::borrowed), &scene, explainer)
    }

    /// The text around the errors so far. Nothing is counted for it.
    #[inline]
    pub(crate) fn scene(&self) -> Scene<'s> {
        let input = self.at_hand().raw();
        let whole = || {
            let start = first_offset(input, self.scanner.engine.passes_mark());
            (input.len(), Anchors::at(Counted::origin(start)))
        };
        let (visible, anchors) = self.refill.map_or_else(whole, |refill| refill.surroundings());
        Scene {
            input,
            visible,
            is_utf8: T::Source::IS_UTF8,
            base: self.token.base,
            known: anchors.origin,
            anchors,
        }
    }

    /// The user's error for the current span.
    #[inline]
    pub(crate) fn fail(&mut self, kind: ErrorKind) -> T::Error {
        let kind = self.fault_behind(kind);
        self.fail_for(kind, Cause::Other)
    }

    #[inline]
    pub(crate) fn fail_for(&mut self, kind: ErrorKind, cause: Cause<Words>) -> T::Error {
        self.record(kind, cause);
        self.error_of(kind)
    }

    /// The same for an error that has been recorded.
    #[inline]
    pub(crate) fn error_of(&mut self, kind: ErrorKind) -> T::Error {
        self.error_kind = kind;
        T::__error(self, kind)
    }

    #[inline]
    pub(crate) fn record(&mut self, kind: ErrorKind, cause: Cause<Words>) {
        self.failure = Some(Failure { kind, start: self.token.start, end: self.token.end, cause });
    }

    /// Records that a callback has returned an error with these `words`, and gives its kind.
    #[cold]
    #[inline]
    pub(crate) fn record_rejection(&mut self, words: Option<&str>) -> ErrorKind {
        let kind = self.fault_behind(ErrorKind::Rejected);
        self.record(kind, words.map_or(Cause::Other, |words| Cause::Words(Words::new(words))));
        kind
    }

    /// The default error cannot hold a callback's own, so that of `pop_mode()?` is made again.
    #[inline]
    fn fault_behind(&mut self, kind: ErrorKind) -> ErrorKind {
        if kind == ErrorKind::Rejected {
            self.scanner.modes.take_fault().unwrap_or(kind)
        } else {
            kind
        }
    }
}
