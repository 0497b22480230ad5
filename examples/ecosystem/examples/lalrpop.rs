//! Tokens for LALRPOP, with the grammar in `src/sum.lalrpop`.
//!
//!     cargo run --example lalrpop -- '2 * (3 + 4)'

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen_ecosystem::Token;
use lexgen_runtime::Error;

lalrpop_mod!(sum);

fn evaluate(text: &str) -> Result<f64, ParseError<usize, Token, Error>> {
    let tokens = Token::lexer(text).spanned();
    sum::SumParser::new().parse(tokens.map(|(token, span)| Ok((span.start, token?, span.end))))
}

fn main() -> std::process::ExitCode {
    lexgen_ecosystem::run(|text| {
        evaluate(text).map(|value| value.to_string()).map_err(|error| format!("{error:?}"))
    })
}

#[test]
fn values_spans_and_errors_arrive() {
    assert_eq!(evaluate("2 * (3 + 4)"), Ok(14.0));
    assert!(matches!(
        evaluate("2 + )"),
        Err(ParseError::UnrecognizedToken { token: (4, Token::Close, 5), .. })
    ));
    assert!(matches!(evaluate("2 + é"), Err(ParseError::User { error }) if error.span() == (4..6)));
}
