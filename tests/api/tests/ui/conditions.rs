use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Written {
    #[token("a", when = true)]
    Value,
    #[token("b", when = || true)]
    NoParameter,
    #[token("c", when = |_| true, when = |_| true)]
    Twice,
}

#[derive(Lexer)]
#[lexer(extras = u8)]
enum Typed {
    #[token("a", when = |lex| lex.extras)]
    Number,
    #[token("b", when = changes)]
    Changes,
    #[token("c", when = counts)]
    Counts,
}

fn changes(_: &mut Lexer<Typed>) -> bool {
    true
}

fn counts(_: &Lexer<Typed>) -> u8 {
    1
}

fn main() {}
