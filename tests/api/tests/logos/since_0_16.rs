//! What logos 0.16 accepts and `derive(Lexer)` would refuse, warn of, or read otherwise.

use logos::Logos;

use crate::support::{items, spanned};

#[test]
fn an_error_covers_the_failed_attempt() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("'[a-z]*'")]
        Text,
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!(spanned::<Token>("'ab"), [(Err(()), 0..3)]);
}

#[test]
fn the_users_own_names_are_free() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("e")]
        Error,
        #[token("m", |_| ())]
        Mode,
        #[token("s")]
        Source,
        #[token("n", |lex| lex.slice().len())]
        Engine(usize),
    }
    struct Lexer<'s>(logos::Lexer<'s, Token>);
    struct TokenMode;
    trait Own {
        fn error() -> u8 {
            4
        }
        fn unit() -> u8 {
            5
        }
    }
    impl Own for Token {}
    impl Token {
        fn lexer(text: &str) -> Lexer<'_> {
            Lexer(Logos::lexer(text))
        }
        fn find_iter(_: TokenMode) -> u8 {
            1
        }
        fn from_reader() -> u8 {
            2
        }
        fn lexer_with_extras() -> u8 {
            3
        }
    }
    fn sum<'s, T: Logos<'s> + Own>() -> u8 {
        T::error() + T::unit()
    }
    assert_eq!(Token::lexer("emsn").0.flatten().count(), 4);
    let own = [Token::find_iter(TokenMode), Token::from_reader(), Token::lexer_with_extras()];
    assert_eq!((own, Token::error(), sum::<Token>()), ([1, 2, 3], 4, 9));
}

#[test]
fn the_inputs_lifetime_is_called_s() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Option<&'s str>)]
    enum Token<'input> {
        #[regex("[a-z]+", |lex| { let text: &'s str = lex.slice(); lex.extras.replace(text) })]
        Previous(&'input str),
    }
    assert_eq!(items::<Token>("a-b"), [Err(()), Err(()), Ok(Token::Previous("a"))]);
}

#[test]
fn closures_are_read_as_logos_reads_them() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip("-", |_| ()) skip " ")]
    enum Token {
        #[token("a", |_| None)]
        Never,
        #[token("b", |lex| (lex.slice().len()))]
        Bracketed(usize),
        #[token("c", ignore(case) callback = |lex| let len = lex.slice().len(); len + 1)]
        Statements(usize),
    }
    assert_eq!(
        items::<Token>("a-b C"),
        [Err(()), Ok(Token::Bracketed(1)), Ok(Token::Statements(2))]
    );
}

mod without_the_trait {
    #[derive(logos::Logos, Debug, PartialEq)]
    pub enum Token {
        #[regex("a+", |lex| Inner::lexer(lex.slice()).count())]
        Count(usize),
    }

    #[derive(logos::Logos)]
    enum Inner {
        #[token("a")]
        A,
    }
}

#[test]
fn a_callback_sees_the_trait() {
    assert_eq!(items("aaa"), [Ok(without_the_trait::Token::Count(3))]);
}

#[test]
fn a_callback_may_be_named_like_an_option() {
    macro_rules! callbacks {
        ($($name:ident)*) => {$(
            fn $name(_: &mut logos::Lexer<Token>) -> String {
                stringify!($name).to_owned()
            }
        )*};
    }
    #[derive(Logos)]
    enum Token {
        #[token("a", pop)]
        #[token("b", reads_ahead)]
        #[token("c", priority)]
        #[token("d", allow_greedy)]
        #[token("e", ignore_case)]
        #[token("f", followed_by)]
        #[token("g", not_followed_by)]
        #[token("h", push)]
        #[token("i", mode)]
        Called(String),
    }
    callbacks!(pop reads_ahead priority allow_greedy ignore_case followed_by not_followed_by push mode);
    let names: Vec<String> =
        Token::lexer("abcdefghi").flatten().map(|Token::Called(name)| name).collect();
    assert_eq!(
        names.join(" "),
        "pop reads_ahead priority allow_greedy ignore_case followed_by not_followed_by push mode"
    );
}

