//! The kinds of generated code that the recorded grammars lack.

use lexgen_runtime::{Lexer, Logos};

#[derive(Lexer, Debug, PartialEq, Eq)]
#[lexer(skip(" +", more = false), skip("~", more = true), skip_bom, display, extras = bool, error = u8)]
#[lexer(pending = |lex| std::mem::take(&mut lex.extras).then_some(Token::Due))]
enum Token<'s> {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*", |lex| lex.slice().len())]
    Name(usize),
    #[regex("#(?<first>[a-z])")]
    Fixed { first: char },
    #[regex("%(?<head>[a-z]+)[a-z]+", groups(head), |_, head| head)]
    Split(&'s str),
    #[regex(r"!\b", not_followed_by = "x", |lex| lex.extras = true)]
    Bang,
    #[token("no", when = |lex| lex.extras)]
    #[regex("[0-9]+", when = never)]
    Due,
    #[fallback]
    Other,
    #[end]
    End,
}

const fn never<'s>(_: &Lexer<'s, Token<'s>>) -> bool {
    false
}

#[derive(Logos, Debug, PartialEq, Eq)]
#[logos(engine = lazy, utf8 = false)]
enum Lazy {
    #[token("a", ignore(case))]
    A,
}

#[test]
fn each_works() {
    use Token::{Bang, Due, End, Fixed, Name, Other, Split};

    let all = [Name(3), Fixed { first: 'a' }, Split("ab"), Bang, Due, Name(1), Other, End];
    assert_eq!(crate::tokens("~é #a %abc !y ?1?"), all.map(Some));
    assert_eq!(Lazy::lexer(b"A").next(), Some(Ok(Lazy::A)));
}
