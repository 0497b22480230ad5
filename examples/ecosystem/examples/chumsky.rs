//! Tokens for chumsky. Its token type is the lexer's `Result`, so lexical errors arrive whole.
//!
//!     cargo run --example chumsky -- '2 * (3 + 4)'

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen_ecosystem::Token;

type Item = Result<Token, lexgen_runtime::Error>;

fn sum<'s, I>() -> impl Parser<'s, I, f64, extra::Err<Rich<'s, Item>>>
where
    I: ValueInput<'s, Token = Item, Span = SimpleSpan>,
{
    recursive(|sum| {
        let group = sum.delimited_by(just(Ok(Token::Open)), just(Ok(Token::Close)));
        let atom = select! { Ok(Token::Number(value)) => value }.or(group);
        let product =
            atom.clone().foldl(just(Ok(Token::Star)).ignore_then(atom).repeated(), |a, b| a * b);
        product.clone().foldl(just(Ok(Token::Plus)).ignore_then(product).repeated(), |a, b| a + b)
    })
}

fn evaluate(text: &str) -> Result<f64, Vec<Rich<'_, Item>>> {
    let tokens = Token::lexer(text).spanned().map(|(token, span)| (token, SimpleSpan::from(span)));
    let end = SimpleSpan::from(text.len()..text.len());
    sum().parse(Stream::from_iter(tokens).map(end, |pair| pair)).into_result()
}

fn main() -> std::process::ExitCode {
    lexgen_ecosystem::run(|text| {
        evaluate(text).map(|value| value.to_string()).map_err(|errors| format!("{errors:?}"))
    })
}

#[test]
fn values_spans_and_errors_arrive() {
    assert_eq!(evaluate("2 * (3 + 4)"), Ok(14.0));
    let wrong = evaluate("2 + )").unwrap_err().remove(0);
    assert_eq!((wrong.span().into_range(), wrong.found()), (4..5, Some(&Ok(Token::Close))));
    let unknown = evaluate("2 + é").unwrap_err().remove(0);
    assert!(matches!(unknown.found(), Some(Err(error)) if error.span() == (4..6)));
}
