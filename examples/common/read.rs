//! Reads a text file. Its byte-order mark and line ends stay, as the lexers cope with those.

use std::fmt::Display;
use std::fs;
use std::path::Path;

use super::{Escaped, Failure};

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
    let text =
        fs::read_to_string(path).map_err(|error| Failure::Input(format!("{name}: {error}")))?;
    Ok(File { name, text })
}
