use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Innocent,
    #[regex("[01]*1[01]{40}")]
    Exponential,
    #[regex("((a{1000}){1000}){1000}")]
    Counted,
    #[regex("b{4294967295}")]
    Longest,
    #[regex("c{99999999999999999999}")]
    Overflowing,
}

#[derive(Lexer)]
enum Context {
    #[token("a", followed_by = "[01]*1[01]{40}x")]
    Exponential,
}

#[derive(Lexer)]
#[lexer(subpattern a = r"\pL\pL\pL\pL\pL\pL\pL\pL")]
#[lexer(subpattern b = "(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)")]
#[lexer(subpattern c = "(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)")]
#[lexer(subpattern d = "(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)")]
enum Doubling {
    #[regex("(?&d)")]
    Huge,
}

#[derive(Lexer)]
#[lexer(subpattern a = "((((((((((((((((((((((((((((((((((((((((x))))))))))))))))))))))))))))))))))))))))")]
#[lexer(subpattern b = "(((((((((((((((((((((((((((((((((((((((((?&a)))))))))))))))))))))))))))))))))))))))))")]
#[lexer(subpattern c = "(((((((((((((((((((((((((((((((((((((((((?&b)))))))))))))))))))))))))))))))))))))))))")]
#[lexer(subpattern d = "(((((((((((((((((((((((((((((((((((((((((?&c)))))))))))))))))))))))))))))))))))))))))")]
enum Nested {
    #[regex("(((((((((((((((((((((((((((((((((((((((((?&d)))))))))))))))))))))))))))))))))))))))))")]
    Deep,
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
