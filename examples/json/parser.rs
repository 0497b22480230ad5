//! Recursive descent over the lexer's cursor.

use std::borrow::Cow;
use std::error::Error;

use lexgen_runtime::Cursor;

use crate::token::{Kind, Token};

/// The deepest nesting of arrays and objects. It keeps the recursion within the stack.
const MAX_DEPTH: usize = 128;

pub enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'s, str>),
    Array(Vec<Self>),
    Object(Vec<(Cow<'s, str>, Self)>),
}

type Tokens<'s> = Cursor<'s, Token<'s>>;
type Parsed<T> = Result<T, Box<dyn Error>>;

/// An error starts with its line and column.
pub fn parse(text: &str) -> Parsed<Value<'_>> {
    let mut tokens = Token::lexer(text).cursor();
    let value = value(&mut tokens, 0)?;
    tokens.expect(Kind::End)?;
    Ok(value)
}

fn value<'s>(tokens: &mut Tokens<'s>, depth: usize) -> Parsed<Value<'s>> {
    use Kind::{Bool, Null, Number, OpenBrace, OpenBracket, String};
    Ok(match tokens.expect_token([OpenBrace, OpenBracket, Null, Bool, Number, String])? {
        Token::Null => Value::Null,
        Token::Bool(value) => Value::Bool(value),
        Token::Number(value) => Value::Number(value),
        Token::String(value) => Value::String(value),
        Token::OpenBracket => Value::Array(list(tokens, depth, value, Kind::CloseBracket)?),
        _ => Value::Object(list(tokens, depth, member, Kind::CloseBrace)?),
    })
}

fn member<'s>(tokens: &mut Tokens<'s>, depth: usize) -> Parsed<(Cow<'s, str>, Value<'s>)> {
    let Token::String(key) = tokens.expect_token(Kind::String)? else { unreachable!() };
    tokens.expect(Kind::Colon)?;
    Ok((key, value(tokens, depth)?))
}

/// Items with commas between them, up to and including `close`.
fn list<'s, T>(
    tokens: &mut Tokens<'s>,
    depth: usize,
    item: impl Fn(&mut Tokens<'s>, usize) -> Parsed<T>,
    close: Kind,
) -> Parsed<Vec<T>> {
    if depth == MAX_DEPTH {
        let place = tokens.location();
        return Err(format!("{place}: nesting is deeper than the limit of {MAX_DEPTH}").into());
    }
    let mut items = Vec::new();
    while !tokens.eat(close) {
        if !items.is_empty() {
            tokens.expect(Kind::Comma)?;
        }
        items.push(item(tokens, depth + 1)?);
    }
    Ok(items)
}
