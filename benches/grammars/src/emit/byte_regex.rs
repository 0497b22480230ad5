//! Patterns over bytes, in the syntax that re2c and flex share.
//!
//! Two liberties spare them work, as a careful user would. No pattern matches NUL, which is the
//! sentinel. And the input is trusted to be UTF-8, so a class with every non-ASCII character is
//! not decoded. The barometer's check on the tokens catches a grammar for which that is wrong.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use crate::Pattern;

type ByteRange = (u8, u8);

pub fn byte_regex(pattern: &Pattern) -> String {
    let hir = ParserBuilder::new().utf8(false).build().parse(&pattern.to_regex());
    expression(&hir.expect("a valid pattern"), false)
}

fn expression(hir: &Hir, in_loop: bool) -> String {
    match hir.kind() {
        HirKind::Empty => r#""""#.into(),
        HirKind::Literal(literal) => literal.0.iter().map(|&byte| set([(byte, byte)])).collect(),
        HirKind::Class(Class::Bytes(class)) => set(class.iter().map(|r| (r.start(), r.end()))),
        HirKind::Class(Class::Unicode(class)) => characters(class, in_loop),
        HirKind::Capture(group) => expression(&group.sub, in_loop),
        HirKind::Concat(parts) => parts.iter().map(|part| expression(part, in_loop)).collect(),
        HirKind::Alternation(parts) => {
            any_of(parts.iter().map(|part| expression(part, in_loop)).collect())
        }
        HirKind::Repetition(repetition) => {
            assert!(repetition.greedy, "re2c and flex have no lazy loops");
            let body = expression(&repetition.sub, in_loop || repetition.max.is_none());
            match (repetition.min, repetition.max) {
                (0, None) => format!("({body})*"),
                (1, None) => format!("({body})+"),
                (min, None) => format!("({body}){{{min},}}"),
                (min, Some(max)) => format!("({body}){{{min},{max}}}"),
            }
        }
        HirKind::Look(_) => panic!("re2c and flex have no look-around in common"),
    }
}

fn characters(class: &ClassUnicode, in_loop: bool) -> String {
    let last = class.ranges().last().expect("a class that is not empty");
    if last.start() <= '\u{80}' && last.end() == char::MAX {
        let ascii = class.iter().filter(|range| range.start().is_ascii());
        let ascii = ascii.map(|range| (range.start() as u8, range.end().min('\x7f') as u8));
        let bytes = set(ascii.chain([(0x80, 0xff)]));
        return if in_loop { bytes } else { format!(r"({bytes}[\x80-\xbf]*)") };
    }
    let sequences: Vec<Vec<ByteRange>> = class
        .iter()
        .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
        .map(|sequence| sequence.as_slice().iter().map(|r| (r.start, r.end)).collect())
        .collect();
    trie(&sequences, 0)
}

/// Factors out common prefixes, without which Unicode classes exceed flex's limits.
fn trie(sequences: &[Vec<ByteRange>], depth: usize) -> String {
    let (mut leaves, mut branches) = (Vec::new(), Vec::new());
    for group in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
        let range = group[0][depth];
        if group[0].len() == depth + 1 {
            leaves.push(range);
        } else {
            branches.push(set([range]) + &trie(group, depth + 1));
        }
    }
    if !leaves.is_empty() {
        branches.push(set(leaves));
    }
    any_of(branches)
}

fn any_of(branches: Vec<String>) -> String {
    format!("({})", branches.join("|"))
}

fn set(ranges: impl IntoIterator<Item = ByteRange>) -> String {
    let ranges: String = ranges
        .into_iter()
        .map(|(start, end)| format!(r"\x{:02x}-\x{end:02x}", start.max(1)))
        .collect();
    format!("[{ranges}]")
}
