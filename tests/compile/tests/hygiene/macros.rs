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
