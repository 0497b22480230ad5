use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token(b"\xFF")]
    Byte,
    #[regex(b"a[\x80-\xFF]")]
    Class,
    #[regex("b(?-u:.)")]
    Dot,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Bytes {
    #[regex(br"\p{L}")]
    Letter,
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
