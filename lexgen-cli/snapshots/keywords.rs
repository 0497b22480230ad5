#[derive(lexgen_runtime::Lexer)]
#[lexer(skip " +", skip r"/\*(?s:.)*?\*/")]
enum Token<'s> {
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("<")]
    Less,
    #[token("<=")]
    AtMost,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Int(u64),
}
