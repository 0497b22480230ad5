//! What several topics need.

pub mod heap;

use std::fmt::Debug;

use lexgen_runtime::{Error, ErrorKind, Lexable, Lexer, Span};

/// The items, with each error reduced to its kind.
pub fn kinds<T>(items: impl Iterator<Item = Result<T, Error>>) -> Vec<Result<T, ErrorKind>> {
    items.map(|item| item.map_err(|error| error.kind())).collect()
}

/// As [`kinds`], with spans. An error's own span must be the lexer's.
pub fn spans<'s, T: Lexable<'s, Error = Error>>(
    lexer: Lexer<'s, T>,
) -> Vec<(Result<T, ErrorKind>, Span)> {
    let reduce = |(item, span): (Result<T, Error>, Span)| {
        assert!(item.as_ref().err().is_none_or(|error| error.span() == span));
        (item.map_err(|error| error.kind()), span)
    };
    lexer.spanned().map(reduce).collect()
}

/// Each item with its span and location, as text that outlives a stream's buffer.
pub fn transcript<'s, T: Lexable<'s, Error: Debug> + Debug>(mut lex: Lexer<'s, T>) -> Vec<String> {
    std::iter::from_fn(|| Some(format!("{:?} {:?} {}", lex.next()?, lex.span(), lex.location())))
        .collect()
}

/// Up to `most` of `pieces`, drawn at random.
pub fn random_text(rng: &mut fastrand::Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}
