//! Reading files, with messages that name the cause.

use std::path::Path;
use std::{fs, io};

use super::failure::Failure;
use super::text;

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    fs::read(path).map_err(|error| cannot("read", path, &error))
}

pub fn cannot(verb: &str, path: &Path, error: &io::Error) -> Failure {
    Failure::new(format!("cannot {verb} `{}`: {error}", text::path(path)))
}

/// `name` tells where the `bytes` are from.
pub fn decode<'a>(bytes: &'a [u8], name: &str) -> Result<&'a str, String> {
    str::from_utf8(bytes).map_err(|error| {
        let (before, rest) = bytes.split_at(error.valid_up_to());
        let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
        format!(
            "{name} is not UTF-8: line {line} has the byte 0x{:02X}, at offset {}\nhelp: save it as UTF-8",
            rest[0],
            before.len()
        )
    })
}

/// `source` as the compiler reads it, without a byte-order mark and with LF for CRLF. Its last line gets
/// a break if it has none.
pub fn normalised(source: &str) -> String {
    let text = source.strip_prefix(BYTE_ORDER_MARK).unwrap_or(source).replace("\r\n", "\n");
    if text.ends_with('\n') { text } else { text + "\n" }
}

pub fn is_same(one: &Path, other: &Path) -> bool {
    matches!([one, other].map(fs::canonicalize), [Ok(one), Ok(other)] if one == other)
}
