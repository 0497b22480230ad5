use lexgen_runtime::Lexer;

#[derive(Default)]
struct Fault;

#[derive(Lexer)]
#[lexer(error = Fault)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse::<u32>())]
    Number(u32),
}

struct Bare;

#[derive(Lexer)]
#[lexer(error = Bare)]
enum Unmakeable {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(error(Bare, |lex| lex.span()))]
enum WrongCallback {
    #[token("a")]
    A,
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
