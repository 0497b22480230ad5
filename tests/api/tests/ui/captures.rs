use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("(?<yaer>[0-9]{4})")]
    Misspelt { year: u16 },
    #[token("a")]
    NoGroup { text: &'s str },
    #[regex("b(?<sign>-)?")]
    Optional { sign: char },
    #[regex("c(?:(?<left>l)|(?<right>r))")]
    Alternative { left: &'s str, right: Option<&'s str> },
    #[regex("d(?<items>.+)")]
    Unreadable { items: Vec<u8> },
    #[regex("e(?<same>x)(?<same>y)")]
    Twice { same: char },
    #[regex("f(?<head>(?:x?){600})x*")]
    Costly { head: &'s str },
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
