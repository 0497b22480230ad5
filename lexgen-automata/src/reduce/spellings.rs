//! The few words that a pattern matches, if that is all it matches.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::pattern::char_ranges;
use crate::util::collect::CollectVec;
use crate::util::fuel::Fuel;

/// The most spellings of one rule, and the most letters in each.
const SPELLINGS: usize = 256;
const LETTERS: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Letter {
    pub symbol: u32,
    pub folds: bool,
    /// Under Unicode folding `k` also matches U+212A, and `s` U+017F. This is its first symbol.
    pub exotic: Option<u32>,
}

pub(super) type Word = Vec<Letter>;

pub(super) fn spell(word: &Word, bytes: bool) -> (Vec<u8>, Vec<bool>) {
    let (mut text, mut folds) = (Vec::new(), Vec::new());
    for letter in word {
        match char::from_u32(letter.symbol).filter(|_| !bytes) {
            Some(c) => text.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            None => text.push(letter.symbol as u8),
        }
        folds.resize(text.len(), letter.folds);
    }
    (text, folds)
}

/// All that `hir` matches, if that is a few words.
pub(super) fn spellings(hir: &Hir, bytes: bool, fuel: &Fuel) -> Option<Vec<Word>> {
    let exact = |symbol: u32| Letter { symbol, folds: false, exotic: None };
    let words = match hir.kind() {
        HirKind::Empty => vec![Vec::new()],
        HirKind::Literal(text) if bytes => {
            vec![text.0.iter().map(|&byte| exact(byte.into())).collect_vec()]
        }
        HirKind::Literal(text) => {
            vec![std::str::from_utf8(&text.0).ok()?.chars().map(|c| exact(c.into())).collect_vec()]
        }
        HirKind::Class(class) => vec![vec![folded_letter(class, bytes)?]],
        HirKind::Capture(group) => spellings(&group.sub, bytes, fuel)?,
        HirKind::Alternation(parts) => parts
            .iter()
            .map(|part| spellings(part, bytes, fuel))
            .collect::<Option<Vec<_>>>()?
            .concat(),
        HirKind::Concat(parts) => parts.iter().try_fold(vec![Word::new()], |heads, part| {
            let tails = spellings(part, bytes, fuel)?;
            let joined = heads
                .iter()
                .flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat()));
            let count = heads.len() * tails.len();
            (count <= SPELLINGS && heads[0].len() <= LETTERS).then_some(())?;
            let joined: Vec<Word> = joined.collect_vec();
            pay_for(&joined, fuel).map(|()| joined)
        })?,
        HirKind::Repetition(repeat) if repeat.max == Some(1) => {
            let mut words = spellings(&repeat.sub, bytes, fuel)?;
            words.extend((repeat.min == 0).then(Word::new));
            words
        }
        HirKind::Look(_) | HirKind::Repetition(_) => return None,
    };
    pay_for(&words, fuel)?;
    (words.len() <= SPELLINGS && words.iter().all(|word| word.len() <= LETTERS)).then_some(words)
}

fn pay_for(words: &[Word], fuel: &Fuel) -> Option<()> {
    fuel.burn(words.iter().map(|word| 8 + 4 * word.len()).sum()).ok()
}

fn folded_letter(class: &Class, bytes: bool) -> Option<Letter> {
    let ranges: Vec<(u32, u32)> = match class {
        Class::Unicode(class) => char_ranges(class),
        Class::Bytes(class) if class.is_ascii() => {
            class.iter().map(|r| (r.start().into(), r.end().into())).collect_vec()
        }
        Class::Bytes(_) => return None,
    };
    let members: Vec<u32> =
        ranges.iter().flat_map(|&(first, last)| first..=last).take(4).collect_vec();
    let (upper, lower, exotic) = match members[..] {
        [upper, lower] => (upper, lower, None),
        [upper, lower, exotic @ (0x80..)] => (upper, lower, char::from_u32(exotic)),
        _ => return None,
    };
    let first_symbol =
        |c: char| if bytes { c.encode_utf8(&mut [0; 4]).as_bytes()[0].into() } else { c.into() };
    let letter = Letter { symbol: lower, folds: true, exotic: exotic.map(first_symbol) };
    ((0x41..=0x5A).contains(&upper) && lower == upper + 0x20).then_some(letter)
}
