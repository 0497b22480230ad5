use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]", subpattern digit = "[0-7]")]
#[lexer(subpattern list = r"\((?&list)*\)")]
#[lexer(subpattern ping = "a(?&pong)", subpattern pong = "b(?&ping)")]
#[lexer(subpattern broken = "[a")]
#[lexer(subpattern unquoted = 7, subpattern = "x")]
enum Token {
    #[regex("(?&digits)+")]
    Misspelt,
    #[regex("(?&letter)+")]
    Unknown,
    #[regex("[_(?&digit)]")]
    InClass,
    #[regex("(?&list)|(?&ping)|(?&broken)")]
    ReportedAbove,
    #[regex("(?&unquoted)")]
    AlsoReportedAbove,
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
