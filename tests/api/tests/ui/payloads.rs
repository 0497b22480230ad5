use lexgen_runtime::Lexer;

struct Name;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(Name),
    #[regex("[0-9]+")]
    Digits(std::borrow::Cow<'s, [char]>),
    #[fallback]
    Unknown(Option<u8>),
}

#[derive(Lexer)]
enum Generic<T> {
    #[regex("[0-9]+")]
    Number(T),
}

#[derive(Lexer)]
enum Static {
    #[regex("[a-z]+")]
    Word(&'static str),
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
