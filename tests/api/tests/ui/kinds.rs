use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(kind = Options, label = "a token", trivia)]
enum Options {
    #[token("a", label = "an a")]
    #[lexer(label = "", trivia = true, lable = "a", priority = 1)]
    A,
    #[token("b", |_| (), reads_ahead, rerun = true)]
    #[lexer(label = "b", label = "c")]
    B,
}

struct Shared(u8);

#[derive(Lexer)]
#[lexer(extras = Shared)]
enum NotClone {
    #[token("a", |lex| lex.bump(lex.extras.0.into()), rerun = true)]
    A,
}

#[derive(Lexer)]
#[lexer(extras = Vec<u8>, kind = Kind)]
enum Owning {
    #[token("a", |lex| lex.bump(1), rerun = true)]
    A,
}

fn main() {
    Owning::lexer("").cursor().at("a");
}
