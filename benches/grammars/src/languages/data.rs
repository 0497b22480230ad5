//! Formats that are not programs.

use crate::Grammar;

/// JSON, strictly.
pub fn json() -> Grammar {
    let plain = r#"[^"\\\x00-\x1f]*"#;
    let escape = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#;
    Grammar::new("json")
        .skip(r"[ \t\r\n]+")
        .tokens("{ } [ ] : , true false null")
        .regex("Number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")
        .regex("String", &format!(r#""{plain}({escape}{plain})*""#))
}

/// CSV in any ASCII-compatible encoding, with numbers told from other fields.
pub fn csv() -> Grammar {
    Grammar::new("csv")
        .tokens(",")
        .regex("Newline", r"\r?\n")
        .regex("Number", r"-?[0-9]+(\.[0-9]+)?")
        .priority(3)
        .regex("Quoted", r#"("[^"]*")+"#)
        .regex("Field", r#"[^,"\r\n]+"#)
        .over_bytes()
}

/// Prose in any script.
pub fn words() -> Grammar {
    Grammar::new("words")
        .skip(r"\s+")
        .regex("Word", r"\p{L}[\p{L}\p{M}]*")
        .regex("Number", r"\p{N}+")
        .regex("Punctuation", r"[\p{P}\p{S}\p{Cf}]")
}
