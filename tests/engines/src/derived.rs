//! Derived enums as subjects.
//!
//! Hundreds of enums are compiled, so each gets five bare loops and nothing generic of ours.

use std::io::Read;

pub use lexgen_test_support::Backend;

use crate::{Sink, Subject};

/// An enum with its type erased. Made by [`derived!`](crate::derived!).
pub struct Derived {
    /// The name of its grammar.
    pub name: &'static str,
    pub backend: Backend,
    pub lex: fn(&[u8], Option<usize>, &mut Sink),
    pub tokenize: fn(&[u8], &mut Sink),
    pub peek: fn(&[u8], &mut Sink),
    pub search: fn(&[u8], &mut Sink),
    pub stream: fn(&mut dyn Read, &[u8], &mut Sink),
}

impl Subject for Derived {
    fn engine(&self) -> String {
        format!("derive with back end {:?}", self.backend)
    }

    fn lex(&self, input: &[u8], allowance: Option<usize>, sink: &mut Sink) {
        (self.lex)(input, allowance, sink);
    }

    fn tokenize(&self, input: &[u8], sink: &mut Sink) {
        (self.tokenize)(input, sink);
    }

    fn peek(&self, input: &[u8], sink: &mut Sink) {
        (self.peek)(input, sink);
    }

    fn search(&self, input: &[u8], sink: &mut Sink) {
        (self.search)(input, sink);
    }

    fn stream(&self, read: &mut dyn Read, input: &[u8], sink: &mut Sink) {
        (self.stream)(read, input, sink);
    }
}

/// The index of a token's variant. Any text that it holds must be the `matched` one.
pub fn index_of((index, held): (usize, Option<&[u8]>), matched: &[u8]) -> usize {
    assert_eq!(held.unwrap_or(matched), matched);
    index
}

/// The [`Derived`] for an enum that `derive_source` wrote. `$input` is `text` or `bytes`.
#[macro_export]
macro_rules! derived {
    ($name:literal, $backend:ident, $token:ty, $input:ident) => {
        $crate::Derived {
            name: $name,
            backend: $crate::Backend::$backend,
            lex: |input, allowance, sink| {
                let mut lexer = <$token>::lexer($crate::$input(input));
                if let Some(bytes) = allowance {
                    ::lexgen_runtime::__private::set_allowance(&mut lexer, bytes);
                }
                while let Some(token) = lexer.next() {
                    sink.push($crate::derived!(@index token, &input[lexer.span()]), lexer.span());
                }
                assert!(lexer.next().is_none(), "the lexer is not fused");
            },
            tokenize: |input, sink| {
                let mut lexer = <$token>::lexer($crate::$input(input));
                let result = lexer.tokenize();
                let is_clean = result.is_ok();
                let all = result.unwrap_or_else(|error| error.into_tokens());
                assert_eq!(all.errors().is_empty(), is_clean);
                assert!(lexer.next().is_none(), "the lexer has items left");
                for index in 0..all.len() {
                    let variant = $crate::index_of(all.tokens()[index].parts(), all.slice(index).as_ref());
                    sink.push(Ok(variant), all.span(index));
                }
                for (error, span) in all.errors() {
                    sink.push(Err(error.clone()), span.clone());
                }
            },
            peek: |input, sink| {
                let mut cursor = <$token>::lexer($crate::$input(input)).cursor();
                while let Some(token) = cursor.next() {
                    sink.push($crate::derived!(@index token, cursor.slice().as_ref()), cursor.span());
                }
            },
            search: |input, sink| {
                for (token, span) in <$token>::find_iter($crate::$input(input)) {
                    sink.push($crate::derived!(@index token, &input[span.clone()]), span);
                }
            },
            stream: |read, input, sink| {
                let mut stream = <$token>::from_reader(read);
                loop {
                    match stream.next_token() {
                        Ok(Some((token, span))) => {
                            let input = &input[span.start as usize..span.end as usize];
                            sink.push_streamed($crate::derived!(@index token, input), span);
                        }
                        Ok(None) => break,
                        Err(error) => panic!("the stream failed: {error}"),
                    }
                }
            },
        }
    };
    (@index $result:ident, $text:expr) => {
        match $result {
            Ok(token) => Ok($crate::index_of(token.parts(), $text)),
            Err(error) => Err(error),
        }
    };
}
