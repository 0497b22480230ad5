//! Clones of a stream, and modes that are set from outside.

use lexgen_runtime::stream::{Next, PushLexer};
use lexgen_runtime::{ErrorKind, Lexer};

use super::Shown;
use crate::support::{random_text, transcript};

macro_rules! cloned_at_any_cut {
    ($($name:ident: $option:meta;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Lexer, Debug)]
            #[lexer(modes(Code, Text), extras = u8, skip r"\s", $option)]
            #[allow(dead_code)]
            enum Token {
                #[regex("a|é|[aé]*b")]
                Word,
                #[token("(", |lex| { lex.extras += 1; (lex.extras, lex.peek_byte()) }, push = Text)]
                Open((u8, Option<u8>)),
                #[regex(r"[^)]*\)", mode = Text, pop)]
                Rest,
            }
            let mut rng = fastrand::Rng::with_seed(10);
            for _ in 0..60 {
                let text = random_text(&mut rng, &["a", "é", "b", "\n", "(", ")", "aaaaaaaaaaaaaaaaaaaaaaaaaaaa"], 12);
                let (mut stream, mut given) = (PushLexer::<Token>::new(), Vec::new());
                for (index, byte) in text.bytes().enumerate() {
                    let mut clone = stream.clone();
                    clone.feed(&text.as_bytes()[index..]);
                    clone.finish();
                    let all = [given.clone(), Token::drain(&mut clone).unwrap()].concat();
                    assert_eq!(all, transcript(Token::lexer(&text)), "{text:?} at {index}");
                    stream.feed(&[byte]);
                    given.extend(Token::drain(&mut stream).unwrap());
                }
            }
        }
    )*};
}

cloned_at_any_cut! {
    a_clone_goes_on_by_itself: utf8 = true;
    a_clone_needs_nothing_from_a_lazy_engines_cache: engine = lazy;
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Words, Letters), allow(unused_mode))]
enum Token {
    #[regex("[a-z]+")]
    #[token("?", |lex| lex.peek_byte().is_some())]
    Word,
    #[regex("[a-z?]", mode = Letters)]
    Letter,
}

#[test]
fn a_change_of_mode_reaches_a_match_that_was_begun() {
    for text in [b"a", b"?"] {
        let mut stream = PushLexer::<Token>::new();
        stream.feed(text);
        assert_eq!(stream.next_token(), Ok(Next::NeedMore));
        stream.push_mode(TokenMode::Letters).unwrap();
        assert_eq!((stream.mode(), stream.mode_depth()), (TokenMode::Letters, 1));
        assert_eq!(stream.next_token(), Ok(Next::Token(Ok(Token::Letter), 0..1)));
    }
}

#[test]
fn a_reader_has_the_modes_of_a_lexer() {
    let mut stream = Token::from_reader(&b"abc"[..]);
    assert_eq!(stream.pop_mode().unwrap_err().kind(), ErrorKind::UnmatchedPop);
    stream.switch_mode(TokenMode::Letters);
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Letter), 0..1)));
    (0..256).for_each(|_| stream.push_mode(TokenMode::Words).unwrap());
    assert_eq!(stream.push_mode(TokenMode::Letters).unwrap_err().kind(), ErrorKind::ModeOverflow);
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Word), 1..3)));
    stream.pop_mode().unwrap();
    assert_eq!((stream.mode(), stream.mode_depth()), (TokenMode::Words, 255));
}