#[test]
fn a_rule_may_match_nothing_or_never_win() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(export_dir = "graphs")]
    enum Token {
        #[regex(r"--[^\s\S]")]
        #[regex("x$y")]
        Nothing,
        #[token("if", priority = 1)]
        Loser,
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!(items::<Token>("if--"), [Ok(Token::Word), Err(()), Err(())]);
}

#[test]
fn a_lazy_quantifier_is_greedy() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("#.*?")]
        Comment,
    }
    assert_eq!(spanned("# all of it"), [(Ok(Token::Comment), 0..11)]);
}

#[test]
fn a_subpattern_stands_for_its_text() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(subpattern digit = "[0-9]", subpattern digits = "(?&digit) +")]
    enum Token {
        #[regex("#[(?&digit)a-f]+")]
        Colour,
        #[regex("(?x) (?&digits) px")]
        Length,
    }
    assert_eq!(spanned("12px#0f9"), [(Ok(Token::Length), 0..4), (Ok(Token::Colour), 4..8)]);
}

#[test]
fn unmatched_text_gives_the_default_of_an_error_that_converts_from_anything() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Message(String);
    impl<E: std::error::Error> From<E> for Message {
        fn from(error: E) -> Self {
            Self(error.to_string())
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Message)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
    }
    let too_large = "256".parse::<u8>().unwrap_err();
    assert_eq!(items::<Token>("256?"), [Err(too_large.into()), Err(Message::default())]);
}

#[test]
fn an_error_callback_and_a_type_parameter() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type S = &str, error(usize, callback = |lex| lex.span().end))]
    enum Token<S> {
        #[regex("[a-z]+")]
        Word(S),
    }
    assert_eq!(items("ab?"), [Ok(Token::Word("ab")), Err(3)]);
}

#[test]
fn bytes_that_spell_characters_serve_for_str() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip b"\xef\xbb\xbf", subpattern grave = b"\xc3\xa8")]
    enum Token {
        #[regex(r"(?-u)\xc3\xa9")]
        Acute,
        #[regex("(?&grave)+")]
        Grave,
    }
    assert_eq!(
        spanned::<Token>("\u{feff}éèè"),
        [(Ok(Token::Acute), 3..5), (Ok(Token::Grave), 5..9)]
    );
}

#[test]
fn static_in_a_concrete_type_is_the_inputs_lifetime() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type S = &'static str)]
    enum Token<S> {
        #[regex("[a-z]+")]
        Word(S),
    }
    let text = String::from("ab");
    assert_eq!(items::<Token<&str>>(&text), [Ok(Token::Word("ab"))]);
}

#[test]
fn attributes_out_of_place_mean_nothing() {
    #[derive(Logos, Debug, PartialEq)]
    #[regex("b")]
    enum Token {
        #[logos(skip)]
        #[token("a", |_| 1)]
        One(#[token("b")] u8),
    }
    assert_eq!(items::<Token>("ab"), [Ok(Token::One(1)), Err(())]);
}

#[forbid(unused, deprecated, clippy::unwrap_used, clippy::panic)]
mod lints_forbidden {
    use logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " +")]
    enum Token<'s> {
        #[token("if")]
        If,
        #[regex("[a-z]+")]
        Word(&'s str),
        #[regex("[0-9]+", |lex| (lex.slice().len()))]
        #[regex("#+", |lex| { lex.slice().len() })]
        Length(usize),
    }

    #[test]
    fn lexes() {
        let tokens = [Token::If, Token::Word("a"), Token::Length(2), Token::Length(1)];
        assert_eq!(crate::support::items::<Token>("if a 12 #"), tokens.map(Ok));
    }
}

#[test]
fn the_end_gives_no_token_and_files_have_no_conventions() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip "\n")]
    enum Token<'s> {
        #[allow(dead_code)]
        #[end]
        End,
        #[regex(".+", allow_greedy = true)]
        Line(&'s str),
    }
    assert_eq!(items("\u{FEFF}a\r\n"), [Ok(Token::Line("\u{FEFF}a\r"))]);
}
