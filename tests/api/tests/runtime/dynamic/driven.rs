//! Run-time lexers whose modes are set from outside, and the stream that does no I/O.

use lexgen_runtime::dynamic::{Engine, Grammar};
use lexgen_runtime::stream::{Next, StreamError};
use lexgen_runtime::{ErrorKind, Lexer};

use crate::support::random_text;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Words, Letters, Empty), allow(unused_mode), skip " ")]
enum Token {
    #[regex("[aé]+")]
    Word,
    #[regex("[aé ]", mode = Letters)]
    Letter,
    #[token("(", push = Letters)]
    Open,
    #[token(")", mode(Words, Letters), pop)]
    Close,
}

fn grammar(engine: Engine) -> Grammar<Token> {
    let builder = Grammar::builder().modes(["Words", "Letters", "Empty"]).engine(engine).skip(" ");
    let builder = builder.regex("[aé]+", Token::Word).regex("[aé ]", Token::Letter).mode("Letters");
    let builder = builder.token("(", Token::Open).push("Letters");
    builder.token(")", Token::Close).mode("Words").mode("Letters").pop().build().unwrap()
}

#[test]
fn modes_change_as_those_of_a_derived_lexer_do() {
    let mut rng = fastrand::Rng::with_seed(15);
    for grammar in [Engine::Dfa, Engine::Lazy, Engine::Nfa].map(grammar) {
        for _ in 0..100 {
            let text = random_text(&mut rng, &["a", "é", " ", "(", ")"], 12);
            let (mut derived, mut whole) = (Token::lexer(&text), grammar.lexer(&text));
            let (mut reader, mut pushed) =
                (grammar.from_reader(text.as_bytes()), grammar.push_lexer());
            let mut bytes = text.bytes();
            while let Some(token) = derived.next() {
                let span = derived.span().start as u64..derived.span().end as u64;
                assert_eq!((whole.next(), whole.span()), (Some(token.clone()), derived.span()));
                assert_eq!(reader.next_token().unwrap(), Some((token.clone(), span.clone())));
                let next = loop {
                    match pushed.next_token().unwrap() {
                        Next::NeedMore => match bytes.next() {
                            Some(byte) => pushed.feed(&[byte]),
                            None => pushed.finish(),
                        },
                        next => break next,
                    }
                };
                assert_eq!(next, Next::Token(token, span), "{text:?}");

                let mode = [TokenMode::Words, TokenMode::Letters, TokenMode::Empty][rng.usize(..3)];
                let (name, change) = (format!("{mode:?}"), rng.u8(..6));
                let expected = match change {
                    0 => derived.push_mode(mode),
                    1 => derived.pop_mode(),
                    2 => {
                        derived.switch_mode(mode);
                        Ok(())
                    }
                    _ => Ok(()),
                };
                macro_rules! follow {
                    ($($lexer:ident),*) => {$(
                        let actual = match change {
                            0 => $lexer.push_mode(&name),
                            1 => $lexer.pop_mode(),
                            2 => $lexer.switch_mode(&name),
                            _ => Ok(()),
                        };
                        assert_eq!(actual, expected);
                        assert_eq!($lexer.mode(), format!("{:?}", derived.mode()));
                        assert_eq!($lexer.mode_depth(), derived.mode_depth());
                    )*};
                }
                follow!(whole, reader, pushed);
                pushed = pushed.clone();
            }
            assert_eq!((whole.next(), reader.next_token().unwrap()), (None, None));
        }
    }
}

#[test]
fn an_unknown_mode_is_an_error_that_changes_nothing() {
    let grammar = grammar(Engine::Dfa);
    let (mut whole, mut reader) = (grammar.lexer(" aa"), grammar.from_reader(&b" aa"[..]));
    whole.next();
    reader.next_token().unwrap();
    for result in [whole.push_mode("words"), whole.switch_mode(""), reader.push_mode("Text")] {
        let error = result.unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::UnknownMode, 1..3));
    }
    assert_eq!((whole.mode(), whole.mode_depth(), reader.mode_depth()), ("Words", 0, 0));

    let plain = Grammar::builder().token("a", 0).build().unwrap();
    let mut lex = plain.lexer("a");
    assert_eq!(lex.mode(), "");
    assert_eq!(lex.push_mode("").unwrap_err().kind(), ErrorKind::UnknownMode);
}

#[test]
fn the_last_of_the_most_modes_can_be_entered() {
    let builder = Grammar::builder().modes((0..256).map(|n| format!("M{n}")));
    let grammar = builder.token("a", 0).token("a", 255).mode("M255").build().unwrap();
    let mut lex = grammar.lexer("a");
    lex.switch_mode("M255").unwrap();
    assert_eq!((lex.mode(), lex.next()), ("M255", Some(Ok(255))));
}

#[test]
fn a_pushed_stream_has_the_accessors_of_a_derived_one() {
    let grammar = grammar(Engine::Dfa);
    let mut stream = grammar.push_lexer();
    stream.set_limit(2);
    stream.feed(b" aaa");
    assert!(matches!(stream.next_token(), Err(StreamError::TooLong { offset: 1, .. })));
    stream.finish();
    assert_eq!(stream.next_token(), Ok(Next::Token(Ok(Token::Word), 1..4)));
    stream.truncate(1);
    assert_eq!(stream.next_token(), Ok(Next::Token(Ok(Token::Word), 2..4)));
    assert_eq!((stream.slice(), stream.location().to_string()), ("aa", "1:3".into()));
    assert_eq!(stream.next_token(), Ok(Next::End));
}
