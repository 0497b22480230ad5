use lexgen_runtime::Lexer;

fn takes_text(text: &str) -> usize {
    text.len()
}

#[derive(Lexer)]
#[lexer(skip(" ", |_| 1_u8), pending = |_| true)]
enum Token {
    #[token("a", |lex| lex.slice().len())]
    Unit,
    #[token("b", |lex| lex.slice())]
    Number(u32),
    #[token("c", |lex| { lex.slice().len(); })]
    Semicolon(usize),
    #[token("d", |_| (1_u8, 2_u8))]
    Pair(u8, u8),
    #[token("e", takes_text)]
    Argument(usize),
    #[token("f", missing)]
    Missing,
    #[token("g", |lex| lex.extras.depth += 1)]
    Extras,
    #[token("h", length)]
    Named(u8),
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}

fn length(lex: &Lexer<Token>) -> usize {
    lex.slice().len()
}
