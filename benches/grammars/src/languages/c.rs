use super::{BLOCK_COMMENT, quoted};
use crate::Grammar;

/// C11, before preprocessing.
pub fn c() -> Grammar {
    Grammar::new("c")
        .skip(r"[ \t\r\n\x0b\x0c]+")
        .skip(r"\\\r?\n")
        .tokens(
            "auto break case char const continue default do double else enum extern float for goto
             if inline int long register restrict return short signed sizeof static struct switch
             typedef union unsigned void volatile while _Alignas _Alignof _Atomic _Bool _Complex
             _Generic _Imaginary _Noreturn _Static_assert _Thread_local",
        )
        .tokens(
            "[ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : ; ...
             = *= /= %= += -= <<= >>= &= ^= |= , # ##",
        )
        .regex("Identifier", "[a-zA-Z_][a-zA-Z0-9_]*")
        .regex("Integer", "(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")
        .regex(
            "Float",
            r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fFlL]?",
        )
        .regex("String", &format!("(u8|[uUL])?{}", quoted('"')))
        .regex("Character", &format!("[uUL]?{}", quoted('\'')))
        .regex("LineComment", r"//[^\n]*")
        .regex("BlockComment", BLOCK_COMMENT)
}
