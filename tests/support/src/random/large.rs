//! Grammars with so many keywords that tables are compressed and hashes need displacements.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::{Case, Pattern, Rule, Spec};

/// The low bits of these seeds choose an identifier rule, whether case is ignored, and whether the
/// words stand between signs, which keeps them from being hashed.
pub const LARGE_SEEDS: Range<u64> = 1 << 40..(1 << 40) + 6;

pub fn grammar(seed: u64) -> Spec {
    let mut rng = fastrand::Rng::with_seed(seed);
    // No `usize` is drawn, as a host and its target must make the same grammar.
    let mut word =
        || (0..rng.u32(1..18)).map(|_| char::from(rng.u8(b'a'..=b'z'))).collect::<String>();
    let words: BTreeSet<String> = (0..320).map(|_| word()).collect();
    let sign = if seed & 4 != 0 { "%" } else { "" };
    let keyword = |(index, word): (usize, String)| Rule {
        case: if seed & 2 != 0 { Case::Unicode } else { Case::Exact },
        ..Rule::new(Some(format!("K{index}")), Pattern::Token(format!("{sign}{word}{sign}")))
    };
    let mut rules: Vec<Rule> = words.into_iter().enumerate().map(keyword).collect();
    let regex = |variant: Option<&str>, regex: &str| {
        Rule::new(variant.map(Into::into), Pattern::Regex(regex.into()))
    };
    rules.extend([regex(None, " +"), regex(Some("Text"), "'[^']*'")]);
    rules.extend((seed & 1 != 0).then(|| regex(Some("Name"), "[a-zA-Z_][a-zA-Z0-9_]*")));
    Spec { rules, ..Spec::default() }
}
