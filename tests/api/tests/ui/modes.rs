use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text, Code))]
enum Token {
    #[token("a", push = Txet)]
    Misspelt,
    #[token("b", mode(Code, Comment))]
    Unknown,
    #[token("c", push = Text, pop)]
    Both,
    #[token("d", mode = "Text")]
    Quoted,
    #[token("e", switch = TokenMode::Text)]
    Path,
    #[token("f", pop = Text)]
    Valued,
    #[token("g", push(Text))]
    Parenthesised,
}

#[derive(Lexer)]
enum Modeless {
    #[token("a", pop)]
    Pop,
    #[token("b", push = Text)]
    Push,
}

#[derive(Lexer)]
#[lexer(modes(Code, "Text", Comment))]
enum Damaged {
    #[token("a", push = Comment)]
    Open,
}

#[derive(Lexer)]
#[lexer(modes(Code, Text), default_mode(Code, Txt))]
enum Defaults {
    #[token("a", push = Text)]
    First,
    #[token("b")]
    Second,
}

fn main() {
    Token::lexer("").switch_mode(TokenMode::Text);
    Damaged::lexer("").switch_mode(DamagedMode::Comment);
}
