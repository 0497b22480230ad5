//! Every way to name the runtime and its derives.

use lexgen_runtime::Lexer as Derive;
use lexgen_runtime::{self as runtime, Logos};

use crate::tokens;

#[derive(Debug, Derive, PartialEq, Eq)]
#[lexer(skip(" ", ::lexgen_runtime::skip))]
enum Renamed {
    #[regex("[a-z]+", |lex| format!("{}
  lexgen_runtime::{}", lex.slice(), size_of::<runtime::Skip>()))]
    Word(String),
    #[cfg(any())]
    Absent,
}

#[cfg(any())]
#[derive(Derive)]
#[lexer(modes(Only))]
enum Absent {}

mod moved {
    use super::*;

    #[derive(Logos)]
    #[derive(Debug, PartialEq, Eq)]
    #[logos(extras = logos::Span)]
    pub(super) enum Token {
        #[token(" ", logos::skip)] Blank, #[token("a")] #[token("b")] Letter,
    }
}

#[test]
fn all_lead_to_the_core() {
    #[derive(Debug, PartialEq, Eq, lexgen_runtime::Lexer)]
    enum Local {
        #[token("x")]
        X,
    }

    assert_eq!(tokens(" a"), [Some(Renamed::Word("a\n  lexgen_runtime::0".into()))]);
    assert_eq!(tokens("b ?"), [Some(moved::Token::Letter), None]);
    assert_eq!(tokens("x"), [Some(Local::X)]);
}
