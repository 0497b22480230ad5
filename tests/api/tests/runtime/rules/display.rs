//! `#[lexer(display)]`.

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(allow(carriage_return))]
#[lexer(display, modes(Code, Text), allow(unused_mode))]
enum Token<'s> {
    #[token(")")]
    #[token(")", mode = Text)]
    Close,
    #[token("<=")]
    AtMost,
    #[token("{}", |_| 0)]
    Braces(u8),
    #[token("\n")]
    Newline,
    #[token("true")]
    #[token("false")]
    Bool,
    #[regex("[0-9]+")]
    Number(&'s str),
    #[allow(non_camel_case_types)]
    r#type,
}

#[test]
fn a_variant_shows_its_one_literal_or_its_name() {
    use Token::*;
    let shown =
        [Close, Braces(1), Newline, Bool, Number("1"), r#type].map(|token| token.to_string());
    assert_eq!(shown, [")", "{}", "\n", "Bool", "Number", "type"]);
    assert_eq!(format!("{AtMost:>4}"), "  <=");

    #[derive(Lexer)]
    #[lexer(display, utf8 = false)]
    enum Bytes {
        #[token(b"a\xFF")]
        High,
    }
    assert_eq!(Bytes::High.to_string(), r"a\xff");
}

#[test]
fn the_cursor_names_tokens_as_they_are_written() {
    let message = |text| Token::lexer(text).cursor().expect(Token::Close).unwrap_err().to_string();
    assert_eq!(message("<="), "1:1: expected `)`, found `<=`");
    assert_eq!(message("1"), "1:1: expected `)`, found `1`");
    assert_eq!(message("\n"), r"1:1: expected `)`, found `\n`");
    assert_eq!(message(""), "1:1: expected `)`, found the end of the input");
}
