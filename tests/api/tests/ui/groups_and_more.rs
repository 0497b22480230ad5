use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(ignore(cases), display = true, more = true, skip("(?<a> )", groups(a)))]
enum Token<'s> {
    #[token("a", more = true)]
    NeverSkips,
    #[token("b", more = yes, ignore(case, none))]
    Values,
    #[regex("c(?<one>c)", groups(one, two))]
    Unknown(&'s str, &'s str),
    #[regex("d(?<one>d)(?<two>d)", groups(one))]
    TooFew(&'s str, &'s str),
    #[regex("e(?<one>e)?", groups(one))]
    Optional(&'s str),
    #[regex("f(?<one>f)", groups(one))]
    Named { one: &'s str },
    #[regex("g(?<one>g)", groups(one))]
    Unit,
    #[regex("h(?<one>h)", groups(one), |lex| ())]
    Arguments,
    #[regex("i(?<one>i)", groups(one, one))]
    Twice(&'s str, &'s str),
}

#[derive(Lexer)]
enum Typed {
    #[regex("a(?<one>b)?", groups(one), takes_text)]
    Optional,
}

fn takes_text(_: &mut Lexer<Typed>, _: &str) {}

fn main() {}
