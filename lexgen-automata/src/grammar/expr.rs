//! Patterns over symbols: characters for `str` input, bytes for `[u8]`.
//!
//! This is the last place that knows the difference. Sets of symbols are interned, so a class that
//! is repeated or used by many rules is partitioned once.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::look::LookSet;
use crate::pattern::char_ranges;
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::id::SetId;
use crate::util::interner::Interner;
use crate::util::limits;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Expr {
    Set(SetId),
    Look(LookSet),
    /// Records the position in a capture slot.
    Save(u32),
    /// A sequence; empty, it matches the empty string.
    All(Vec<Expr>),
    /// Alternatives in order of preference; empty, it matches nothing.
    Any(Vec<Expr>),
    Repeat {
        sub: Box<Expr>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
}

impl Expr {
    /// The neighbourhoods in which it matches the empty string.
    pub fn empty_in(&self) -> u64 {
        match self {
            Self::Set(_) => 0,
            Self::Look(looks) => looks.0,
            Self::Save(_) | Self::Repeat { min: 0, .. } => LookSet::ALL.0,
            Self::Repeat { sub, .. } => sub.empty_in(),
            Self::All(parts) => {
                parts.iter().fold(LookSet::ALL.0, |all, part| all & part.empty_in())
            }
            Self::Any(parts) => parts.iter().fold(0, |any, part| any | part.empty_in()),
        }
    }

    /// Whether it has any match, leaving assertions aside.
    pub fn is_satisfiable(&self) -> bool {
        match self {
            Self::Repeat { sub, min, .. } => *min == 0 || sub.is_satisfiable(),
            Self::All(parts) => parts.iter().all(Self::is_satisfiable),
            Self::Any(parts) => parts.iter().any(Self::is_satisfiable),
            _ => true,
        }
    }

    /// Whether it or any part of it passes `test`.
    pub fn has(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Repeat { sub, .. } => sub.has(test),
                Self::All(parts) | Self::Any(parts) => parts.iter().any(|part| part.has(test)),
                _ => false,
            }
    }

    pub fn is_lazy(&self) -> bool {
        self.has(&|part| matches!(part, Self::Repeat { greedy: false, .. }))
    }

    /// Adds its top-level alternatives to `all`, without any groups around them.
    pub fn alternatives<'a>(&'a self, all: &mut Vec<&'a Self>) {
        match self {
            Self::Any(parts) => parts.iter().for_each(|part| part.alternatives(all)),
            Self::All(parts) if matches!(parts[..], [Self::Save(_), _, Self::Save(_)]) => {
                parts[1].alternatives(all)
            }
            _ => all.push(self),
        }
    }

    /// Its parts at all depths, and itself.
    pub fn items(&self) -> usize {
        1 + match self {
            Self::Repeat { sub, .. } => sub.items(),
            Self::All(parts) | Self::Any(parts) => parts.iter().map(Self::items).sum(),
            _ => 0,
        }
    }

    /// An upper bound on its NFA states, and on the work of making them.
    pub fn size(&self) -> usize {
        let sum = |parts: &[Self]| parts.iter().map(Self::size).fold(1, usize::saturating_add);
        match self {
            Self::All(parts) | Self::Any(parts) => sum(parts),
            Self::Repeat { sub, min, max, .. } => {
                let copies = max.unwrap_or(*min).max(1) as usize;
                let forks = max.map_or(2, |max| (max - min) as usize);
                sub.size().saturating_mul(copies).saturating_add(forks)
            }
            _ => 1,
        }
    }
}

/// The characters of `hir`, if it matches just one.
fn as_class(hir: &Hir) -> Option<impl Iterator<Item = ClassUnicodeRange>> {
    let (ranges, single): (&[ClassUnicodeRange], _) = match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => (class.ranges(), None),
        HirKind::Literal(literal) => {
            (&[], Some(str::from_utf8(&literal.0).ok()?.parse::<char>().ok()?))
        }
        _ => return None,
    };
    Some(ranges.iter().copied().chain(single.map(|c| ClassUnicodeRange::new(c, c))))
}

/// The sets of symbols that a grammar names, each as sorted pairs of first and last symbol.
#[derive(Clone)]
pub(crate) struct Sets {
    pub bytes: bool,
    pub lists: Interner,
    /// The size of all classes that were spelt out in UTF-8.
    encoded: usize,
}

impl Sets {
    pub fn new(bytes: bool) -> Self {
        Self { bytes, lists: Interner::new(), encoded: 0 }
    }

    /// Whether classes alone have passed the limit of states. Further ones are then left empty, as
    /// each would take a millisecond.
    pub fn is_exhausted(&self) -> bool {
        self.encoded > limits::NFA_STATES
    }

    pub fn last_symbol(&self) -> u32 {
        if self.bytes { 0xFF } else { char::MAX.into() }
    }

    pub fn add(&mut self, ranges: &[(u32, u32)]) -> SetId {
        let mut flat: Vec<u32> = Vec::with_capacity(2 * ranges.len());
        for &(first, last) in ranges {
            // Surrogates go with the character before them, so that no class holds only those.
            let last = if last == 0xD7FF { 0xDFFF } else { last };
            match flat.last_mut() {
                Some(previous) if *previous + 1 == first => *previous = last,
                _ => flat.extend_from_slice(&[first, last]),
            }
        }
        SetId::new(self.lists.intern(&flat))
    }

