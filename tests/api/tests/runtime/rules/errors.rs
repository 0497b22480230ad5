//! The default error, users' own, and the byte-order mark.

use std::num::ParseIntError;

use lexgen_runtime::ErrorKind::{self, *};
use lexgen_runtime::{Error, Lexer, Span};

use crate::support::spans;

/// Lexes an unmatched character, a refusal, a callback's own error and a number out of range.
macro_rules! errors_with {
    ($($option:tt)*) => {{
        #[derive(Lexer, Debug)]
        #[lexer($($option)*)]
        enum Token {
            #[token("r", |_| false)]
            #[token("o", |_| Err::<(), _>('o'))]
            Refused,
            #[regex("[0-9]+")]
            Int(#[allow(dead_code)] u8),
        }
        Token::lexer("éro256").map(Result::unwrap_err).collect::<Vec<_>>()
    }};
}

#[test]
fn the_default_error_has_a_kind_a_span_and_a_message() {
    let errors = errors_with!(skip " ");
    let parts: Vec<_> = errors.iter().map(|error| (error.kind(), error.span())).collect();
    assert_eq!(
        parts,
        [(NoMatch, 0..2), (Rejected, 2..3), (Rejected, 3..4), (InvalidPayload, 4..7)]
    );
    let boxed: Box<dyn std::error::Error> = errors[3].clone().into();
    assert_eq!(boxed.to_string(), "invalid or out-of-range value at byte 4");
    assert_eq!(format!("{:?}", errors[0]), "Error { kind: NoMatch, span: 0..2 }");
}

#[test]
fn an_error_type_with_only_default_uses_that() {
    #[derive(Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Blank,
        Own,
    }
    impl From<char> for Fault {
        fn from(_: char) -> Self {
            Self::Own
        }
    }
    assert_eq!(errors_with!(error = Fault), [Fault::Blank, Fault::Blank, Fault::Own, Fault::Blank]);
}

#[derive(Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Blank,
    Converted(ErrorKind, Span),
    Made(ErrorKind, String),
    Own(char),
    Number,
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Converted(error.kind(), error.span())
    }
}

impl From<char> for Fault {
    fn from(own: char) -> Self {
        Self::Own(own)
    }
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn conversions_come_before_default() {
    use Fault::*;
    assert_eq!(
        errors_with!(error = Fault),
        [Converted(NoMatch, 0..2), Converted(Rejected, 2..3), Own('o'), Number]
    );
}

#[test]
fn the_error_callback_makes_every_error_that_has_no_cause_of_its_own() {
    use Fault::*;
    assert_eq!(
        errors_with!(error(Fault, |lex| Made(lex.error_kind(), lex.slice().into()))),
        [Made(NoMatch, "é".into()), Made(Rejected, "r".into()), Own('o'), Number]
    );
}

#[test]
fn only_a_leading_mark_is_skipped_or_named() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Strict {
        #[token("a")]
        A,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip_bom)]
    enum Lenient {
        #[token("a")]
        A,
    }
    let text = "\u{FEFF}a\u{FEFF}";
    assert_eq!(
        spans(Strict::lexer(text)),
        [(Err(ByteOrderMark), 0..3), (Ok(Strict::A), 3..4), (Err(NoMatch), 4..7)]
    );
    assert!(Strict::lexer(text).next().unwrap().unwrap_err().to_string().contains("skip_bom"));
    assert_eq!(spans(Lenient::lexer(text)), [(Ok(Lenient::A), 3..4), (Err(NoMatch), 4..7)]);
    assert_eq!(spans(Lenient::lexer("\u{FEFF}\u{FEFF}")), [(Err(NoMatch), 3..6)]);

    let mut lex = Lenient::lexer(text);
    lex.next();
    assert_eq!(lex.location().to_string(), "1:1");
}
