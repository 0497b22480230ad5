//! Lifetimes, type and const parameters, and the types in options.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::str::FromStr;

use lexgen_runtime::Lexer;

use crate::tokens;

/// The first token that a reader gives, where there are readers.
macro_rules! assert_streams {
    ($token:ty, $text:literal, $expected:expr) => {
        #[cfg(feature = "std")]
        assert_eq!(
            <$token>::from_reader(str::as_bytes($text)).next_token().unwrap(),
            Some((Ok($expected), 0..$text.len() as u64))
        );
    };
}

#[test]
fn the_input_is_one_of_several_lifetimes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'input, extras = &'s str)]
    enum Token<'s, 'input: 's> {
        #[regex("[a-z]+")]
        Word(&'input str),
        #[token("$", |lex| lex.extras)]
        Name(&'s str),
    }
    let found: Vec<_> = Token::lexer_with_extras("a$", "name").flatten().collect();
    assert_eq!(found, [Token::Word("a"), Token::Name("name")]);
}

#[test]
fn tokens_outlive_an_input_that_is_none_of_the_lifetimes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'s str)]
    enum Token<'s> {
        #[token("$", |lex| lex.extras)]
        Name(&'s str),
    }
    let input = String::from("$");
    let token = Token::lexer_with_extras(&input, "name").next();
    drop(input);
    assert_eq!(token, Some(Ok(Token::Name("name"))));
}

#[test]
fn options_borrow_from_the_input_of_an_enum_without_a_lifetime() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'s str>, error(&'s str, |lex| lex.slice()))]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras.push(lex.slice()))]
        Word,
    }
    let mut lex = Token::lexer("ab?");
    assert_eq!((lex.next(), lex.next()), (Some(Ok(Token::Word)), Some(Err("?"))));
    assert_eq!(lex.extras, ["ab"]);
}

#[test]
fn type_parameters_can_be_fixed() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type S = &str, type N = u8, skip " ")]
    enum Token<S, N: FromStr = u64>
    where
        N::Err: Debug,
    {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+")]
        #[regex("#[0-9]+", |lex| lex.slice()[1..].parse().ok())]
        Int(N),
    }
    assert_eq!(tokens("a 1 #2"), [Token::Word("a"), Token::Int(1), Token::Int(2)].map(Some));
    assert_streams!(Token<_, _>, "b", Token::Word("b"));
}

#[test]
fn type_and_const_parameters_can_stay_open() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", extras = PhantomData<N>)]
    enum Token<'a, N, const MOST: usize = 2>
    where
        N: FromStr,
    {
        #[regex("[a-z]+", |lex| Some(lex.slice()).filter(|word| word.len() <= MOST))]
        Word(&'a str),
        #[regex("[0-9]+")]
        Int(N),
    }
    assert_eq!(
        tokens::<Token<'_, u8, 1>>("a ab 7 300"),
        [Some(Token::Word("a")), None, Some(Token::Int(7)), None]
    );
    assert_streams!(Token<'_, u16>, "300", Token::Int(300));
}

#[test]
fn fields_can_tie_the_input_to_other_parameters() {
    #[derive(Debug, PartialEq)]
    struct Tied<'s, 'arena>(Option<&'arena &'s str>);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 's)]
    enum Token<'s, 'arena, T> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[token("[]", |_| &[][..])]
        List(&'arena [&'s str]),
        #[token("-", |_| Tied(None))]
        Hidden(Tied<'s, 'arena>),
        #[token("&", |_| &[][..])]
        Borrowed(&'s [T]),
    }
    let expected =
        [Token::Word("a"), Token::List(&[]), Token::Hidden(Tied(None)), Token::Borrowed(&[])];
    assert_eq!(tokens::<Token<'_, '_, u8>>("a[]-&"), expected.map(Some));
}

#[test]
fn parameters_that_are_not_tied_to_the_input_can_be_streamed() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 's)]
    enum Token<'s, 'a> {
        #[regex("[a-z]+", |lex| (lex.slice(), "word"))]
        Word((&'s str, &'a str)),
    }
    assert_eq!(tokens("a"), [Some(Token::Word(("a", "word")))]);
    assert_streams!(Token<'_, '_>, "a", Token::Word(("a", "word")));
}

#[test]
fn extras_can_borrow_through_the_enum_itself() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<Self>)]
    enum Token<'s> {
        #[regex("[a-z]", |lex| { lex.extras.push(Self::Letter(lex.slice())); lex.slice() })]
        Letter(&'s str),
    }
    let mut lex = Token::lexer("a");
    assert_eq!(lex.next(), lex.extras.pop().map(Ok));
}

#[test]
fn types_can_hold_any_expression() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Option<[u8; match 1 { 0 => 1, _ => 2 }]>)]
    #[repr(u8)]
    enum Token {
        #[token("a", |lex| lex.extras.unwrap_or_default())]
        Pair([u8; if size_of::<u8>() > 1 { 1 } else { 2 }]) = if cfg!(test) { 1 } else { 2 },
    }
    assert_eq!(tokens("a"), [Some(Token::Pair([0; 2]))]);
}

#[test]
fn fields_can_hold_the_enum_itself() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'a> {
        #[regex("[a-z]")]
        Letter(&'a str),
        #[regex(r"\([a-z]*\)", |lex| Self::lexer(lex.slice().trim_matches(['(', ')'])).collect::<Result<Vec<_>, _>>())]
        Group(Vec<Self>),
    }
    assert_eq!(tokens("(a)"), [Some(Token::Group(vec![Token::Letter("a")]))]);
}

#[test]
fn extras_can_be_private_and_need_no_traits() {
    struct Counter<'a>(&'a mut u32, fn(&str) -> u32);

    #[derive(Lexer)]
    #[lexer(extras = Counter<'_>)]
    enum Token {
        #[token("a", |lex| *lex.extras.0 += lex.extras.1(lex.slice()))]
        A,
    }

    struct Step(u32);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Step)]
    enum Owned {
        #[token("a", |lex| lex.extras.0)]
        A(u32),
    }

    let mut count = 0;
    Token::lexer_with_extras("aa", Counter(&mut count, |_| 2)).for_each(drop);
    assert_eq!(count, 4);
    assert_eq!(Owned::lexer_with_extras("a", Step(3)).next(), Some(Ok(Owned::A(3))));
}

#[test]
fn extras_can_be_functions_that_bind_lifetimes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = (&str, &dyn Fn(&str) -> &str))]
    enum Token {
        #[regex("[a-z ]+", |lex| lex.extras.1(lex.slice()) == lex.extras.0)]
        Expected,
    }
    let mut lex = Token::lexer_with_extras(" a ", ("a", &str::trim));
    assert_eq!(lex.next(), Some(Ok(Token::Expected)));
}
