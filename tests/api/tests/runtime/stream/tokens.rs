//! Which tokens a stream gives, and when.

use lexgen_runtime::stream::{Next, PushLexer, StreamError};
use lexgen_runtime::{ErrorKind, Lexer};

use super::callbacks::Frame;
use super::{Shown, assert_any_cut_gives, cuttings};
use crate::rules::modes::{Outline, Template};
use crate::support::{random_text, transcript};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
pub enum Token<'s> {
    #[regex("[a-zé語😀]+")]
    Word(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number(f64),
    #[regex("\r?\n")]
    Newline,
    #[regex("==?")]
    Equals,
}

#[test]
fn payloads_modes_marks_and_pending_tokens_survive_any_cut() {
    let mut rng = fastrand::Rng::with_seed(3);
    for mark in ["", "\u{FEFF}"].repeat(40) {
        let mut text = |pieces| mark.to_owned() + &random_text(&mut rng, pieces, 25);
        let plain = text(&["a", "語", "1", ".", " ", "\r", "\n", "=", "ü"]);
        assert_any_cut_gives::<Token>(&plain, &transcript(Token::lexer(&plain)));
        let nested = text(&["a", "é", " ", "\"", "{", "}", "[", "]", "/*", "*/", "\u{FEFF}"]);
        assert_any_cut_gives::<Template>(&nested, &transcript(Template::lexer(&nested)));
        let outline = text(&["a", "é", "?", "\n", "\n ", "\n   "]);
        assert_any_cut_gives::<Outline>(&outline, &transcript(Outline::lexer(&outline)));
    }
}

#[test]
fn a_token_comes_as_soon_as_it_is_certain() {
    let mut stream = PushLexer::<Token>::new();
    let steps =
        [("a", 0), (" ", 1), ("=", 0), ("=", 1), ("1.", 0), ("?", 3), ("b\r", 1), ("\n", 1)];
    for (piece, count) in steps {
        stream.feed(piece.as_bytes());
        assert_eq!(Token::drain(&mut stream).unwrap().len(), count, "{piece:?}");
    }
}

#[test]
fn invalid_utf8_is_one_error_for_each_character_that_lossy_decoding_replaces() {
    let pieces: [&[u8]; 12] = [
        b"a",
        b" ",
        b"\xC3\xA9",
        b"\xC3",
        b"\xA9",
        b"\xE8\xAA",
        b"\xE8\xAA\x9E",
        b"\xF0\x9F\x98",
        b"\xED\xA0\x80",
        b"\xC0\x80",
        b"\xF4\x90",
        b"\xFF",
    ];
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..300 {
        let input: Vec<u8> =
            (0..rng.u8(..10)).flat_map(|_| pieces[rng.usize(..12)]).copied().collect();
        let (mut expected, mut base) = (Vec::new(), 0);
        for chunk in input.utf8_chunks() {
            for (item, span) in Token::lexer(chunk.valid()).spanned() {
                expected.push((
                    item.err().map(|error| error.kind()),
                    base + span.start..base + span.end,
                ));
            }
            let start = base + chunk.valid().len();
            base = start + chunk.invalid().len();
            expected.extend((start < base).then_some((Some(ErrorKind::InvalidUtf8), start..base)));
        }
        for cutting in cuttings(&input) {
            let (mut stream, mut items) = (PushLexer::<Token>::new(), Vec::new());
            for piece in cutting.iter().map(Some).chain([None]) {
                match piece {
                    Some(piece) => stream.feed(piece),
                    None => stream.finish(),
                }
                while let Next::Token(item, span) = stream.next_token().unwrap() {
                    let span = span.start as usize..span.end as usize;
                    assert!(item.as_ref().err().is_none_or(|error| error.span() == span));
                    items.push((item.err().map(|error| error.kind()), span));
                }
            }
            assert_eq!(items, expected, "{cutting:X?}");
        }
    }
}

#[test]
fn a_token_past_the_limit_is_an_error_until_the_limit_is_raised() {
    let mut stream = PushLexer::<Token>::new();
    stream.set_limit(4);
    stream.feed(b"a b c d efgh");
    assert_eq!(Token::drain(&mut stream).unwrap().len(), 4);
    stream.feed(b"i");
    for _ in 0..2 {
        let error = stream.next_token().unwrap_err();
        assert!(matches!(error, StreamError::TooLong { offset: 8, limit: 4, .. }), "{error}");
    }
    stream.set_limit(5);
    assert_eq!(stream.next_token(), Ok(Next::NeedMore));
    stream.finish();
    assert_eq!(stream.next_token(), Ok(Next::Token(Ok(Token::Word("efghi")), 8..13)));
    assert_eq!(stream.slice(), "efghi");
}

#[test]
fn only_an_error_waits_to_see_whether_it_is_a_byte_order_mark() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum High {
        #[regex(b"[\x80-\xFF]")]
        Byte,
    }
    let mut stream = PushLexer::<High>::new();
    stream.feed(b"\xEF");
    assert_eq!(stream.next_token(), Ok(Next::Token(Ok(High::Byte), 0..1)));

    for input in [&b"\xEF\xBB\xBF"[..], b"\xEF\xBB1a", b"\xEF"] {
        assert_any_cut_gives::<Frame>(input, &transcript(Frame::lexer(input)));
    }
}
