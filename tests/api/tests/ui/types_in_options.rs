use lexgen_runtime::Lexer;

struct Depth(u32);

#[derive(Lexer)]
#[lexer(extras = Depth)]
enum NoDefault {
    #[token("a")]
    A,
}

#[derive(Lexer)]
enum Several<'a, 'b> {
    #[token("a")]
    A(&'a str),
    B(&'b str),
}

fn main() {
    let _ = NoDefault::lexer("");
    let _ = Several::lexer("").next();
}
