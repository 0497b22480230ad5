//! Fails if a recursive parser takes much stack for each level, or more for a larger enum.

use lexgen_runtime::stream::{Next, PushLexer};
use lexgen_runtime::{Cursor, Lexer};
use tokens::depth;

const MOST_FOR_A_LEVEL: usize = 2048;
/// For the frames of the lexer itself, which are on the stack only once.
const MOST_BELOW: usize = 16 << 10;

/// A function that takes `(` and `)` around a call of itself, and gives the depth of the last.
macro_rules! recursive {
    ($name:ident($tokens:ident: $type:ty), |$token:ident| $takes:expr) => {
        #[inline(never)]
        fn $name<'s>($tokens: &mut $type) -> usize {
            let $token = Token::Open;
            if !$takes {
                return depth();
            }
            let deepest = $name($tokens);
            let $token = Token::Close;
            assert!($takes);
            deepest
        }
    };
}

macro_rules! sizes {
    ($token:ident) => {{
        use tokens::$token as Token;

        recursive!(by_next(lex: Lexer<'s, Token<'s>>), |token| lex.next() == Some(Ok(token)));
        recursive!(by_cursor(cursor: Cursor<'s, Token<'s>>), |token| cursor.next() == Some(Ok(token)));
        recursive!(by_expect(cursor: Cursor<'s, Token<'s>>), |token| {
            cursor.expect(token).is_ok() || cursor.next().is_none()
        });
        recursive!(by_stream(stream: PushLexer<Token<'s>>), |token| {
            matches!(stream.next_token(), Ok(Next::Token(Ok(found), _)) if found == token)
        });
        recursive!(by_clone(lex: Lexer<'s, Token<'s>>), |token| {
            let is_next = lex.clone().next() == Some(Ok(token));
            lex.next().is_some() && is_next
        });

        let fed = |text: &str| {
            let mut stream = PushLexer::new();
            stream.feed(text.as_bytes());
            stream.finish();
            stream
        };
        let mut lex = Token::lexer("k1 !");
        assert_eq!((lex.next(), lex.next()), (Some(Ok(Token::K1)), Some(Ok(Token::Probe))));
        [
            ("next", level(|text| by_next(&mut Token::lexer(text))), MOST_FOR_A_LEVEL),
            ("cursor", level(|text| by_cursor(&mut Token::lexer(text).cursor())), MOST_FOR_A_LEVEL),
            ("expect", level(|text| by_expect(&mut Token::lexer(text).cursor())), MOST_FOR_A_LEVEL),
            ("stream", level(|text| by_stream(&mut fed(text))), MOST_FOR_A_LEVEL),
            ("clone", level(|text| by_clone(&mut Token::lexer(text))), MOST_FOR_A_LEVEL),
            ("below", depth().abs_diff(lex.extras), MOST_BELOW),
        ]
    }};
}

/// The bytes for each level of `parse`.
fn level(parse: impl Fn(&str) -> usize) -> usize {
    let bottom = |levels: usize| parse(&("(".repeat(levels) + "x" + &")".repeat(levels)));
    bottom(0).abs_diff(bottom(40)) / 40
}

#[inline(never)]
fn small() -> [(&'static str, usize, usize); 6] {
    sizes!(Small)
}

#[inline(never)]
fn large() -> [(&'static str, usize, usize); 6] {
    sizes!(Large)
}

fn main() {
    for ((name, small, most), (_, large, _)) in small().into_iter().zip(large()) {
        print!("{name} {large} B, ");
        assert!(
            (1..=most).contains(&large) && large <= small + 256,
            "{name}: {small} B, and {large} B"
        );
    }
    println!("for 900 keywords");
}
