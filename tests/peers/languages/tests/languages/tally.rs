//! Compares files token by token, and keeps the first difference in each.

use std::fmt::Debug;
use std::ops::Range;

use lexgen_runtime::{LineIndex, Unit};

pub type Spanned<K> = (K, Range<usize>);

#[derive(Default)]
pub struct Tally {
    files: usize,
    tokens: usize,
    differences: Vec<String>,
}

impl Tally {
    pub fn compare<K>(&mut self, name: &str, text: &str, ours: &[Spanned<K>], theirs: &[Spanned<K>])
    where
        K: Debug + PartialEq,
    {
        self.files += 1;
        self.tokens += theirs.len();
        if ours == theirs {
            return;
        }
        let same = ours.iter().zip(theirs).take_while(|(ours, theirs)| ours == theirs).count();
        let (ours, theirs) = (ours.get(same), theirs.get(same));
        let offset = theirs.or(ours).map_or(0, |(_, span)| span.start);
        let location = LineIndex::new(text).location(offset, Unit::Char);
        self.differences.push(format!("{name}:{location}: expected {theirs:?}, found {ours:?}"));
    }

    /// The minimums catch a corpus that has gone missing.
    pub fn check(&self, language: &str, min_files: usize, min_tokens: usize) {
        let Self { files, tokens, differences } = self;
        println!("{language}: compared {tokens} tokens in {files} files");
        assert!(
            differences.is_empty(),
            "{} differ:\n{}",
            differences.len(),
            differences.join("\n")
        );
        assert!(*files >= min_files, "expected at least {min_files} files");
        assert!(*tokens >= min_tokens, "expected at least {min_tokens} tokens");
    }
}
