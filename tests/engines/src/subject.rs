//! A lexer under test, and the ways to run one.

use std::io::Read;

use crate::{Cutting, Sink};

/// One grammar on one engine.
pub trait Subject {
    /// Names the engine in a failure.
    fn engine(&self) -> String;
    fn lex(&self, input: &[u8], allowance: Option<usize>, sink: &mut Sink);
    /// An engine without `tokenize` just lexes.
    fn tokenize(&self, input: &[u8], sink: &mut Sink) {
        self.lex(input, None, sink);
    }
    /// An engine without a cursor just lexes.
    fn peek(&self, input: &[u8], sink: &mut Sink) {
        self.lex(input, None, sink);
    }
    fn search(&self, input: &[u8], sink: &mut Sink);
    /// `read` delivers `input`.
    fn stream(&self, read: &mut dyn Read, input: &[u8], sink: &mut Sink);
    /// Goes on with a clone after each read. An engine without this just streams.
    fn saved(&self, read: &mut dyn Read, input: &[u8], sink: &mut Sink) {
        self.stream(read, input, sink);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// `lexer`, as users call it.
    Whole,
    /// `lexer`, with the guard taking over after this many bytes of overrun.
    Guarded(usize),
    /// `tokenize`.
    Bulk,
    /// `cursor`.
    Cursor,
    /// `find_iter`.
    Search,
    /// `from_reader`.
    Stream(Cutting),
    /// `push_lexer` of a run-time grammar, cloned at each cut.
    Saved(Cutting),
}

/// The input of a `str` grammar.
pub fn text(input: &[u8]) -> &str {
    str::from_utf8(input).expect("the input of a str grammar is UTF-8")
}

/// The input of a `[u8]` grammar.
pub fn bytes(input: &[u8]) -> &[u8] {
    input
}
