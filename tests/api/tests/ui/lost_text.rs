use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip "//.*?", subpattern remark = r"--[^\n]*?\n?")]
enum Lazy {
    #[regex("a|(?&remark)")]
    InSubpattern,
    #[regex("(?U)#.+|b")]
    Swapped,
    #[regex("c(d{2,5}?e?)+")]
    Nested,
    // Each of these can repeat, or has no choice.
    #[regex("f.*?$")]
    #[regex("g.*?", followed_by = ";")]
    #[regex("h(i+?){2}j{2}?")]
    Sound,
}

#[derive(Lexer)]
#[lexer(modes(Code, Text, Comment), skip " +")]
#[lexer(skip("\"", push = Text, more = true), skip(r#"[^"\\]+"#, mode = Text, more = true))]
#[lexer(skip(r"\\\n", mode = Text), skip(r"\\ ", mode = Text, more = false))]
// A skip that changes the mode ends what was kept.
#[lexer(skip("#", push = Comment, more = true), skip("\n", mode = Comment, pop))]
enum Kept {
    #[token("\"", mode = Text, pop)]
    Text,
}

#[derive(Lexer)]
#[lexer(modes(Code, Comment), skip("<", push = Comment), skip(">", mode = Comment, pop, more = true))]
enum AfterPop {
    #[token(" ", lexgen_runtime::skip)]
    Blank,
}

fn main() {
    _ = (Lazy::lexer(""), Kept::lexer(""), AfterPop::lexer(""));
}
