//! A whole JSON parser: tokens with payloads and callbacks, and a tree as the result.

use crate::Digest;

/// A JSON value. Strings are borrowed, with their escapes as written.
pub enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'s str),
    Array(Vec<Value<'s>>),
    Object(Vec<(&'s str, Value<'s>)>),
}

impl Value<'_> {
    pub fn fold_into(&self, digest: &mut Digest) {
        match self {
            Self::Null => digest.word(2),
            Self::Bool(value) => digest.word(u64::from(*value)),
            Self::Number(value) => digest.word(value.to_bits()),
            Self::String(text) => digest.word(text.len() as u64),
            Self::Array(items) => items.iter().for_each(|item| item.fold_into(digest)),
            Self::Object(members) => {
                for (key, value) in members {
                    digest.word(key.len() as u64);
                    value.fold_into(digest);
                }
            }
        }
    }
}

/// Defines the function `$entry`, which parses a document and gives the [`Digest`] of its tree.
/// The derive and the type `Lexer` must be in scope.
#[macro_export]
macro_rules! json_parser {
    ($entry:ident, $derive:ident, $attribute:ident) => {
        use $crate::json::Value;

        #[derive($derive)]
        #[$attribute(skip r"[ \t\r\n]+")]
        enum Token<'s> {
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token("[")]
            OpenBracket,
            #[token("]")]
            CloseBracket,
            #[token(":")]
            Colon,
            #[token(",")]
            Comma,
            #[token("null")]
            Null,
            #[token("true", |_| true)]
            #[token("false", |_| false)]
            Bool(bool),
            #[regex(
                                                r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
                                                |lexer| lexer.slice().parse::<f64>().ok()
                                            )]
            Number(f64),
            #[regex(r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, unquote)]
            String(&'s str),
        }

        fn unquote<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> &'s str {
            let quoted = lexer.slice();
            &quoted[1..quoted.len() - 1]
        }

        #[inline(never)]
        #[unsafe(no_mangle)]
        pub fn $entry(text: &str) -> $crate::Digest {
            let mut lexer = Token::lexer(text);
            let tree = next(&mut lexer).and_then(|first| value(first, &mut lexer));
            let mut digest = $crate::Digest::default();
            match (tree, lexer.next()) {
                (Some(tree), None) => tree.fold_into(&mut digest),
                _ => digest.errors += 1,
            }
            digest
        }

        fn next<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<Token<'s>> {
            lexer.next()?.ok()
        }

        fn value<'s>(first: Token<'s>, lexer: &mut Lexer<'s, Token<'s>>) -> Option<Value<'s>> {
            match first {
                Token::Null => Some(Value::Null),
                Token::Bool(value) => Some(Value::Bool(value)),
                Token::Number(value) => Some(Value::Number(value)),
                Token::String(text) => Some(Value::String(text)),
                Token::OpenBracket => array(lexer),
                Token::OpenBrace => object(lexer),
                _ => None,
            }
        }

        fn array<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<Value<'s>> {
            let mut items = Vec::new();
            loop {
                match next(lexer)? {
                    Token::CloseBracket if items.is_empty() => break,
                    first => items.push(value(first, lexer)?),
                }
                match next(lexer)? {
                    Token::Comma => {}
                    Token::CloseBracket => break,
                    _ => return None,
                }
            }
            Some(Value::Array(items))
        }

        fn object<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<Value<'s>> {
            let mut members = Vec::new();
            loop {
                let key = match next(lexer)? {
                    Token::CloseBrace if members.is_empty() => break,
                    Token::String(key) => key,
                    _ => return None,
                };
                let Token::Colon = next(lexer)? else {
                    return None;
                };
                members.push((key, value(next(lexer)?, lexer)?));
                match next(lexer)? {
                    Token::Comma => {}
                    Token::CloseBrace => break,
                    _ => return None,
                }
            }
            Some(Value::Object(members))
        }
    };
}