    pub fn contains(&self, set: SetId, symbol: u32) -> bool {
        let bounds = self.lists.get(set.index());
        let index = bounds.partition_point(|&bound| bound < symbol);
        index % 2 == 1 || bounds.get(index) == Some(&symbol)
    }

    /// Lowers `hir`. The n-th of `groups` saves to slots 2n and 2n + 1.
    pub fn lower(&mut self, hir: &Hir, groups: &[String], fuel: &Fuel) -> Result<Expr, Exceeded> {
        fuel.burn(8)?;
        let lower_all = |sets: &mut Self, parts: &[Hir]| -> Result<Vec<Expr>, Exceeded> {
            parts.iter().map(|part| sets.lower(part, groups, fuel)).collect()
        };
        Ok(match hir.kind() {
            HirKind::Empty => Expr::All(Vec::new()),
            HirKind::Literal(literal) => {
                let symbols: Vec<u32> = match std::str::from_utf8(&literal.0) {
                    Ok(text) if !self.bytes => text.chars().map(u32::from).collect_vec(),
                    _ => literal.0.iter().map(|&byte| u32::from(byte)).collect_vec(),
                };
                Expr::All(
                    symbols.into_iter().map(|symbol| self.set(&[(symbol, symbol)])).collect_vec(),
                )
            }
            HirKind::Class(Class::Unicode(class)) if self.bytes => {
                fuel.burn_each(class.ranges().len(), 60)?;
                self.encoded(class)
            }
            HirKind::Class(Class::Unicode(class)) => self.set(&char_ranges(class)),
            HirKind::Class(Class::Bytes(class)) => {
                let ranges: Vec<(u32, u32)> = class
                    .iter()
                    .map(|range| (range.start().into(), range.end().into()))
                    .collect_vec();
                self.set(&ranges)
            }
            HirKind::Look(look) => Expr::Look(LookSet::of(*look)),
            HirKind::Repetition(repeat) => Expr::Repeat {
                sub: Box::new(self.lower(&repeat.sub, groups, fuel)?),
                min: repeat.min,
                max: repeat.max,
                greedy: repeat.greedy,
            },
            HirKind::Capture(group) => {
                fuel.burn(groups.len())?;
                match groups.iter().position(|name| group.name.as_deref() == Some(name)) {
                    Some(n) => {
                        // A subpattern may bring a group of the same name, which must not move its ends.
                        fuel.burn_each(groups.len(), 8)?;
                        let mut others = groups.to_vec();
                        others[n].clear();
                        let sub = self.lower(&group.sub, &others, fuel)?;
                        Expr::All(vec![Expr::Save(2 * n as u32), sub, Expr::Save(2 * n as u32 + 1)])
                    }
                    None => self.lower(&group.sub, groups, fuel)?,
                }
            }
            HirKind::Concat(parts) => {
                let all = Expr::All(lower_all(self, parts)?);
                fuel.burn(all.items())?;
                // No attempt may read the start of a sequence that it can never finish.
                if all.is_satisfiable() { all } else { Expr::Any(Vec::new()) }
            }
            HirKind::Alternation(parts) => {
                let mut any = Vec::new();
                // Each would else be a thread, and a class of the alphabet.
                for same in parts.chunk_by(|a, b| as_class(a).is_some() && as_class(b).is_some()) {
                    any.push(match same {
                        [part] => self.lower(part, groups, fuel)?,
                        _ => {
                            let ranges = same.iter().filter_map(as_class).flatten().collect_vec();
                            fuel.burn_each(ranges.len(), 8)?;
                            self.lower(
                                &Hir::class(Class::Unicode(ClassUnicode::new(ranges))),
                                groups,
                                fuel,
                            )?
                        }
                    });
                }
                Expr::Any(any)
            }
        })
    }

    fn set(&mut self, ranges: &[(u32, u32)]) -> Expr {
        if ranges.is_empty() { Expr::Any(Vec::new()) } else { Expr::Set(self.add(ranges)) }
    }

    /// The UTF-8 encodings of a class.
    fn encoded(&mut self, class: &ClassUnicode) -> Expr {
        if self.is_exhausted() {
            return Expr::Any(Vec::new());
        }
        let sequences: Vec<_> = class
            .iter()
            .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
            .collect_vec();
        let trie = self.trie(&sequences.iter().map(|sequence| sequence.as_slice()).collect_vec());
        self.encoded += trie.size();
        trie
    }

    /// Sorted sequences, with common first bytes shared and all last bytes in one set.
    fn trie(&mut self, sequences: &[&[Utf8Range]]) -> Expr {
        let (mut branches, mut leaves) = (Vec::new(), Vec::new());
        for same in sequences.chunk_by(|a, b| a[0] == b[0]) {
            let head = (same[0][0].start.into(), same[0][0].end.into());
            if same[0].len() == 1 {
                leaves.push(head);
            } else {
                let tails: Vec<&[Utf8Range]> =
                    same.iter().map(|sequence| &sequence[1..]).collect_vec();
                branches.push(Expr::All(vec![self.set(&[head]), self.trie(&tails)]));
            }
        }
        if branches.is_empty() {
            return self.set(&leaves);
        }
        branches.push(self.set(&leaves));
        Expr::Any(branches)
    }
}
