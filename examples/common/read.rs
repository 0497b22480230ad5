//! Reads a text file, however it was saved.
//!
//! UTF-8 and UTF-16 are decoded, a byte-order mark is dropped, and every line, the last too, ends
//! in LF. Code pages cannot be told apart, so they are refused rather than guessed.

use std::fmt::Display;
use std::fs;
use std::path::Path;

use super::{Escaped, Failure};

/// A decoded file.
pub struct File {
    /// The path, safe to print.
    pub name: String,
    pub text: String,
}

impl File {
    /// The failure `file:place: cause`.
    pub fn failure(&self, place: impl Display, cause: impl Display) -> Failure {
        Failure::Input(format!("{}:{place}: {cause}", self.name))
    }
}

pub fn read(path: &Path) -> Result<File, Failure> {
    let name = Escaped(&path.to_string_lossy()).to_string();
    let bytes = fs::read(path).map_err(|error| Failure::Input(format!("{name}: {error}")))?;
    let text = decode(bytes)
        .map_err(|cause| Failure::Input(format!("{name}: {cause}; save the file as UTF-8")))?;
    Ok(File { name, text: end_lines(text) })
}

type ByteOrder = fn([u8; 2]) -> u16;

fn decode(bytes: Vec<u8>) -> Result<String, String> {
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err("a UTF-32 byte-order mark at byte 0".to_owned())
        }
        [0xFF, 0xFE, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(&bytes, u16::from_be_bytes),
        _ if !bytes.contains(&0) => utf8(bytes),
        _ => unmarked_utf16(&bytes),
    }
}

fn utf8(bytes: Vec<u8>) -> Result<String, String> {
    String::from_utf8(bytes).map_err(|error| {
        let (bytes, at) = (error.as_bytes(), error.utf8_error().valid_up_to());
        let line = 1 + bytes[..at].iter().filter(|&&byte| byte == b'\n').count();
        format!("invalid UTF-8 at byte {at} (0x{:02X}, on line {line})", bytes[at])
    })
}

/// UTF-8 text has no NUL bytes. If most pairs of bytes are ASCII in one order, that is the order.
fn unmarked_utf16(bytes: &[u8]) -> Result<String, String> {
    for order in [u16::from_le_bytes, u16::from_be_bytes] {
        if units(bytes, order).filter(|unit| (1..0x80).contains(unit)).count() > bytes.len() / 4 {
            return utf16(bytes, order);
        }
    }
    let at = bytes.iter().take_while(|&&byte| byte != 0).count();
    Err(format!("a NUL at byte {at}: binary data, or UTF-16 or UTF-32 with no byte-order mark"))
}

fn utf16(bytes: &[u8], order: ByteOrder) -> Result<String, String> {
    let (mut text, mut at) = (String::new(), 0);
    for character in char::decode_utf16(units(bytes, order)).map_while(Result::ok) {
        text.push(character);
        at += 2 * character.len_utf16();
    }
    if at == bytes.len() { Ok(text) } else { Err(format!("invalid UTF-16 at byte {at}")) }
}

fn units(bytes: &[u8], order: ByteOrder) -> impl Iterator<Item = u16> {
    bytes.chunks_exact(2).map(move |pair| order([pair[0], pair[1]]))
}

fn end_lines(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    text
}
