use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer]
#[lexer = "skip"]
#[lexer(, "text", 1 + 1)]
#[token("a")]
enum Token {
    #[token]
    #[token = "b"]
    #[token()]
    Shapes,
    #[token('c')]
    #[token(PATTERN)]
    #[token(c"d")]
    #[regex(concat!("e", "f"), priority = 3)]
    NotStrings,
    #[token("g"suffix)]
    Suffix,
    #[lexer(skip " ")]
    Misplaced(#[regex("h")] u8),
    #[regex("i")]
    #[regex("j")]
    Pair(u8, u8),
    #[token("k", |lex| lex.)]
    Unfinished,
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
