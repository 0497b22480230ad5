use super::BLOCK_COMMENT;
use crate::Grammar;

const IDENTIFIER: &str = r"(\p{XID_Start}\p{XID_Continue}*|_\p{XID_Continue}+)";
const EXPONENT: &str = "[eE][+-]?[0-9][0-9_]*";

/// Rust, as far as it is regular: comments do not nest, and raw strings have one `#` at most.
pub fn rust() -> Grammar {
    Grammar::new("rust")
        .skip(r"[ \t\r\n]+")
        .tokens(
            "as async await break const continue crate dyn else enum extern false fn for if impl in
             let loop match mod move mut pub ref return self Self static struct super trait true
             type unsafe use where while abstract become box do final gen macro override priv try
             typeof unsized virtual yield",
        )
        .tokens(
            "+ - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= >>= = == != > < >= <= @ _
             . .. ... ..= , ; : :: -> => <- # $ ? ~ { } [ ] ( )",
        )
        .regex("Identifier", IDENTIFIER)
        .regex("Lifetime", r"'[\p{XID_Start}_]\p{XID_Continue}*")
        .regex(
            "Integer",
            "(0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+|[0-9][0-9_]*)([iu](8|16|32|64|128|size))?",
        )
        .regex("Float", &format!(r"[0-9][0-9_]*(\.[0-9][0-9_]*({EXPONENT})?|{EXPONENT})(f32|f64)?"))
        .regex("Character", r"b?'([^'\\\n]|\\[^\n]|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F_]+\})'")
        .regex("String", r#"[bc]?"[^"\\]*(\\(?s:.)[^"\\]*)*""#)
        .regex("RawString", r##"[bc]?r("[^"]*"|#"[^"]*"+([^"#][^"]*"+)*#)"##)
        .regex("LineComment", r"//[^\n]*")
        .regex("BlockComment", BLOCK_COMMENT)
}
