//! Token enums of one shape and very different sizes.

macro_rules! tokens {
    ($name:ident: $($keyword:ident $text:literal)*) => {
        #[derive(lexgen_runtime::Lexer, Clone, Debug, PartialEq)]
        #[lexer(skip " +", skip r"/\*(?s:.)*?\*/", extras = usize)]
        pub enum $name<'s> {
            #[token("(")]
            Open,
            #[token(")")]
            Close,
            $(#[token($text)] $keyword,)*
            #[regex("[a-z][a-z0-9]*")]
            Name(&'s str),
            #[regex("'[^']*'")]
            Text(String),
            /// Notes how deep in the stack a callback runs.
            #[token("!", |lex| lex.extras = depth())]
            Probe,
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/calls.rs"));

/// An address in a frame just below the caller's.
#[inline(never)]
pub fn depth() -> usize {
    let here = 0_u8;
    std::hint::black_box(&raw const here).addr()
}
