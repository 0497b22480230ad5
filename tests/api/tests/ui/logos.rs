use lexgen_runtime::Logos;

#[derive(Logos)]
#[logos(source = Rope, recover = line)]
enum Token {
    #[token("a", ignore(case, ascii_case))]
    A,
    #[error]
    Error,
}

#[derive(Logos)]
#[logos(subpattern plus = " +")]
enum Verbose {
    #[regex("(?x)a(?&plus)")]
    A,
}

struct Bare;

#[derive(Logos)]
#[logos(error = Bare)]
enum Failing {
    #[token("a")]
    A,
}

fn main() {}
