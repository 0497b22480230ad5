#[derive(lexgen_runtime::Lexer)]
#[lexer(skip r"[ \t\r\n]+")]
enum Token {
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[regex(r"-?[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
}
