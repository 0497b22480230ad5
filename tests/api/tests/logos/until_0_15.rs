//! The spellings of logos 0.14 and 0.15.

use logos::Logos;

use crate::support::{items, spanned};

#[test]
fn ascii_case_folds_a_to_z_only() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token {
        #[token("as", ignore(ascii_case))]
        As,
        #[token("é!", ignore(ascii_case))]
        Accent,
        #[regex("0x[a-f]+k", ignore(ascii_case))]
        Hex,
        #[regex("[a-zA-Zſ]+", priority = 1)]
        Word,
    }
    use Token::*;
    assert_eq!(items("AS aS aſ é! 0XaFK"), [As, As, Word, Accent, Hex].map(Ok));
    assert!(items::<Token>("É!")[0].is_err() && items::<Token>("0xa\u{212A}")[0].is_err());
}

#[test]
fn the_source_is_named_or_follows_from_a_byte_string() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Named<'s> {
        #[regex("[a-z]+")]
        Word(&'s [u8]),
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = str)]
    enum Text {
        #[token("a")]
        A,
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Implied {
        #[regex(b"<[^>]*>")]
        Tag,
    }
    assert_eq!(items(&b"ab"[..]), [Ok(Named::Word(b"ab"))]);
    assert_eq!(items("a"), [Ok(Text::A)]);
    assert_eq!(items(&b"<\xFF>"[..]), [Ok(Implied::Tag)]);
}

#[test]
fn a_pattern_may_be_greedy_or_match_the_empty_string() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " +")]
    enum Token {
        #[regex("#.*")]
        Comment,
        #[regex("a?b*")]
        Letters,
    }
    use Token::*;
    assert_eq!(
        spanned("a  bb # c"),
        [(Ok(Letters), 0..1), (Ok(Letters), 3..5), (Ok(Comment), 6..9)]
    );
}

#[test]
fn ascii_case_scores_a_literal_by_its_bytes() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token {
        #[regex("ñ", ignore(ascii_case))]
        Tilde,
        #[regex("€", ignore(ascii_case))]
        Euro,
        #[regex("[a-zñ€]+", ignore(ascii_case))]
        Word,
    }
    assert_eq!(items("ñ € Añ"), [Token::Tilde, Token::Euro, Token::Word].map(Ok));
}
