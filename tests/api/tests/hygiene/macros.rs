//! Enums that `macro_rules!` writes: fragments arrive in invisible groups, with foreign hygiene.

use crate::tokens;

macro_rules! fragments {
    ($visibility:vis $name:ident<$lifetime:lifetime>, $runtime:path, $extras:ty, $utf8:literal,
     $skip:expr, $mode:ident, $priority:expr, $option:meta,
     $($variant:ident($field:ty) = $pattern:literal $(=> $callback:expr)?;)*) => {
        #[derive(lexgen_runtime::Lexer, Debug, PartialEq)]
        #[lexer(crate = $runtime, extras = $extras, utf8 = $utf8, lifetime = $lifetime)]
        #[lexer(skip $skip, subpattern blank = $skip, modes($mode))]
        $visibility enum $name<$lifetime> {
            $(#[regex($pattern, $($callback,)? priority = $priority, mode = $mode, $option)] $variant($field),)*
        }
    };
}

fn width<'a>(lex: &lexgen_runtime::Lexer<'a, Token<'a>>) -> usize {
    lex.slice().len()
}

fragments! {
    Token<'a>, lexgen_runtime, Option<&'a str>, true, " +", Code, 5, ignore(case),
    Word(&'a str) = "[a-z]+";
    Int(u8) = "[0-9]+";
    Closure(usize) = "-+" => |lex| lex.slice().len();
    Path(usize) = "=+" => width;
}

#[test]
fn every_part_can_be_a_fragment() {
    let expected = [Token::Word("A"), Token::Int(1), Token::Closure(2), Token::Path(3)];
    assert_eq!(tokens("A 1 -- ==="), expected.map(Some));
    assert_eq!(Token::lexer("").mode(), TokenMode::Code);
}

macro_rules! forwarded {
    ($(#[$outer:meta])* $name:ident { $(#[$inner:meta] $variant:ident { $field:ident: $ty:ty })* }) => {
        #[derive(lexgen_runtime::Lexer, Debug, PartialEq)]
        $(#[$outer])*
        enum $name { $(#[$inner] $variant { $field: $ty },)* }
    };
}

forwarded! {
    #[lexer(skip " ")]
    Forwarded { #[regex("x(?<count>[0-9])?")] Times { count: Option<u8> } }
}

#[test]
fn attributes_and_fields_can_be_fragments() {
    let expected = [Some(2), None].map(|count| Some(Forwarded::Times { count }));
    assert_eq!(tokens("x2 x"), expected);
}

macro_rules! path_callback {
    ($callback:path, $block:block) => {
        #[derive(lexgen_runtime::Lexer, Debug, PartialEq)]
        enum Paths {
            #[token(" ", $callback)]
            #[token("a", |_| $block)]
            A,
        }
    };
}

path_callback!(lexgen_runtime::skip, { true });

#[test]
fn paths_and_blocks_can_be_fragments() {
    assert_eq!(tokens(" a"), [Some(Paths::A)]);
}

macro_rules! grouped {
    ($sum:expr, $negative:expr, $low:literal, $either:pat, $cast:expr, $ty:ty, $path:path) => {
        #[derive(lexgen_runtime::Lexer, Debug, PartialEq)]
        #[lexer(extras = [u8; $sum * 2])]
        enum Grouped {
            #[token("a", |_| $sum * 2)]
            #[token("b", |_| 9 - $sum)]
            #[token("c", |_| i32::pow(-$sum, 1))]
            #[token("d", |_| $negative.pow(2))]
            #[token("e", |_| i32::from(matches!(-1, $low..=0)))]
            #[token("f", |_| match 2 { found @ $either => found, _ => 0 })]
            #[token("g", |_| i32::from($cast < 2))]
            #[token("h", |_| format!("{}", $sum * 2).parse().ok())]
            #[token("i", |_| <$ty>::len("four").try_into().ok())]
            #[token("j", |_| { let $path(value) = Some(7) else { return 0 }; value })]
            #[token("k", |lex| lex.extras.len().try_into().ok())]
            Value(i32),
            #[token("l", |_| stringify!($sum))]
            Text(&'static str),
        }
    };
}

grouped!(1 + 2, -3_i32, -1, 1 | 2, 1_u32 as usize, str, Option::<i32>::Some);

#[test]
fn fragments_keep_their_grouping() {
    let values = [6, 6, -3, 9, 1, 2, 1, 6, 4, 7, 6].map(|value| Some(Grouped::Value(value)));
    assert_eq!(tokens("abcdefghijk"), values);
    assert_eq!(tokens("l"), [Some(Grouped::Text("1 + 2"))]);
}

#[test]
fn a_macro_can_give_the_closure() {
    macro_rules! length {
        () => {
            |lex| lex.slice().len()
        };
    }
    #[derive(lexgen_runtime::Lexer, Debug, PartialEq, Eq)]
    enum Token {
        #[regex("a+", callback = length!())]
        Run(usize),
    }
    assert_eq!(Token::lexer("aa").next(), Some(Ok(Token::Run(2))));
}
