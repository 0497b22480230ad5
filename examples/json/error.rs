//! One error type serves the lexer and the parser.

#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    /// In bytes from the start of the document.
    pub offset: usize,
    pub cause: Box<str>,
}

impl Error {
    pub fn new(offset: usize, cause: impl Into<Box<str>>) -> Self {
        Self { offset, cause: cause.into() }
    }
}
