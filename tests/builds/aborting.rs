//! A stream's callback lacks text. It is built with `-C panic=abort`, and the runtime without.

use lexgen_runtime::Lexer;
use lexgen_runtime::stream::{Next, PushLexer};

#[derive(Lexer, Debug, PartialEq)]
enum Token {
    #[token("#", |lex| lex.bump(2), rerun = true)]
    Escape,
}

fn main() {
    let mut stream = PushLexer::<Token>::new();
    stream.feed(b"#a");
    assert_eq!(stream.next_token(), Ok(Next::NeedMore));
    stream.feed(b"b");
    assert_eq!(stream.next_token(), Ok(Next::Token(Ok(Token::Escape), 0..3)));
}
