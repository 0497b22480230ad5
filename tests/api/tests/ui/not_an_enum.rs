use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
struct Token<'s>(&'s str);

#[derive(Lexer)]
union Union {
    byte: u8,
}

fn main() {
    let _ = Token::lexer("").mode() == TokenMode::Text;
    let _ = Token::from_reader(std::io::empty()).next_token();
    let _ = Union::lexer("").next();
}
