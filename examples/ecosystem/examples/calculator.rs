//! A Pratt parser on the cursor, with its errors shown by annotate-snippets.
//!
//!     cargo run --example calculator -- '2 * (3 + 4'

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_ecosystem::Token;
use lexgen_runtime::{Cursor, Span};

const MOST_NESTED: usize = 200;
const PREFIX_POWER: u8 = 3;

#[derive(Debug, PartialEq)]
struct Mistake(String, Span);

/// Takes operators that bind more tightly than `power`.
fn expression(cursor: &mut Cursor<Token>, power: u8, depth: usize) -> Result<f64, Mistake> {
    let mut value = operand(cursor, depth)?;
    loop {
        let (own_power, apply): (u8, fn(f64, f64) -> f64) = match cursor.peek() {
            Some(Ok(Token::Plus)) => (1, |a, b| a + b),
            Some(Ok(Token::Minus)) => (1, |a, b| a - b),
            Some(Ok(Token::Star)) => (2, |a, b| a * b),
            Some(Ok(Token::Slash)) => (2, |a, b| a / b),
            Some(Err(_)) => return Err(unreadable(cursor)),
            _ => return Ok(value),
        };
        if own_power <= power {
            return Ok(value);
        }
        cursor.next();
        value = apply(value, expression(cursor, own_power, depth)?);
    }
}

fn operand(cursor: &mut Cursor<Token>, depth: usize) -> Result<f64, Mistake> {
    let message = match cursor.next() {
        _ if depth > MOST_NESTED => format!("nested deeper than {MOST_NESTED}"),
        Some(Ok(Token::Number(value))) => return Ok(value),
        Some(Ok(Token::Minus)) => return Ok(-expression(cursor, PREFIX_POWER, depth + 1)?),
        Some(Ok(Token::Open)) => {
            let value = expression(cursor, 0, depth + 1)?;
            cursor.expect(Token::Close).map_err(|error| Mistake(error.to_string(), error.span))?;
            return Ok(value);
        }
        Some(Err(_)) => return Err(unreadable(cursor)),
        _ => "expected a number, `-` or `(`".to_owned(),
    };
    Err(Mistake(message, cursor.span()))
}

/// Marks the text from the error up to what stopped the lexer.
fn unreadable(cursor: &Cursor<Token>) -> Mistake {
    let why = cursor.explain();
    Mistake(why.message().to_string(), why.span().start..why.found().unwrap_or(why.span()).end)
}

fn evaluate(text: &str) -> Result<f64, Mistake> {
    let mut cursor = Token::lexer(text).cursor();
    let value = expression(&mut cursor, 0, 0)?;
    cursor
        .next()
        .map_or(Ok(value), |_| Err(Mistake("expected an operator".to_owned(), cursor.span())))
}

fn render(text: &str, Mistake(message, span): Mistake) -> String {
    let snippet = Snippet::source(text).annotation(AnnotationKind::Primary.span(span));
    Renderer::plain().render(&[Level::ERROR.primary_title(message).element(snippet)])
}

fn main() -> std::process::ExitCode {
    lexgen_ecosystem::run(|text| {
        evaluate(text).map(|value| value.to_string()).map_err(|mistake| render(text, mistake))
    })
}

#[test]
fn operators_bind_as_usual() {
    assert_eq!(evaluate("8 - 2 - 1 + -3 * (1 + 1) / 4"), Ok(3.5));
    assert_eq!(
        evaluate(&"(".repeat(100_000)),
        Err(Mistake("nested deeper than 200".into(), 201..202))
    );
}

#[test]
fn mistakes_are_underlined() {
    let shown = |text| render(text, evaluate(text).unwrap_err());
    assert_eq!(shown("(1 22"), "error: expected `)`, found `Number`\n  |\n1 | (1 22\n  |    ^^");
    assert_eq!(shown("1 + é"), "error: unexpected character `é`\n  |\n1 | 1 + é\n  |     ^");
}
