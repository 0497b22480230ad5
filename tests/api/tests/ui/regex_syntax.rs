use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip "[ \t")]
enum Token {
    #[regex("(a|b")]
    Unclosed,
    #[regex("+")]
    Plus,
    #[regex("{")]
    Brace,
    #[regex("é[z-a]")]
    Backwards,
    #[regex(r"\p{Letters}")]
    Property,
    #[regex(r"\q")]
    Escape,
    #[regex(r#"(['"]).*\1"#)]
    Backreference,
    #[regex(r"(?<q>x)\k<q>")]
    NamedBackreference,
    #[regex(r"[a-z]+(?=\()")]
    Ahead,
    #[regex(r"1\.(?!\.)")]
    NotAhead,
    #[regex("(?<=a)b")]
    Behind,
    #[regex("c", followed_by = "(", not_followed_by = "x{2,1}")]
    Context,
    #[regex("(?x) a  # first\n b{3 # second\n c")]
    Lines,
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
