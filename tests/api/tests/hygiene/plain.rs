//! A public enum written out in full, since many lints pass over what `macro_rules!` expands to.

use lexgen_runtime::Lexer;

/// A user's error.
#[derive(Debug, Default, PartialEq, Eq)]
pub enum Fault {
    /// No rule matched.
    #[default]
    Unknown,
    /// A number is out of range.
    Number,
}

impl From<std::num::ParseIntError> for Fault {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Number
    }
}

/// The tokens.
#[derive(Lexer, Debug, PartialEq, Eq)]
#[lexer(skip " +", error = Fault, modes(Code, Text), extras = bool)]
#[lexer(pending = |lex| std::mem::take(&mut lex.extras).then_some(Token::After))]
pub enum Token<'s> {
    /// A hashed keyword.
    #[token("let")]
    Let,
    /// A slice.
    #[regex(r"\p{XID_Start}+")]
    Name(&'s str),
    /// A parsed payload.
    #[regex("[0-9]+")]
    Int(u8),
    /// A closure and a path.
    #[regex("0x[0-9a-f]+", |lex| u8::from_str_radix(&lex.slice()[2..], 16))]
    #[regex("#+", length)]
    Made(u8),
    /// Groups.
    #[regex("@(?<line>[0-9]+)(?::(?<column>[0-9]+))?")]
    Place {
        /// Always there.
        line: u8,
        /// Sometimes there.
        column: Option<&'s str>,
    },
    /// Enters a mode.
    #[token("<", push = Text, |lex| lex.extras = true)]
    Open,
    /// Leaves it.
    #[token(">", mode = Text, pop)]
    Close,
    /// Comes from `pending`.
    After,
}

fn length<'s>(lex: &Lexer<'s, Token<'s>>) -> Option<u8> {
    lex.slice().len().try_into().ok()
}

/// Bytes, with the default error.
#[derive(Lexer, Debug, PartialEq, Eq)]
#[lexer(utf8 = false)]
#[cfg_attr(feature = "dynamic", lexer(engine = lazy))]
pub enum Bytes<'s> {
    /// Not UTF-8.
    #[regex(b"[\x80-\xFF]+")]
    High(&'s [u8]),
    /// Parsed.
    #[regex("[0-9]+")]
    Int(u8),
}

#[test]
fn text_is_lexed() {
    let found: Vec<_> = Token::lexer("let é 300 0xff ## @1 <>?").collect();
    let expected = [
        Ok(Token::Let),
        Ok(Token::Name("é")),
        Err(Fault::Number),
        Ok(Token::Made(255)),
        Ok(Token::Made(2)),
        Ok(Token::Place { line: 1, column: None }),
        Ok(Token::Open),
        Ok(Token::After),
        Ok(Token::Close),
        Err(Fault::Unknown),
    ];
    assert_eq!(found, expected);
}

#[test]
fn bytes_are_lexed() {
    let found: Vec<_> = Bytes::lexer(b"\xFF12").collect();
    assert_eq!(found, [Ok(Bytes::High(b"\xFF")), Ok(Bytes::Int(12))]);
}
