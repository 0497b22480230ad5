use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("@[a-z]+", tail)]
    Handle(&'s str),
}

#[derive(Lexer)]
enum Word<'s> {
    #[regex("[a-z]+", whole)]
    Word(&'s str),
}

#[derive(Lexer)]
enum Bang {
    #[token("!", forever)]
    Bang,
}

fn tail<'a>(lex: &'a mut Lexer<'a, Token<'a>>) -> &'a str {
    &lex.slice()[1..]
}

fn whole<'a>(lex: &'a mut Lexer<'a, Word<'a>>) -> &'a str {
    lex.slice()
}

fn forever(_: &mut Lexer<'static, Bang>) {}

fn main() {}
