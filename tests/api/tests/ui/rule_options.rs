use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", priorty = 3)]
    Misspelt,
    #[token("b", priority = 1, priority = 2)]
    Twice,
    #[token("c", priority = -1)]
    #[token("d", priority = "high")]
    #[token("e", priority = 99999999999999999999999)]
    Priority,
    #[token("f", ignore_case)]
    #[token("g", ignore(ascii_case))]
    #[token("h", ignore())]
    Case,
    #[token("i", "j")]
    TwoPatterns,
    #[token("k", |_| true, callback = |_| false)]
    TwoCallbacks,
    #[token("l", || true)]
    NoArgument,
    #[token("m" priority = 3)]
    NoComma,
    #[token("n", followed_by)]
    NoValue,
    #[token("o", calback = |lex| lex.slice().len())]
    LostCallback(Vec<u8>),
    #[token("p", extras = u32)]
    OfTheLexer,
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
