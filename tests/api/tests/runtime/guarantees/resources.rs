//! The core needs little stack and no heap.

use lexgen_runtime::Lexer;

use crate::support::heap;

macro_rules! on_a_small_stack {
    ($($name:ident: $($option:meta),*;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(skip " ", skip("#", |_| ()), $($option),*)]
            enum Token {
                #[regex(r#""([^"\\]|\\.)*""#)]
                Text,
                #[token("-", lexgen_runtime::skip)]
                Dash,
            }
            let body = || {
                let huge = format!("\"{}\"", "0123456789abcdef0123456789abcdef0123é\\n".repeat(250_000));
                let skips = [" ", "#", "-"].map(|skip| (skip.repeat(1_000_000) + "\"\"", 1_000_000));
                for (text, start) in skips.into_iter().chain([(huge, 0)]) {
                    let items: Vec<_> = Token::lexer(&text).spanned().collect();
                    assert_eq!(items, [(Ok(Token::Text), start..text.len())]);
                }
            };
            std::thread::Builder::new().stack_size(128 << 10).spawn(body).unwrap().join().unwrap();
        }
    )*};
}

on_a_small_stack! {
    code_takes_a_huge_token_and_a_million_skips: ;
    a_table_takes_a_huge_token_and_a_million_skips: engine = table;
}

#[test]
fn the_core_never_allocates() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip r"\s+", modes(Code, Inner))]
    enum Token<'s> {
        #[token("a")]
        #[regex("a*b")]
        #[regex("x", followed_by = "x*y")]
        Hostile,
        #[regex("<(?<left>[a-z]*)(?<right>[a-z]+)>")]
        Split { left: &'s str, right: &'s str },
        #[token("(", push = Inner)]
        #[token(")", mode = Inner, pop)]
        Bracket,
        #[regex("[0-9]+")]
        Int(u8),
    }
    let text = format!("{} {}y <word> (é)\n999 (", "a".repeat(2000), "x".repeat(2000));
    let bytes = heap::peak(|| {
        assert_eq!(Token::lexer(&text).morph::<Token>().filter(Result::is_err).count(), 4);
        assert_eq!(Token::find_iter(&text).count(), 4006);
        let mut cursor = Token::lexer(&text).cursor();
        let start = cursor.checkpoint();
        assert!(cursor.peek_nth(4001).is_some());
        assert_eq!((cursor.by_ref().count(), cursor.location().line), (4008, 2));
        cursor.rewind(start);
    });
    assert_eq!(bytes, 0);
    assert_eq!(heap::peak(|| drop(text.clone())), text.len(), "the counter counts");
}

#[test]
fn a_lexer_without_modes_or_callbacks_is_small() {
    #[derive(Lexer, Clone)]
    #[lexer(skip r"\s+|/\*(?s:.)*?\*/")]
    enum Small<'s> {
        #[regex(r#"[a-z]+|"[^"]*""#)]
        Text(#[allow(dead_code)] &'s str),
        #[token("/")]
        Slash,
    }
    // The counters of this project's tests take sixteen bytes.
    let lexer = Small::lexer("");
    assert!(size_of_val(&lexer) <= 256 + 16, "{}", size_of_val(&lexer));
    assert!(size_of_val(&lexer.cursor().checkpoint()) <= 192);
}

#[test]
fn tokenize_takes_little_for_an_error() {
    #[derive(Lexer)]
    enum Nothing {}
    let junk = "?é".repeat(1 << 16);
    let before = heap::live();
    let all = Nothing::lexer(&junk).tokenize().err().unwrap().into_tokens();
    let each = (heap::live() - before) as usize / all.errors().len();
    assert!(each <= 36, "{each}");
}
