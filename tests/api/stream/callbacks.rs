//! A callback in a stream sees the text that it would see in the whole input, or the stream fails.

use std::cell::Cell;

use lexgen_runtime::stream::{Next, PushLexer, StreamError};
use lexgen_runtime::{Lexer, Span};

use super::{assert_any_cut_gives, cuttings, streamed};
use crate::support::{random_text, transcript};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s", extras = u32, modes(Main))]
enum Token<'s> {
    /// Its number shows a run of a callback that was discarded but not undone.
    #[token("n", |lex| { lex.extras += 1; Token::Count(lex.extras, lex.mode_depth()) })]
    Count(u32, usize),
    #[token("p", |lex| Token::Place(lex.span(), lex.location().to_string()))]
    Place(Span, String),
    #[token("r", |lex| { lex.extras += 1; lex.remainder() }, push = Main)]
    #[token("#", hashes)]
    #[token("<", up_to_bracket)]
    #[token("t", |lex| { lex.next(); lex.slice() })]
    Text(&'s str),
    #[token("e", |lex| lex.is_at_end())]
    #[token("c", |lex| lex.clone().next().is_some())]
    Flag(bool),
}

fn hashes<'s>(lex: &mut Lexer<'s, Token<'s>>) -> &'s str {
    while lex.remainder().starts_with('#') {
        lex.bump(1);
    }
    lex.slice()
}

fn up_to_bracket<'s>(lex: &mut Lexer<'s, Token<'s>>) -> &'s str {
    while !lex.slice().ends_with('>') && !lex.is_at_end() {
        lex.extras += 1;
        lex.bump(1);
    }
    lex.slice()
}

#[test]
fn callbacks_that_look_ahead_give_the_same_at_any_cut() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..400 {
        let pieces = ["n", "n", "p", "p", "\r\n", " ", "r", "#", "##", "<", ">", "t", "e", "c"];
        let text = random_text(&mut rng, &pieces, 14);
        assert_any_cut_gives::<Token>(&text, &transcript(Token::lexer(&text)));
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false)]
pub enum Frame<'s> {
    #[regex("[0-9]", |lex| { lex.bump((lex.slice()[0] - b'0').into()); lex.slice() })]
    Counted(&'s [u8]),
}

#[test]
fn a_bump_waits_only_for_its_own_bytes() {
    let mut stream = PushLexer::<Frame>::new();
    stream.feed(b"1a3b");
    assert_eq!(stream.next_token(), Ok(Next::Token(Ok(Frame::Counted(b"1a")), 0..2)));
    for piece in [b"c", b"d"] {
        assert_eq!(stream.next_token(), Ok(Next::NeedMore));
        stream.feed(piece);
    }
    assert_eq!(stream.next_token(), Ok(Next::Token(Ok(Frame::Counted(b"3bcd")), 2..6)));
}

#[test]
#[should_panic = "only 2 are left"]
fn a_bump_past_the_end_of_a_stream_panics() {
    _ = streamed::<Frame>(&[b"3a", b"b"]);
}

#[test]
fn a_callback_that_creeps_along_is_rerun_in_linear_time() {
    thread_local!(static BUMPS: Cell<usize> = const { Cell::new(0) });
    #[derive(Lexer, Debug)]
    enum Creeper {
        #[token("<", |lex| while !lex.is_at_end() {
            BUMPS.set(BUMPS.get() + 1);
            lex.bump(1);
        })]
        Rest,
    }
    let text = "<".repeat(5000);
    let lines = streamed::<Creeper>(&text.as_bytes().chunks(1).collect::<Vec<_>>());
    assert_eq!(lines.unwrap(), ["Ok(Rest) 0..5000 1:1"]);
    assert!(BUMPS.get() < 4 * text.len(), "{}", BUMPS.get());
}

