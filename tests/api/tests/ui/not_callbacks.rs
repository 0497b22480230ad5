use lexgen_runtime::Lexer;

enum Op {
    Plus,
}

fn level(number: u8) -> u8 {
    number
}

#[derive(Lexer)]
enum Token {
    #[token("+", Op::Plus)]
    Operator(Op),
    #[token("-", self::level(2))]
    Level(u8),
    #[token("!", true)]
    Flag(bool),
    #[token(")", |lex| lex.pop_mode())]
    Close,
    #[token("?", |lex| lexer.slice().len())]
    Length(usize),
}

#[derive(Lexer)]
enum Misread {
    #[token("+", op(2))]
    Near(u8),
    #[token("-", 5)]
    Number(u8),
}

fn main() {}
