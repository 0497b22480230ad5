//! Every way to write a callback, and everything that one may return.

use lexgen_runtime::{Filter, FilterResult, Lexer, Skip};

#[derive(Debug, PartialEq)]
enum Fault {
    At(usize),
    Own,
}

impl Fault {
    fn here(lex: &Lexer<'_, Token>) -> Self {
        Self::At(lex.span().start)
    }
}

const fn count(lex: &mut Lexer<'_, Token>) -> u8 {
    lex.extras += 1;
    lex.extras
}

fn constant(value: u8) -> impl Fn(&mut Lexer<'_, Token>) -> u8 {
    move |_| value
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u8, error(Fault, callback = Fault::here))]
#[lexer(skip("1", |_| ()), skip("2", callback = |_| Skip, priority = 9))]
#[lexer(skip("3", |_| Err::<(), _>(Fault::Own)), skip("x", ignore(case)))]
enum Token {
    #[token("a", |_| 1)]
    #[token("b", |_| None)]
    #[token("c", |_| Err(Fault::Own))]
    #[token("d", |_| Filter::Emit(4))]
    #[token("e", |_| FilterResult::<_, Fault>::Skip)]
    #[token("f", count)]
    #[token("g", priority = 3, callback = count)]
    #[token("h", callback = constant(8))]
    #[token("i", |lex: &mut Lexer<'_, Self>| -> Option<u8> { lex.remainder().get(..1)?.parse().ok() })]
    #[token("j", |_| Self::Unit)]
    Field(u8),
    #[token("k", |_| {})]
    #[token("l", |_| false)]
    #[token("m", lexgen_runtime::skip)]
    #[token("n", |_| Ok::<_, Fault>(Skip))]
    #[token("o", |_| Some(()))]
    #[token("p", |_| Filter::Emit(Self::Field(16)))]
    #[token("q", |_| FilterResult::<(), _>::Error(Fault::Own))]
    #[regex("r.*", allow_greedy = true)]
    Unit,
    #[token("s", |_| Self::Pair(1, 2))]
    Pair(u8, u8),
    #[token("t", |_| Some(Self::Named { n: 3 }))]
    Named { n: u8 },
}

fn lex(text: &str) -> Vec<Result<Token, Fault>> {
    Token::lexer(text).collect()
}

#[test]
fn for_a_field() {
    let field = |value| Ok(Token::Field(value));
    assert_eq!(lex("abcde"), [field(1), Err(Fault::At(1)), Err(Fault::Own), field(4)]);
    assert_eq!(lex("fghi2j"), [field(1), field(2), field(8), field(2), Ok(Token::Unit)]);
}

#[test]
fn for_a_unit() {
    assert_eq!(lex("klmno"), [Ok(Token::Unit), Err(Fault::At(1)), Ok(Token::Unit)]);
    assert_eq!(lex("pqrs"), [Ok(Token::Field(16)), Err(Fault::Own), Ok(Token::Unit)]);
}

#[test]
fn for_several_or_named_fields() {
    assert_eq!(lex("st"), [Ok(Token::Pair(1, 2)), Ok(Token::Named { n: 3 })]);
}

#[test]
fn for_skips_and_errors() {
    assert_eq!(lex("12X3?"), [Err(Fault::Own), Err(Fault::At(4))]);
}