#[test]
fn a_callback_that_cannot_be_rerun_stops_the_stream_at_any_cut() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = String)]
    enum Owning {
        #[token("a", |lex| lex.extras.push_str(lex.slice()))]
        #[token("r", is_last)]
        #[token("b", take_one)]
        #[token("p", has_next)]
        Any,
    }
    fn is_last(lex: &mut Lexer<Owning>) -> bool {
        lex.remainder().is_empty()
    }
    fn take_one(lex: &mut Lexer<Owning>) {
        lex.bump(1);
    }
    fn has_next(lex: &mut Lexer<Owning>) -> bool {
        lex.peek_byte().is_some()
    }
    assert_any_cut_gives::<Owning>("aa", &transcript(Owning::lexer("aa")));
    for pieces in [b"aara", b"aaba", b"aapa"].into_iter().flat_map(|text| cuttings(text)) {
        let error = streamed::<Owning>(&pieces).unwrap_err();
        assert!(matches!(error, StreamError::CutOff { offset: 2, .. }), "{error}");
    }
}

#[test]
fn a_callback_cannot_see_past_invalid_utf8() {
    for pieces in cuttings(b"nr\xFFn").chain(cuttings(b"n<a\xFF>")) {
        let error = streamed::<Token>(&pieces).unwrap_err();
        assert!(matches!(error, StreamError::CutOff { offset: 1, .. }), "{error}");
    }
}

#[test]
fn the_source_is_whole_or_refused() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Whole {
        #[token("s", |lex| lex.source().len())]
        Length(#[allow(dead_code)] usize),
    }
    let early = format!("s{}s", " ".repeat(40));
    assert_any_cut_gives::<Whole>(&early, &transcript(Whole::lexer(&early)));
    let error = streamed::<Whole>(&[&[b' '; 40], b"s"]).unwrap_err();
    assert!(matches!(error, StreamError::CutOff { offset: 40, .. }), "{error}");
}

#[test]
fn pending_is_asked_as_often_and_sees_the_same_byte_at_any_cut() {
    // These extras cannot be copied, so no callback can be run again.
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<Option<u8>>, pending = note, skip " +")]
    enum Token {
        #[regex("[a-zé]+", |lex| format!("{:?}", lex.extras))]
        #[token(";", |lex| format!("{:?}", lex.extras))]
        Seen(String),
    }
    fn note(lex: &mut Lexer<Token>) -> Option<Token> {
        let byte = lex.peek_byte();
        lex.extras.push(byte);
        None
    }
    let text = "ab  ;é; ";
    assert_eq!(Token::lexer(text).nth(1), Some(Ok(Token::Seen("[Some(97), Some(32)]".into()))));
    assert_any_cut_gives::<Token>(text, &transcript(Token::lexer(text)));
}

#[test]
fn a_callback_that_trusts_the_remainder_never_sees_it_cut_off() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("<", |lex| { while !lex.remainder().starts_with('>') { lex.bump(1) } lex.bump(1) })]
        Tag,
        #[token("r", |lex| lex.bump(lex.remainder().find(';').unwrap() + 1))]
        Raw,
    }
    let text = "<ab>rabc;r;<>";
    assert_eq!(Token::lexer(text).flatten().count(), 4);
    assert_any_cut_gives::<Token>(text, &transcript(Token::lexer(text)));
}

#[test]
fn with_extras_that_cannot_be_copied_a_reader_ahead_runs_once_at_the_end() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = String)]
    enum Token {
        #[token("!", |lex| { lex.extras.push('!'); lex.bump(1); lex.extras.clone() })]
        #[token("?", rest, reads_ahead)]
        Seen(String),
    }
    fn rest(lex: &mut Lexer<Token>) -> String {
        lex.extras.push('?');
        lex.extras.clone() + lex.remainder()
    }
    for (text, first) in [("!x?!y", "!"), ("?!x", "?!x")] {
        assert_eq!(Token::lexer(text).next(), Some(Ok(Token::Seen(first.into()))));
        assert_any_cut_gives::<Token>(text, &transcript(Token::lexer(text)));
    }
}
