//! The tokens of a line such as `width = 80`.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+")]
pub enum Token<'s> {
    #[regex("[a-z_]+")]
    Key(&'s str),
    #[token("=")]
    Equals,
    #[regex("[0-9]+")]
    Number(u32),
}
