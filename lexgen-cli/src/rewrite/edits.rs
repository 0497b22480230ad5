//! Changes to a text, all by offsets into the original.

use std::ops::Range;

pub struct Edits<'a> {
    text: &'a str,
    changes: Vec<(Range<usize>, String)>,
}

impl<'a> Edits<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, changes: Vec::new() }
    }

    pub fn original(&self, bytes: Range<usize>) -> &'a str {
        &self.text[bytes]
    }

    pub fn replace(&mut self, bytes: Range<usize>, new: impl Into<String>) {
        self.changes.push((bytes, new.into()));
    }

    pub fn insert(&mut self, offset: usize, new: String) {
        self.replace(offset..offset, new);
    }

    /// Removes `bytes` and the white space after them, so that what follows takes their place.
    pub fn remove_with_blanks(&mut self, bytes: Range<usize>) {
        let end = self.text.len() - self.text[bytes.end..].trim_start().len();
        self.replace(bytes.start..end, "");
    }

    /// The blanks at the start of the line that holds `offset`.
    pub fn indentation(&self, offset: usize) -> &'a str {
        let line = self.text[..offset].rsplit('\n').next().unwrap_or_default();
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// Insertions at one place come in the order in which they were made.
    pub fn apply(mut self) -> String {
        self.changes.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));
        let (mut changed, mut copied) = (String::new(), 0);
        for (bytes, new) in self.changes {
            changed += &self.text[copied..bytes.start];
            changed += &new;
            copied = bytes.end;
        }
        changed + &self.text[copied..]
    }
}
