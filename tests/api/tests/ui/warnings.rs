use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Token {
    #[regex("[a-z]+", priority = 10)]
    Word,
    #[token("if")]
    If,
    #[token("do", allow(shadowed))]
    Do,
    #[allow(deprecated)]
    #[token("as")]
    As,
    #[token("x", mode = Text)]
    X,
}

#[derive(Lexer)]
#[lexer(modes(Code, Text), allow(shadowed, unused_mode))]
enum Allowed {
    #[regex("[a-z]+", priority = 10)]
    Word,
    #[token("if")]
    If,
    #[token("x", mode = Text)]
    X,
}

#[derive(Lexer)]
#[allow(deprecated)]
#[lexer(modes(Code, Text))]
enum AllowedPlainly {
    #[regex("[a-z]+", priority = 10)]
    Word,
    #[token("if")]
    If,
    #[token("x", mode = Text)]
    X,
}

fn main() {
    compile_error!("the case must fail for its warnings to be compared");
}
