//! A stream gives the tokens of the whole text, however its reads cut it.

use lexgen_engine_tests::{Backend, Cutting, Way, run};
use lexgen_test_support::corpus;

use crate::cases::{CORPUS, check_derived};
use crate::enums::DERIVED;

const CYCLES: &[&[usize]] = &[&[2], &[3], &[7], &[16], &[17, 1], &[1, 33, 2, 15], &[64], &[4096]];

/// Byte by byte, in longer reads, and in two reads: cut everywhere if the input is short.
pub fn ways(index: usize, length: usize) -> Vec<Way> {
    let mut cuttings = vec![Cutting::Cycle(&[1]), Cutting::Cycle(CYCLES[index % CYCLES.len()])];
    if length <= 8 {
        cuttings.extend((0..length).map(Cutting::At));
    } else {
        cuttings.push(Cutting::At(index * 7 % length));
    }
    cuttings.into_iter().map(Way::Stream).collect()
}

#[test]
fn generated_code() {
    check_derived(Backend::Default, ways);
}

#[test]
fn table() {
    check_derived(Backend::Table, ways);
}

/// The oracle has nothing to say here: only a stream can give a `str` grammar invalid UTF-8.
#[test]
fn lexing_goes_on_after_invalid_utf8() {
    const CASE: &str = corpus::ONE_ERROR_A_CHARACTER;
    let input = b"b\xFFabc";
    let expected = [("B", 0..1), ("!InvalidUtf8", 1..2), ("Abc", 2..5)];
    let expected = expected.map(|(name, span)| (name.to_owned(), span));
    let spec = &CORPUS[CASE].spec;
    for derived in DERIVED.iter().filter(|derived| derived.name == CASE) {
        for way in ways(0, input.len()) {
            let items = run(*derived, input, way).into_iter();
            let actual: Vec<_> = items.map(|item| (item.name(spec), item.span)).collect();
            assert_eq!(actual, expected, "{:?}, {way:?}", derived.backend);
        }
    }
}

#[test]
fn a_span_past_4_gib_is_right_or_refused() {
    use lexgen_runtime::stream::{Next, PushLexer, StreamError};

    #[derive(lexgen_runtime::Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        Plain,
        #[token("s", |lex| lex.span().end as u64)]
        End(u64),
    }
    const FAR: u64 = 5 << 30;
    for text in [b"as", b"a?"] {
        let mut stream = PushLexer::<Token>::new();
        stream.__start_at(FAR);
        stream.feed(text);
        stream.finish();
        assert_eq!(stream.next_token(), Ok(Next::Token(Ok(Token::Plain), FAR..FAR + 1)));
        match stream.next_token() {
            Ok(Next::Token(Ok(token), _)) => assert_eq!(token, Token::End(FAR + 2)),
            Ok(Next::Token(Err(error), _)) => assert_eq!(error.span().end as u64, FAR + 2),
            other => assert!(
                usize::BITS < 64 && matches!(other, Err(StreamError::OffsetOverflow { .. }))
            ),
        }
    }
}
