//! The methods of `Lexer`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", extras = u8)]
enum Outer {
    #[regex("[a-zé]+", |lex| lex.extras += 1)]
    Word,
    #[token("<")]
    Open,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u32)]
enum Inner {
    #[regex("[^>]+")]
    Text,
    #[token(">")]
    Close,
}

#[test]
fn accessors_follow_the_current_token_to_the_end_and_stay_there() {
    let mut lex = Outer::lexer(" été < ");
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..0, "", " été < "));
    assert_eq!(lex.next(), Some(Ok(Outer::Word)));
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (1..6, "été", " < "));
    assert_eq!(format!("{lex:?}"), r#"Lexer { span: 1..6, slice: "été", extras: 1, .. }"#);
    assert_eq!((lex.next(), lex.is_at_end()), (Some(Ok(Outer::Open)), false));
    for _ in 0..3 {
        assert_eq!((lex.next(), lex.span(), lex.remainder()), (None, 9..9, ""));
        assert_eq!((lex.source(), lex.is_at_end()), (" été < ", true));
    }
}

#[test]
fn a_clone_goes_its_own_way() {
    let mut first = Outer::lexer("a b c").spanned();
    first.next();
    let mut second = first.clone();
    assert_eq!((second.by_ref().count(), second.extras), (2, 3));
    assert_eq!((first.slice(), first.extras), ("a", 1));
    assert_eq!(first.next(), Some((Ok(Outer::Word), 2..3)));
}

#[test]
fn morph_keeps_the_place_and_carries_extras() {
    let mut outer = Outer::lexer("a <b\n c> d");
    outer.nth(1);
    assert_eq!(outer.clone().morph_default_extras::<Inner>().extras, 0);
    assert_eq!(outer.clone().morph_with_extras::<Inner>(7).extras, 7);

    let mut inner = outer.morph::<Inner>();
    assert_eq!((inner.span(), inner.extras), (2..3, 1));
    assert_eq!((inner.next(), inner.slice()), (Some(Ok(Inner::Text)), "b\n c"));
    assert_eq!(inner.next(), Some(Ok(Inner::Close)));

    let mut outer: Lexer<Outer> = inner.morph_map_extras(|count| count as u8 * 10);
    assert_eq!((outer.next(), outer.extras), (Some(Ok(Outer::Word)), 11));
    assert_eq!(outer.location().to_string(), "2:5");
}

#[test]
fn a_bad_bump_panics_and_changes_nothing() {
    let mut lex = Outer::lexer("<éa");
    lex.next();
    for (bytes, cause) in [(1, "inside a character"), (4, "only 3"), (usize::MAX, "only 3")] {
        let panic = catch_unwind(AssertUnwindSafe(|| lex.bump(bytes))).unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().contains(cause));
        assert_eq!((lex.span(), lex.remainder()), (0..1, "éa"));
    }
    lex.bump(2);
    assert_eq!(lex.slice(), "<é");
    assert_eq!((lex.next(), lex.span()), (Some(Ok(Outer::Word)), 3..4));
}

#[test]
fn lexers_can_move_between_threads() {
    let lex = Outer::lexer("a b");
    assert_eq!(std::thread::spawn(|| lex.count()).join().unwrap(), 2);
}

#[test]
fn plain_tokens_are_dropped_once_each() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    static DROPS: AtomicUsize = AtomicUsize::new(0);

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[token(",")]
        Comma,
        #[regex("[a-z]+")]
        Name(&'s str),
        #[regex("[0-9]+")]
        Owned(String),
    }
    impl Drop for Token<'_> {
        fn drop(&mut self) {
            DROPS.fetch_add(1, Relaxed);
        }
    }

    let shown: Vec<_> =
        Token::lexer("ab,12").map(|token| format!("{:?}", token.unwrap())).collect();
    assert_eq!(shown, [r#"Name("ab")"#, "Comma", r#"Owned("12")"#]);
    assert_eq!(DROPS.load(Relaxed), 3);
}

#[test]
fn search_asks_for_pending_tokens_between_errors() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(allow(carriage_return))]
    #[lexer(extras = bool, pending = semicolon, skip r"\n")]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras = true)]
        Word,
        Semicolon,
    }
    fn semicolon(lex: &mut Lexer<Token>) -> Option<Token> {
        (lex.peek_byte() == Some(b'\n') && std::mem::take(&mut lex.extras))
            .then_some(Token::Semicolon)
    }

    let found: Vec<_> = Token::find_iter("a?\nb").collect();
    assert_eq!(
        found,
        [(Ok(Token::Word), 0..1), (Ok(Token::Semicolon), 2..2), (Ok(Token::Word), 3..4)]
    );
}
