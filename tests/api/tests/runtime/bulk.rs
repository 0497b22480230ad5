//! `tokenize` beside the iterator, with everything that user code can do to a lexer.

use std::fmt::Debug;

use lexgen_runtime::__private::overrun;
use lexgen_runtime::{Filter, Lexable, Lexer, TokenizeError};

/// Compares the items, and what the callbacks left in the extras.
#[track_caller]
fn assert_as_iterator<'s, T>(start: impl Fn() -> Lexer<'s, T>)
where
    T: Lexable<'s, Error: Debug + PartialEq, Extras: Debug + PartialEq> + Debug + PartialEq,
{
    let (mut iterator, mut tokens, mut errors) = (start().spanned(), Vec::new(), Vec::new());
    for (item, span) in iterator.by_ref() {
        match item {
            Ok(token) => tokens.push((token, span)),
            Err(error) => errors.push((error, span)),
        }
    }
    let mut lexer = start();
    let all = lexer.tokenize().unwrap_or_else(TokenizeError::into_tokens);
    let expected: Vec<_> = tokens.iter().map(|(token, span)| (token, span.clone())).collect();
    assert_eq!(all.iter().collect::<Vec<_>>(), expected);
    assert_eq!((all.errors(), &lexer.extras), (&errors[..], &iterator.extras));
    assert_eq!(lexer.span(), iterator.span());
}

fn text(seed: u64, common: &[&str], rare: &[&str]) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let odds = 2 << (seed % 7);
    let mut piece = || {
        let pieces = if rng.u32(..odds) == 0 { rare } else { common };
        *rng.choice(pieces).unwrap()
    };
    (0..600).map(|_| piece()).collect()
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(allow(carriage_return))]
#[lexer(skip "[ \n]+", extras = Vec<usize>, modes(Code, Inside))]
enum Token<'s> {
    #[token("if")]
    If,
    #[regex("[a-z]+", |lex| { lex.extras.push(lex.span().start); lex.slice().len() })]
    Name(usize),
    #[regex("[0-9]+")]
    Byte(u8),
    #[regex("'[^']*'")]
    #[regex("[a-z0-9 ]+", mode = Inside)]
    Text(&'s str),
    #[token("+")]
    #[token("+=")]
    Plus,
    #[token("#", |lex| lex.bump(lex.remainder().find('\n').unwrap_or(0)))]
    Comment,
    #[token("@", |lex| lex.next().is_some())]
    TakesNext,
    #[token("?", |lex| if lex.extras.len() % 2 == 0 { Filter::Skip } else { Filter::Emit(()) })]
    Sometimes,
    #[token("<", push = Inside)]
    #[token(">", pop, mode(Code, Inside))]
    Angle,
}

#[test]
fn callbacks_run_once_and_in_order_while_they_bump_skip_fail_and_change_modes() {
    let common = ["if ", "name ", "x", " ", "\n", "+", "+=", "17 ", "'a + b'", "?"];
    let rare = ["#", "@", "<a 1>", ">", "999", "'", "é", "<if +>"];
    for text in (0..60).map(|seed| text(seed, &common, &rare)) {
        assert_as_iterator(|| Token::lexer(&text));
    }
}

#[test]
fn a_callback_may_put_another_text_in_the_lexer() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("!", |lex| { *lex = Token::lexer("one two"); lex.bump(3) })]
        Include,
    }
    let text = "a !".to_owned() + &" b".repeat(100);
    assert_as_iterator(|| Token::lexer(&text));
}

#[test]
fn pending_tokens_are_asked_for_before_every_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +", extras = bool, pending = mark)]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras = true)]
        Name,
        Mark,
    }
    fn mark(lex: &mut Lexer<Token>) -> Option<Token> {
        std::mem::take(&mut lex.extras).then_some(Token::Mark)
    }
    let text = "word ".repeat(100);
    assert_as_iterator(|| Token::lexer(&text));
    assert_eq!(Token::lexer(&text).tokenize().unwrap().len(), 200);
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " +", skip r"/\*(?s:.)*?\*/")]
enum Plain {
    #[regex("[a-z]+")]
    Name,
    #[regex("[/*,]")]
    Sign,
}

#[test]
fn hostile_input_stays_linear() {
    let read_in_vain = |repeats: usize| {
        let text = "/* a b c d e f g h i j k l m n o p q r s t u v w x y z ".repeat(repeats);
        assert_as_iterator(|| Plain::lexer(&text));
        let mut lexer = Plain::lexer(&text);
        assert_eq!(lexer.tokenize().unwrap().len(), 28 * repeats);
        overrun(&lexer)
    };
    let (small, large) = (read_in_vain(100), read_in_vain(400));
    assert!(small > 0 && large < 5 * small, "overrun grew from {small} to {large}");
}

#[test]
fn it_starts_where_the_lexer_is_and_reuses_the_memory() {
    let text = "abc ".repeat(100);
    let mut tokens = Plain::lexer(&text).tokenize().unwrap();
    let memory = tokens.tokens().as_ptr();

    let mut lexer = Plain::lexer("a ? bc");
    lexer.next();
    let error = lexer.tokenize_into(&mut tokens).unwrap_err();
    assert_eq!(error.to_string(), "unexpected character `?` at byte 2");
    assert_eq!((tokens.len(), tokens.span(0), tokens.slice(0)), (1, 4..6, "bc"));
    assert_eq!(tokens.errors().iter().map(|(_, span)| span.start).collect::<Vec<_>>(), [2]);
    lexer.tokenize_into(&mut tokens).unwrap();
    assert!(tokens.is_empty() && tokens.errors().is_empty());
    assert_eq!(tokens.recycle::<Plain>().tokens().as_ptr(), memory);
}

#[test]
fn the_error_leaves_the_function_that_owns_the_text() {
    #[derive(Lexer)]
    #[lexer(skip " +", error = ())]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Name(#[allow(dead_code)] &'s str),
    }
    fn count(text: String) -> Result<usize, Box<dyn std::error::Error + Send + Sync>> {
        let mut tokens = Token::lexer(&text).tokenize()?;
        Token::lexer(&text).tokenize_into(&mut tokens)?;
        Ok(tokens.len())
    }
    let shown = ["a b", "a ?", "a\n??"].map(|text| count(text.into()).map_err(|e| e.to_string()));
    let errors =
        ["1:3: unexpected character `?`", r"1:2: unexpected character `\n` (and 2 more errors)"];
    assert_eq!(shown, [Ok(2), Err(errors[0].into()), Err(errors[1].into())]);
}

#[test]
#[should_panic(expected = "there is no token 1: there are 1")]
fn an_index_past_the_end_is_named() {
    _ = Plain::lexer("a").tokenize().unwrap().span(1);
}

/// The zeros are never written or read, so they take no memory.
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
#[test]
fn offsets_past_four_gibibytes_are_kept_in_order() {
    const EDGE: usize = 1 << 32;
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token {
        #[token("a")]
        Letter,
        #[token(">", |lex| lex.bump(EDGE - 4))]
        Jump,
    }
    let mut text = vec![0; EDGE + 2];
    text[..2].copy_from_slice(b"a>");
    text[EDGE - 2..].copy_from_slice(b"aa?a");
    assert_as_iterator(|| Token::lexer(&text));
    let all = Token::lexer(&text).tokenize().unwrap_err().into_tokens();
    assert_eq!([2, 3].map(|index| all.span(index)), [EDGE - 2..EDGE - 1, EDGE - 1..EDGE]);
    assert_eq!((all.len(), all.slice(4), all.errors().len()), (5, &b"a"[..], 1));
}
