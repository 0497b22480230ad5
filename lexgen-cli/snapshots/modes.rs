#[derive(lexgen_runtime::Lexer)]
#[lexer(modes(Code, Text), extras = usize)]
enum Token {
    #[regex("[ \r\n]+", |lex| lex.extras += 1)]
    Blanks,
    #[regex("(?m)^#")]
    Heading,
    #[token("`", push = Text)]
    #[token("`", mode = Text, pop)]
    Tick,
    #[regex("[^`]+", mode = Text)]
    Text,
}
