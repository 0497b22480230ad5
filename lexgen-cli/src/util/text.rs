//! The user's text on its way to a terminal.

use std::fmt::Write;
use std::path::Path;

/// Whether a terminal may act on `c`, or hide it or reorder a line for it.
pub fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}')
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `text` with escapes for its control characters.
pub fn printable(text: &str) -> String {
    escaped(text, is_control)
}

/// The same, but its lines and indentation stay.
pub fn printable_lines(text: &str) -> String {
    escaped(text, |c| is_control(c) && c != '\n' && c != '\t')
}

fn escaped(text: &str, needs_escape: impl Fn(char) -> bool) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match needs_escape(c) {
            true => shown.extend(c.escape_default()),
            false => shown.push(c),
        }
    }
    shown
}

pub fn path(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// `bytes` in quotes, with Rust's escapes.
pub fn quoted(bytes: &[u8]) -> String {
    let mut shown = String::from('"');
    for chunk in bytes.utf8_chunks() {
        shown += &escaped(chunk.valid(), |c| is_control(c) || c == '"' || c == '\\');
        chunk.invalid().iter().for_each(|byte| _ = write!(shown, "\\x{byte:02X}"));
    }
    shown + "\""
}

/// `text` as a JSON string. JSON itself would let most control characters through.
pub fn json(text: &str) -> String {
    let mut shown = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => shown.extend(c.escape_default()),
            _ if is_control(c) => _ = write!(shown, "\\u{:04x}", u32::from(c)),
            _ => shown.push(c),
        }
    }
    shown + "\""
}
