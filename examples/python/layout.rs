//! Turns indentation into tokens. One line can close many blocks, so dedents are pending tokens.

use lexgen_runtime::{Filter, Lexer};

use super::error::Error;
use super::token::{Token, TokenMode};

const TAB: usize = 8;

#[derive(Clone, Default)]
pub struct Layout {
    /// The indentation of each open block.
    blocks: Vec<usize>,
    /// The indentation of the current statement.
    column: usize,
}

impl Layout {
    fn innermost(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }
}

/// The callback for the spaces before a statement.
pub fn indentation(lex: &mut Lexer<'_, Token>) -> Filter<()> {
    lex.switch_mode(TokenMode::Code);
    let column = lex.slice().bytes().fold(0, |column, byte| match byte {
        b' ' => column + 1,
        b'\t' => (column / TAB + 1) * TAB,
        _ => 0,
    });
    lex.extras.column = column;
    if column <= lex.extras.innermost() {
        return Filter::Skip;
    }
    lex.extras.blocks.push(column);
    Filter::Emit(())
}

/// Gives the tokens that have no text. It runs before every match, and at the end.
pub fn pending(lex: &mut Lexer<'_, Token>) -> Result<Option<Token>, Error> {
    match (lex.mode(), lex.is_at_end()) {
        (TokenMode::Code, true) => return Ok(Some(end_line(lex, Token::Newline))),
        (TokenMode::AfterComment, true) => return Ok(Some(end_line(lex, Token::Nl))),
        (TokenMode::LineStart, true) => lex.extras.column = 0,
        // No rule can match the empty indentation of a statement at the margin.
        (TokenMode::LineStart, false) if lex.peek_byte().is_some_and(starts_statement) => {
            lex.extras.column = 0;
            lex.switch_mode(TokenMode::Code);
        }
        _ => {}
    }
    dedent(&mut lex.extras)
}

/// Stands in for a missing last line break.
fn end_line(lex: &mut Lexer<'_, Token>, token: Token) -> Token {
    lex.switch_mode(TokenMode::LineStart);
    token
}

fn starts_statement(byte: u8) -> bool {
    !b" \t\x0C#\r\n".contains(&byte)
}

fn dedent(layout: &mut Layout) -> Result<Option<Token>, Error> {
    if layout.column >= layout.innermost() {
        return Ok(None);
    }
    layout.blocks.pop();
    if layout.column > layout.innermost() {
        layout.blocks.push(layout.column);
        return Err(Error::Unaligned);
    }
    Ok(Some(Token::Dedent))
}
