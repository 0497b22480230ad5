//! A Pratt parser on the cursor, with its errors shown by annotate-snippets.
//!
//!     cargo run --example calculator -- '2 * (3 + 4'

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_ecosystem::{Kind, Token};
use lexgen_runtime::{Cursor, Span, Unexpected};

const MOST_NESTED: usize = 200;
const PREFIX_POWER: u8 = 3;

#[derive(Debug, PartialEq)]
struct Mistake(String, Span);

impl From<Unexpected<Kind>> for Mistake {
    fn from(error: Unexpected<Kind>) -> Self {
        Self(error.message().to_string(), error.span.clone())
    }
}

/// Takes operators that bind more tightly than `power`.
fn expression(cursor: &mut Cursor<Token>, power: u8, depth: usize) -> Result<f64, Mistake> {
    let mut value = match cursor.expect_token([Kind::Number, Kind::Minus, Kind::Open])? {
        _ if depth > MOST_NESTED => {
            Err(Mistake(format!("nested deeper than {MOST_NESTED}"), cursor.span()))?
        }
        Token::Number(value) => value,
        Token::Minus => -expression(cursor, PREFIX_POWER, depth + 1)?,
        _ => {
            let inner = expression(cursor, 0, depth + 1)?;
            cursor.expect(Kind::Close).map(|_| inner)?
        }
    };
    loop {
        value = match power {
            ..1 if cursor.eat(Kind::Plus) => value + expression(cursor, 1, depth)?,
            ..1 if cursor.eat(Kind::Minus) => value - expression(cursor, 1, depth)?,
            ..2 if cursor.eat(Kind::Star) => value * expression(cursor, 2, depth)?,
            ..2 if cursor.eat(Kind::Slash) => value / expression(cursor, 2, depth)?,
            _ => return Ok(value),
        };
    }
}

fn evaluate(text: &str) -> Result<f64, Mistake> {
    let mut cursor = Token::lexer(text).cursor();
    let value = expression(&mut cursor, 0, 0)?;
    if cursor.peek().is_some() {
        cursor.expect([Kind::Plus, Kind::Minus, Kind::Star, Kind::Slash])?;
    }
    Ok(value)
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
    let message = "error: expected `+`, `-`, `*`, `/` or `)`, found `22`";
    assert_eq!(shown("(1 22"), format!("{message}\n  |\n1 | (1 22\n  |    ^^"));
    assert_eq!(shown("1 + é"), "error: unexpected character `é`\n  |\n1 | 1 + é\n  |     ^");
}
