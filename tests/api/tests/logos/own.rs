//! What lexgen adds is there under `derive(Logos)` too.

use logos::stream::ReadLexer;
use logos::{ErrorKind, FindIter, Lexer, Logos};

use crate::support::{items, spanned};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip(r"\*/", pop, mode = Comment), skip " ")]
#[logos(modes(Code, Comment), skip(r"/\*", push = Comment), skip("[^*]+", mode = Comment))]
enum Token<'a> {
    #[regex("[a-z]+", followed_by = r"\(", priority = 3)]
    Call(&'a str),
    #[regex("(?<whole>[0-9]+)\\.(?<part>[0-9]+)")]
    Number { whole: u8, part: &'a str },
    #[token("(")]
    Open,
}

#[test]
fn modes_contexts_and_groups() {
    let expected = [Token::Call("f"), Token::Open, Token::Number { whole: 1, part: "05" }];
    assert_eq!(items("f( /* x */ 1.05"), expected.map(Ok));
    assert_eq!(Token::lexer("").mode(), TokenMode::Code);
}

#[test]
fn search_and_streams() {
    let found: Vec<_> = FindIter::new(Token::lexer("?? f(")).map(|(_, span)| span).collect();
    assert_eq!(found, [3..4, 4..5]);
    let mut stream = ReadLexer::<Token, _>::with_extras(&b"ab ("[..], ());
    assert_eq!(stream.next_token().unwrap(), Some((Err(()), 0..2)));
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Open), 3..4)));
}

#[test]
fn a_partial_lexer_has_no_end() {
    assert_eq!(Lexer::<Token>::new_partial("( /*").collect::<Vec<_>>(), [Ok(Token::Open)]);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = bool, pending = last)]
    enum Closing {
        #[token("a")]
        A,
        #[fallback]
        Other,
        Last,
    }
    fn last(lex: &mut Lexer<Closing>) -> Option<Closing> {
        (lex.is_at_end() && !std::mem::replace(&mut lex.extras, true)).then_some(Closing::Last)
    }
    assert_eq!(items("a"), [Ok(Closing::A), Ok(Closing::Last)]);
    for text in ["a", "a??"] {
        let mut lex = Lexer::<Closing>::new_partial(text);
        assert_eq!((lex.next(), lex.next(), lex.span()), (Some(Ok(Closing::A)), None, 1..1));
    }
}

#[test]
fn the_defaults_of_lexgen_can_be_had_one_at_a_time() {
    #[derive(Logos, Debug, PartialEq)]
    #[lexer(recover = character, error = logos::Error)]
    enum Token {
        #[token("abc")]
        Word,
    }
    let errors = Token::lexer("ab").map(|item| item.map_err(|error| (error.kind(), error.span())));
    let expected = [0..1, 1..2].map(|span| Err((ErrorKind::NoMatch, span)));
    assert_eq!(errors.collect::<Vec<_>>(), expected);
}

#[test]
fn ascii_case_is_folded_before_a_class_is_negated() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex(r"<[^a-c][[:lower:]]\p{Lu}\P{Lu}(?-i:x)", ignore(ascii_case))]
        Five,
    }
    let matches = |text| spanned::<Token>(text)[0].0.is_ok();
    assert!(matches("<dZzéx"));
    assert_eq!(["<BZzéx", "<dZééx", "<dZzzx", "<dZzéX"].map(matches), [false; 4]);
}

#[test]
fn an_empty_match_is_no_match() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex(r"\ba*|b?")]
        #[token("")]
        Letters,
    }
    assert_eq!(
        spanned("aa?ba"),
        [(Ok(Token::Letters), 0..2), (Err(()), 2..3), (Ok(Token::Letters), 3..4), (Err(()), 4..5)]
    );
}

/// logos 0.15 gives `Tilde` a priority of 4, and lexgen counts its bytes only to break a tie.
#[test]
fn a_higher_priority_beats_a_literal_of_more_bytes() {
    #[derive(Logos, Debug, PartialEq)]
    enum Piece {
        #[regex("ñ", ignore(ascii_case))]
        Tilde,
        #[regex("[a-zñ]+", priority = 3)]
        Word,
    }
    assert_eq!(items("ñ"), [Ok(Piece::Word)]);
}
