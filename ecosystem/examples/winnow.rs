//! Tokens for winnow, as a slice of items with their spans.
//!
//!     cargo run --example winnow -- '2 * (3 + 4)'

use lexgen_ecosystem::Token;
use lexgen_runtime::{Error, Span};
use winnow::combinator::{alt, cut_err, delimited, separated_foldl1};
use winnow::error::{ContextError, ErrMode};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

type Item = (Result<Token, Error>, Span);
type Input<'t> = TokenSlice<'t, Item>;

fn token<'t>(wanted: Token) -> impl Parser<Input<'t>, &'t Item, ErrMode<ContextError>> {
    any.verify(move |(token, _): &&Item| *token == Ok(wanted))
}

fn atom(input: &mut Input) -> ModalResult<f64> {
    let number =
        any.verify_map(
            |item: &Item| if let Ok(Token::Number(value)) = item.0 { Some(value) } else { None },
        );
    cut_err(alt((delimited(token(Token::Open), sum, cut_err(token(Token::Close))), number)))
        .parse_next(input)
}

fn sum(input: &mut Input) -> ModalResult<f64> {
    let product = separated_foldl1(atom, token(Token::Star), |a, _, b| a * b);
    separated_foldl1(product, token(Token::Plus), |a, _, b| a + b).parse_next(input)
}

/// The error is the item at fault, or `None` for the end.
fn evaluate(text: &str) -> Result<f64, Option<Item>> {
    let items: Vec<Item> = Token::lexer(text).spanned().collect();
    sum.parse(TokenSlice::new(&items)).map_err(|error| items.get(error.offset()).cloned())
}

fn main() -> std::process::ExitCode {
    lexgen_ecosystem::run(|text| {
        evaluate(text).map(|value| value.to_string()).map_err(|item| format!("unexpected {item:?}"))
    })
}

#[test]
fn values_spans_and_errors_arrive() {
    assert_eq!(evaluate("2 * (3 + 4)"), Ok(14.0));
    assert_eq!(evaluate("2 + )"), Err(Some((Ok(Token::Close), 4..5))));
    assert!(matches!(evaluate("2 + é"), Err(Some((Err(error), _))) if error.span() == (4..6)));
    assert_eq!(evaluate("(2"), Err(None));
}
