use super::quoted;
use crate::Grammar;

const PREFIX: &str = "([rRuUbBfF]|[bBfF][rR]|[rR][bBfF])?";
const DIGITS: &str = "[0-9][0-9_]*";

/// Python 3.11, with line breaks as tokens and indentation left to the consumer.
pub fn python() -> Grammar {
    let exponent = format!("[eE][+-]?{DIGITS}");
    Grammar::new("python")
        .skip(r"[ \t\x0c]+")
        .skip(r"\\\r?\n")
        .tokens(
            "False None True and as assert async await break class continue def del elif else
             except finally for from global if import in is lambda nonlocal not or pass raise
             return try while with yield",
        )
        .tokens(
            "+ - * ** / // % @ << >> & | ^ ~ := < > <= >= == != ( ) [ ] { } , : . ; = -> ...
             += -= *= /= //= %= @= &= |= ^= >>= <<= **=",
        )
        .regex("Newline", r"\r?\n")
        .regex("Name", r"[\p{XID_Start}_]\p{XID_Continue}*")
        .regex("Integer", &format!("0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|{DIGITS}[jJ]?"))
        .regex(
            "Float",
            &format!(r"(({DIGITS}\.({DIGITS})?|\.{DIGITS})({exponent})?|{DIGITS}{exponent})[jJ]?"),
        )
        .regex("String", &format!("{PREFIX}({}|{})", quoted('"'), quoted('\'')))
        .regex("LongString", &format!("{PREFIX}({}|{})", triple_quoted('"'), triple_quoted('\'')))
        .regex("Comment", r"#[^\n]*")
}

fn triple_quoted(quote: char) -> String {
    format!(r"{quote}{{3}}({quote}{{0,2}}([^{quote}\\]|\\(?s:.)))*{quote}{{3}}")
}
