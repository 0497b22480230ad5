//! What `regex-syntax` will spend on a pattern, known before it is spent.
//!
//! It folds the case of a class by visiting each of its characters, so twenty bytes of pattern can
//! take a million steps, and again for each bracket around them. And it joins classes one at a time,
//! passing over all the ranges that it has so far.

use std::collections::HashMap;

use regex_syntax::ast::{
    Ast, ClassSet, ClassSetItem, Flag, {self},
};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

use super::syntax::Size;
use super::{Fault, explain};
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::limits;

const ALL: usize = char::MAX as usize + 1;
/// About so many characters have another case, and each of those costs as much as this many others.
const CASED: usize = 3000;
const CASED_COST: usize = 15;
/// The most ranges in one of Unicode's classes, and in any union of them.
const NAMED_RANGES: usize = 1000;
const ALL_NAMED_RANGES: usize = 4000;
/// A property may be the union of many tables.
const PROPERTY_STEPS: usize = 10_000;

/// The account of one grammar.
pub(super) struct Account<'a> {
    pub fuel: &'a Fuel,
    folded: usize,
    /// Not yet taken from the fuel.
    owed: usize,
    /// The characters in each named class, by its spelling.
    sizes: HashMap<String, usize>,
}

/// Bounds on a class.
#[derive(Clone, Copy, Default)]
struct Extent {
    /// Known only where case is ignored.
    characters: usize,
    /// Its ranges beyond ASCII, from Unicode's tables and from the pattern.
    named: usize,
    written: usize,
}

impl Extent {
    fn range(first: char, last: char) -> Self {
        let characters = last as usize - first as usize + 1;
        Self { characters, named: 0, written: usize::from(!last.is_ascii()) }
    }

    fn ranges(self) -> usize {
        self.named + self.written
    }

    fn or(self, other: Self) -> Self {
        Self {
            characters: ALL.min(self.characters + other.characters),
            named: ALL_NAMED_RANGES.min(self.named + other.named),
            written: self.written + other.written,
        }
    }

    fn negated_if(self, is_negated: bool) -> Self {
        Self { characters: if is_negated { ALL } else { self.characters }, ..self }
    }
}

impl<'a> Account<'a> {
    pub fn new(fuel: &'a Fuel) -> Self {
        Self { fuel, folded: 0, owed: 0, sizes: HashMap::new() }
    }

    /// Pays for copying and translating a tree. Each level may pass over all that it holds.
    pub fn pay_for_tree(&self, size: Size) -> Result<(), Exceeded> {
        self.fuel.burn_each(size.weight, 30 + size.depth as usize)
    }

    /// Pays for the classes of `ast`, and fails past the limit on those that ignore case.
    pub fn charge(&mut self, ast: &Ast, mut ignore_case: bool) -> Result<(), Fault> {
        let before = self.folded;
        self.pattern(ast, &mut ignore_case);
        let owed = std::mem::take(&mut self.owed);
        match (before, self.folded) {
            (_, ..=limits::FOLDED_CHARACTERS) => {
                Ok(self.fuel.burn(owed.saturating_add((self.folded - before) / 2))?)
            }
            (..=limits::FOLDED_CHARACTERS, _) => Err(explain::too_much_folding()),
            _ => Err(Fault::Reported),
        }
    }

    /// Returns the class that `ast` ends with, which an alternation may join with others.
    fn pattern(&mut self, ast: &Ast, folds: &mut bool) -> Extent {
        let asked = |flags: &ast::Flags| flags.flag_state(Flag::CaseInsensitive);
        match ast {
            Ast::Flags(set) => {
                *folds = asked(&set.flags).unwrap_or(*folds);
                Extent::default()
            }
            Ast::Group(group) => {
                self.pattern(&group.ast, &mut group.flags().and_then(asked).unwrap_or(*folds))
            }
            Ast::Repetition(repeat) => self.pattern(&repeat.ast, folds),
            Ast::Concat(all) => {
                let parts = all.asts.iter().map(|ast| self.pattern(ast, folds));
                parts.filter(|part| part.ranges() > 0).last().unwrap_or_default()
            }
            Ast::Alternation(any) => any.asts.iter().fold(Extent::default(), |joined, ast| {
                let next = self.pattern(ast, folds);
                self.join(joined, next)
            }),
            Ast::Literal(literal) if *folds => Extent::range(literal.c, literal.c),
            Ast::ClassPerl(_) => Extent { named: NAMED_RANGES, ..Extent::default() },
            Ast::ClassUnicode(class) => self.property(class, *folds),
            Ast::ClassBracketed(class) => self.set(&class.kind, *folds),
            _ => Extent::default(),
        }
    }

    fn set(&mut self, set: &ClassSet, folds: bool) -> Extent {
        let extent = match set {
            ClassSet::Item(item) => self.item(item, folds),
            ClassSet::BinaryOp(both) => {
                let (left, right) = (self.set(&both.lhs, folds), self.set(&both.rhs, folds));
                self.owe(2 * left.or(right).ranges());
                left.or(right)
            }
        };
        self.fold(extent.characters, folds);
        extent
    }

    fn item(&mut self, item: &ClassSetItem, folds: bool) -> Extent {
        match item {
            ClassSetItem::Empty(_) => Extent::default(),
            ClassSetItem::Literal(literal) => Extent::range(literal.c, literal.c),
            ClassSetItem::Range(range) => Extent::range(range.start.c, range.end.c),
            ClassSetItem::Ascii(class) => Extent::range('\0', '\x7F').negated_if(class.negated),
            ClassSetItem::Perl(class) => self.named(&Ast::class_perl(class.clone()), folds),
            ClassSetItem::Unicode(class) => self.property(class, folds),
            ClassSetItem::Bracketed(class) => {
                self.set(&class.kind, folds).negated_if(class.negated)
            }
            ClassSetItem::Union(all) => all.items.iter().fold(Extent::default(), |joined, item| {
                let next = self.item(item, folds);
                if !matches!(item, ClassSetItem::Literal(_) | ClassSetItem::Range(_)) {
                    return self.join(joined, next);
                }
                // A single range is put in its place, and the others are only moved.
                self.owe(joined.ranges() / 64);
                joined.or(next)
            }),
        }
    }

    fn owe(&mut self, steps: usize) {
        self.owed = self.owed.saturating_add(steps);
    }

    fn join(&mut self, joined: Extent, next: Extent) -> Extent {
        self.owe(joined.or(next).ranges());
        joined.or(next)
    }

    /// A property is folded before it is negated.
    fn property(&mut self, class: &ast::ClassUnicode, folds: bool) -> Extent {
        self.owe(PROPERTY_STEPS);
        let extent = self.named(&Ast::class_unicode(class.clone()), folds);
        let size = extent.characters;
        self.fold(if class.is_negated() { ALL - size } else { size }, folds);
        extent
    }

    fn fold(&mut self, size: usize, folds: bool) {
        if folds {
            self.folded = self.folded.saturating_add(size + CASED_COST * size.min(CASED));
        }
    }

    fn named(&mut self, class: &Ast, folds: bool) -> Extent {
        let count = || match Translator::new().translate("", class).map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => class.iter().map(|r| r.len()).sum(),
            _ => 1,
        };
        let characters =
            if folds { *self.sizes.entry(class.to_string()).or_insert_with(count) } else { 0 };
        Extent { characters, named: NAMED_RANGES, written: 0 }
    }
}
