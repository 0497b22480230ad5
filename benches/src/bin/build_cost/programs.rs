//! The programs that are built around a token enum. Each reads the standard input into `text`.

use std::fmt::Write;

use grammars::emit::Derive;

/// How many places the parser takes a token from.
pub const SITES: usize = 200;

#[derive(Clone, Copy)]
pub enum Program {
    /// One loop over the tokens.
    Loop,
    /// A parser that calls the lexer's `next`.
    Next,
    /// A parser that calls `peek` and `next`, on the cursor or on logos's `Peekable`.
    Peek,
}

impl Program {
    pub fn source(self, derive: Derive) -> String {
        let is_logos = derive.name == Derive::LOGOS.name;
        match self {
            Self::Loop => main(
                "{ let (mut lexer, mut sum) = (Token::lexer(&text), 0);
                while let Some(token) = lexer.next() {
                    sum += token.map_or(0, |token| token as usize) ^ lexer.span().end;
                }
                sum }",
            ),
            Self::Next if is_logos => parser("logos::Lexer<'s, Token>", "", "next()"),
            Self::Next => parser("lexgen_runtime::Lexer<'s, Token>", "", "next()"),
            Self::Peek if is_logos => {
                parser("std::iter::Peekable<logos::Lexer<'s, Token>>", ".peekable()", PEEK)
            }
            Self::Peek => parser("lexgen_runtime::Cursor<'s, Token>", ".cursor()", PEEK),
        }
    }
}

const PEEK: &str = "peek().is_some_and(Result::is_ok).then(|| tokens.next()).flatten()";

/// A program that prints `value`.
pub fn main(value: &str) -> String {
    format!(
        r#"fn main() {{
            let text = std::io::read_to_string(std::io::stdin()).unwrap();
            println!("{{}}", {value});
        }}"#
    )
}

/// Functions that each `take` a token, and choose the next function by it.
fn parser(tokens: &str, adapter: &str, take: &str) -> String {
    let mut source = main(&format!("rule0(&mut Token::lexer(&text){adapter})"));
    _ = write!(source, "type Tokens<'s> = {tokens};");
    for site in 0..SITES {
        let (next, other) = ((site + 1) % SITES, (7 * site + 3) % SITES);
        _ = write!(
            source,
            "fn rule{site}(tokens: &mut Tokens<'_>) -> usize {{
                match tokens.{take} {{
                    Some(Ok(token)) if token as usize % 8 == {site} % 8 => rule{next}(tokens) + 1,
                    Some(Ok(_)) => rule{other}(tokens) * 3,
                    _ => {site},
                }}
            }}"
        );
    }
    source
}
