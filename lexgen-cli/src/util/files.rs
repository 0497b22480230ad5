//! Reading and replacing files, with messages that name the cause.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use super::failure::Failure;
use super::text;

pub const BYTE_ORDER_MARK: &str = "\u{FEFF}";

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
        match bytes {
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => {
                format!("{name} is not UTF-8, but UTF-16\nhelp: save it as UTF-8")
            }
            _ => format!(
                "{name} is not UTF-8: line {line} has the byte 0x{:02X}, at offset {}\nhelp: save it as UTF-8",
                rest[0],
                before.len()
            ),
        }
    })
}

/// `source` as the compiler reads it, without a byte-order mark and with LF for CRLF.
pub fn normalised(source: &str) -> String {
    source.strip_prefix(BYTE_ORDER_MARK).unwrap_or(source).replace("\r\n", "\n")
}

pub fn is_same(one: &Path, other: &Path) -> bool {
    matches!([one, other].map(fs::canonicalize), [Ok(one), Ok(other)] if one == other)
}

/// Gives the file at `path` this content, or leaves it as it was.
pub fn replace(path: &Path, content: &str) -> io::Result<()> {
    // A link stays a link.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    match &old {
        Some(old) if !old.is_file() => return fs::write(path, content),
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::other("it is read-only"));
        }
        _ => {}
    }
    let draft = path.with_file_name(format!(".lexgen-{}-{}", std::process::id(), next_number()));
    let mut file = File::create_new(&draft)?;
    let written = file.write_all(content.as_bytes());
    let written =
        written.and_then(|()| old.map_or(Ok(()), |old| file.set_permissions(old.permissions())));
    drop(file);
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
}

/// Tests may run the command on several threads of one process.
fn next_number() -> usize {
    static NEXT: std::sync::atomic::AtomicUsize = std::sync::atomic::AtomicUsize::new(0);
    NEXT.fetch_add(1, std::sync::atomic::Ordering::Relaxed)
}
