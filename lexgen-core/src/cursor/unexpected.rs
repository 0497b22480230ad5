//! The error of a cursor that did not find the token that it expected.

use core::fmt;

use crate::lexeme::Span;
use crate::lexer::token::Item;
use crate::{Lexable, Location};

/// The error of [`Cursor::expect`](crate::Cursor::expect).
///
/// Its message starts with the line and column. It shows tokens by `Debug`, or with `#[lexer(display)]` as
/// they are written.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unexpected<T, E = crate::Error> {
    /// The token that was asked for.
    pub expected: T,
    /// The next item, or `None` at the end of the input.
    pub found: Option<Result<T, E>>,
    /// The span of `found`.
    pub span: Span,
    /// The line and column at which `found` starts.
    pub location: Location,
    /// Those of `expected` and `found`, as the impl of `Display` has no bound by which to get them.
    labels: [Option<&'static str>; 2],
}

impl<T, E> Unexpected<T, E> {
    pub(crate) fn new<'s>(
        expected: T,
        found: Option<Item<'s, T>>,
        span: Span,
        location: Location,
    ) -> Self
    where
        T: Lexable<'s, Error = E>,
    {
        let token = found.as_ref().and_then(|item| item.as_ref().ok());
        let labels = [T::__label(&expected), token.and_then(T::__label)];
        // One label for both says nothing of how they differ, as `Debug` does.
        let labels = if labels[0] == labels[1] { [None; 2] } else { labels };
        Self { expected, found, span, location, labels }
    }
}

impl<T: fmt::Debug, E: fmt::Debug> fmt::Debug for Unexpected<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Unexpected");
        fields.field("expected", &self.expected).field("found", &self.found);
        fields.field("span", &self.span).field("location", &self.location).finish()
    }
}

impl<T: fmt::Debug, E: fmt::Display> fmt::Display for Unexpected<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: expected ", self.location)?;
        show(f, &self.expected, self.labels[0])?;
        f.write_str(", found ")?;
        match &self.found {
            Some(Ok(token)) => show(f, token, self.labels[1]),
            Some(Err(error)) => write!(f, "an error: {error}"),
            None => f.write_str("the end of the input"),
        }
    }
}

/// A literal such as a line break is escaped, so that the message stays one line.
fn show(f: &mut fmt::Formatter<'_>, token: &impl fmt::Debug, label: Option<&str>) -> fmt::Result {
    match label {
        Some(label) if label.contains(char::is_control) => write!(f, "`{}`", label.escape_debug()),
        Some(label) => write!(f, "`{label}`"),
        None => write!(f, "{token:?}"),
    }
}

impl<T: fmt::Debug, E: fmt::Debug + fmt::Display> core::error::Error for Unexpected<T, E> {}
