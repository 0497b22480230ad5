use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("@[a-z]+", tail)]
    Handle(&'s str),
    #[token("!", forever)]
    Bang,
}

fn tail<'a>(lex: &'a mut Lexer<'a, Token<'a>>) -> &'a str {
    &lex.slice()[1..]
}

fn forever(_: &mut Lexer<'static, Token<'static>>) {}

fn main() {}
