//! Tokens for winnow, as the slice that `tokenize` gives.
//!
//!     cargo run --example winnow -- '2 * (3 + 4)'

use lexgen_ecosystem::Token;
use lexgen_runtime::Span;
use winnow::combinator::{alt, cut_err, delimited, separated_foldl1};
use winnow::error::{ContextError, ErrMode};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

type Input<'t> = TokenSlice<'t, Token>;

fn token<'t>(wanted: Token) -> impl Parser<Input<'t>, &'t Token, ErrMode<ContextError>> {
    any.verify(move |token: &&Token| **token == wanted)
}

fn atom(input: &mut Input) -> ModalResult<f64> {
    let value = |token: &Token| if let Token::Number(value) = *token { Some(value) } else { None };
    let number = any.verify_map(value);
    cut_err(alt((delimited(token(Token::Open), sum, cut_err(token(Token::Close))), number)))
        .parse_next(input)
}

fn sum(input: &mut Input) -> ModalResult<f64> {
    let product = separated_foldl1(atom, token(Token::Star), |a, _, b| a * b);
    separated_foldl1(product, token(Token::Plus), |a, _, b| a + b).parse_next(input)
}

/// The error is the span of the text at fault, or `None` for the end.
fn evaluate(text: &str) -> Result<f64, Option<Span>> {
    let tokens = Token::lexer(text).tokenize();
    let tokens = tokens.map_err(|error| error.into_tokens().errors()[0].1.clone())?;
    let span = |index: usize| (index < tokens.len()).then(|| tokens.span(index));
    sum.parse(TokenSlice::new(tokens.tokens())).map_err(|error| span(error.offset()))
}

fn main() -> std::process::ExitCode {
    lexgen_ecosystem::run(|text| match evaluate(text) {
        Ok(value) => Ok(value.to_string()),
        Err(Some(span)) => {
            Err(format!("unexpected {:?} at byte {}", &text[span.clone()], span.start))
        }
        Err(None) => Err("unexpected end".to_owned()),
    })
}

#[test]
fn values_spans_and_errors_arrive() {
    assert_eq!(evaluate("2 * (3 + 4)"), Ok(14.0));
    assert_eq!(evaluate("2 + )"), Err(Some(4..5)));
    assert_eq!(evaluate("2 + é"), Err(Some(4..6)));
    assert_eq!(evaluate("(2"), Err(None));
}
