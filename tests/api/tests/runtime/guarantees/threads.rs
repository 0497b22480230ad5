//! Lexers and streams in threads, in futures and across panics.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Barrier;

use lexgen_runtime::dynamic::Grammar;
use lexgen_runtime::stream::{Next, PushLexer};
use lexgen_runtime::{Cursor, FindIter, Lexer, SpannedIter};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s")]
enum Token<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
}

#[derive(Lexer, Debug, PartialEq)]
enum Generic<'s, N: std::str::FromStr> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("[0-9]+")]
    Number(N),
}

fn run<R>(future: impl Future<Output = R> + Send) -> R {
    let context = &mut std::task::Context::from_waker(std::task::Waker::noop());
    let std::task::Poll::Ready(result) = std::pin::pin!(future).poll(context) else { panic!() };
    result
}

const _: () = {
    const fn is_shareable<T: Send + Sync + UnwindSafe + RefUnwindSafe>() {}
    is_shareable::<Lexer<Token>>();
    is_shareable::<(Cursor<Token>, SpannedIter<Token>, FindIter<Token>, PushLexer<Token>)>();
    is_shareable::<lexgen_runtime::dynamic::Lexer<u8>>();
    is_shareable::<lexgen_runtime::dynamic::PushLexer<u8>>();
};

#[test]
fn streams_of_borrowing_tokens_live_across_an_await() {
    let grammar = Grammar::builder().regex("[a-z]+", 1).build().unwrap();
    run(async {
        let mut push = PushLexer::<Token>::new();
        let mut reader = Token::from_reader(&b"b"[..]);
        let mut generic = Generic::<u8>::from_reader(&b"7"[..]);
        let mut built = grammar.from_reader(&b"c"[..]);
        push.feed(b"a ");
        let (pushed, read) = (push.next_token().unwrap(), reader.next_token().unwrap());
        async {}.await;
        assert_eq!(pushed, Next::Token(Ok(Token::Word("a")), 0..1));
        assert_eq!(read, Some((Ok(Token::Word("b")), 0..1)));
        assert_eq!(generic.next_token().unwrap(), Some((Ok(Generic::Number(7)), 0..1)));
        assert_eq!(built.next_token().unwrap(), Some((Ok(1), 0..1)));
    });
}

#[test]
fn a_parser_that_owns_a_lexer_can_be_borrowed_across_an_await() {
    struct Parser<'s>(Lexer<'s, Token<'s>>);
    impl Parser<'_> {
        async fn report(&self) -> usize {
            async {}.await;
            self.0.span().end
        }
    }
    let end = run(async {
        let mut parser = Parser(Token::lexer("ab c"));
        parser.0.next();
        parser.report().await
    });
    assert_eq!(end, 2);
}

#[test]
fn threads_that_share_a_lexer_agree_on_its_location() {
    let text = "é é\n".repeat(150);
    let (mut lex, barrier) = (Token::lexer(&text), Barrier::new(3));
    for index in 0..299 {
        lex.next();
        let place = |index: usize| format!("{}:{}", index / 2 + 1, index % 2 * 2 + 1);
        std::thread::scope(|scope| {
            for _ in 0..3 {
                scope.spawn(|| {
                    barrier.wait();
                    let mut clone = lex.clone();
                    assert_eq!(lex.location().to_string(), place(index));
                    clone.next();
                    assert_eq!(clone.location().to_string(), place(index + 1));
                });
            }
        });
    }
}
