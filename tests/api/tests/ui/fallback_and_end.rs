use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[fallback]
    Unknown,
    #[fallback]
    Other,
    #[end("\0")]
    End,
    #[end]
    Again,
}

#[derive(Lexer)]
enum Fields<'s> {
    #[fallback]
    Unknown { text: &'s str },
    #[end]
    End(u8, u8),
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
