use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip " *")]
enum Token {
    #[regex("[0-9]*")]
    Digits,
    #[token("")]
    Nothing,
    #[regex("$")]
    End,
    #[regex("[a&&b]")]
    EmptyClass,
    #[regex(r"a\bb")]
    Boundary,
    #[regex("c", followed_by = "d", not_followed_by = "[a-z]")]
    Contradiction,
    #[regex("e", not_followed_by = "f*")]
    AlwaysFollowed,
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
