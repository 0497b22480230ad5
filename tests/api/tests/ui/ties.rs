use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip "#.*")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9a-f]+")]
    Hex,
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
    #[regex("#[a-z]*")]
    Directive,
    #[regex("<", followed_by = "[a-m]")]
    Tag,
    #[regex("<", followed_by = "[k-z]")]
    Less,
    #[regex("~", |_| true)]
    #[regex("~+", |_| false)]
    Tilde,
}

#[derive(Lexer)]
#[lexer(engine = lazy)]
enum Lazy {
    #[regex("[01]*1[01]{20}")]
    One,
    #[regex("[01]{21}")]
    Any,
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
