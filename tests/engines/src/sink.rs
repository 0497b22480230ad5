//! Collects what an engine yields.

use std::ops::Range;

use lexgen_runtime::{Error, ErrorKind};
use lexgen_test_support::{Fault, Item};

pub struct Sink {
    pub(crate) items: Vec<Item>,
    limit: usize,
}

impl Sink {
    /// Only an unclosed mode and the end token are empty, so the input bounds the count of items.
    pub fn for_input(input: &[u8]) -> Self {
        Self { items: Vec::new(), limit: input.len() + 2 }
    }

    pub fn push(&mut self, token: Result<usize, Error>, span: Range<usize>) {
        assert!(self.items.len() < self.limit, "the lexer does not stop");
        let token = token.map_err(|error| fault(&error));
        self.items.push(Item { token, span });
    }

    pub fn push_streamed(&mut self, token: Result<usize, Error>, span: Range<u64>) {
        self.push(token, span.start as usize..span.end as usize);
    }
}

fn fault(error: &Error) -> Fault {
    const KINDS: [(ErrorKind, Fault); 8] = [
        (ErrorKind::NoMatch, Fault::NoMatch),
        (ErrorKind::ByteOrderMark, Fault::ByteOrderMark),
        (ErrorKind::Rejected, Fault::Rejected),
        (ErrorKind::InvalidPayload, Fault::InvalidPayload),
        (ErrorKind::UnmatchedPop, Fault::UnmatchedPop),
        (ErrorKind::ModeOverflow, Fault::ModeOverflow),
        (ErrorKind::UnclosedMode, Fault::UnclosedMode),
        (ErrorKind::InvalidUtf8, Fault::InvalidUtf8),
    ];
    let known = KINDS.iter().find(|(kind, _)| *kind == error.kind());
    known.unwrap_or_else(|| panic!("an error of an unknown kind: {error}")).1
}
