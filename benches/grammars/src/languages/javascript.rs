use super::{BLOCK_COMMENT, quoted};
use crate::Grammar;

const DIGITS: &str = "[0-9][0-9_]*";

/// JavaScript, with a template as one token. Only a parser can tell a regex literal from a
/// division, so one is lexed piecemeal, and a lone backslash or quote is a token.
pub fn javascript() -> Grammar {
    Grammar::new("javascript")
        .skip(r"[ \t\r\n]+")
        .tokens(
            "async await break case catch class const continue debugger default delete do else enum
             export extends false finally for function if import in instanceof let new null of
             return static super switch this throw true try typeof var void while with yield",
        )
        .tokens(
            r#"{ } ( ) [ ] . ... ; , < > <= >= == != === !== + - * / % ** ++ -- << >> >>> & | ^ ! ~
               && || ?? ? ?. : = += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??= => # @ \ ' ""#,
        )
        .regex("Identifier", r"[\p{XID_Start}_$][\p{XID_Continue}$]*")
        .regex("Number", &format!(r"({DIGITS}(\.({DIGITS})?)?|\.{DIGITS})([eE][+-]?{DIGITS})?"))
        .regex("RadixNumber", "(0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+)n?")
        .regex("BigInt", &format!("{DIGITS}n"))
        .regex("String", &format!("{}|{}", quoted('"'), quoted('\'')))
        .regex("Template", r"`[^`\\]*(\\(?s:.)[^`\\]*)*`")
        .regex("LineComment", r"//[^\n]*")
        .regex("BlockComment", BLOCK_COMMENT)
}
