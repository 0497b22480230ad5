//! Recursive descent over the lexer's cursor.

use std::borrow::Cow;

use lexgen_runtime::Cursor;

use crate::error::Error;
use crate::token::Token;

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

pub fn parse(text: &str) -> Result<Value<'_>, Error> {
    let mut parser = Parser { tokens: Token::lexer(text).cursor(), depth: 0 };
    let value = parser.value()?;
    match parser.tokens.next().transpose()? {
        None => Ok(value),
        Some(_) => Err(parser.unexpected("the end of the file")),
    }
}

struct Parser<'s> {
    tokens: Cursor<'s, Token<'s>>,
    depth: usize,
}

impl<'s> Parser<'s> {
    fn value(&mut self) -> Result<Value<'s>, Error> {
        Ok(match self.next("a value")? {
            Token::Null => Value::Null,
            Token::Bool(value) => Value::Bool(value),
            Token::Number(value) => Value::Number(value),
            Token::String(value) => Value::String(value),
            Token::OpenBracket => {
                Value::Array(self.list(Self::value, &Token::CloseBracket, "`,` or `]`")?)
            }
            Token::OpenBrace => {
                Value::Object(self.list(Self::member, &Token::CloseBrace, "`,` or `}`")?)
            }
            _ => return Err(self.unexpected("a value")),
        })
    }

    fn member(&mut self) -> Result<(Cow<'s, str>, Value<'s>), Error> {
        let Token::String(key) = self.next("a key")? else { return Err(self.unexpected("a key")) };
        let Token::Colon = self.next("`:`")? else { return Err(self.unexpected("`:`")) };
        Ok((key, self.value()?))
    }

    /// Items with commas between them, up to and including `close`.
    fn list<T>(
        &mut self,
        item: impl Fn(&mut Self) -> Result<T, Error>,
        close: &Token<'s>,
        expected: &str,
    ) -> Result<Vec<T>, Error> {
        if self.depth == MAX_DEPTH {
            let cause = format!("nesting is deeper than the limit of {MAX_DEPTH}");
            return Err(Error::new(self.tokens.span().start, cause));
        }
        self.depth += 1;
        let mut items = Vec::new();
        let mut is_closed = self.tokens.eat(close);
        while !is_closed {
            items.push(item(self)?);
            match self.next(expected)? {
                Token::Comma => {}
                token if token == *close => is_closed = true,
                _ => return Err(self.unexpected(expected)),
            }
        }
        self.depth -= 1;
        Ok(items)
    }

    /// The next token. If there is none, the error points just after the last.
    fn next(&mut self, expected: &str) -> Result<Token<'s>, Error> {
        let end = self.tokens.span().end;
        self.tokens.next().unwrap_or_else(|| {
            Err(Error::new(end, format!("expected {expected}, found the end of the file")))
        })
    }

    fn unexpected(&self, expected: &str) -> Error {
        let cause = format!("expected {expected}, found `{:.40}`", self.tokens.slice());
        Error::new(self.tokens.span().start, cause)
    }
}
