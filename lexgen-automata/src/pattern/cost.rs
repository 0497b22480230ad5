//! What ignoring case will cost, known before it is paid.
//!
//! `regex-syntax` folds a class by visiting each of its characters, so twenty bytes of pattern can
//! take a million steps, and again for each bracket around them.

use std::collections::HashMap;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag};
use regex_syntax::hir::{Class, HirKind, translate::Translator};

use super::{Fault, explain};
use crate::limits;

const ALL: usize = char::MAX as usize + 1;
/// About so many characters have another case, and each of those costs as much as this many others.
const CASED: usize = 3000;
const CASED_COST: usize = 15;

/// The account of one grammar.
#[derive(Default)]
pub(super) struct Folding {
    spent: usize,
    /// The characters in each named class, by its spelling.
    sizes: HashMap<String, usize>,
}

impl Folding {
    /// Charges for the classes of `ast`, and fails past the limit.
    pub fn charge(&mut self, ast: &Ast, mut ignore_case: bool) -> Result<(), Fault> {
        let before = self.spent;
        self.pattern(ast, &mut ignore_case);
        match (before, self.spent) {
            (_, ..=limits::FOLDED_CHARACTERS) => Ok(()),
            (..=limits::FOLDED_CHARACTERS, _) => Err(explain::too_much_folding()),
            _ => Err(Fault::Reported),
        }
    }

    fn pattern(&mut self, ast: &Ast, folds: &mut bool) {
        let asked = |flags: &ast::Flags| flags.flag_state(Flag::CaseInsensitive);
        match ast {
            Ast::Flags(set) => *folds = asked(&set.flags).unwrap_or(*folds),
            Ast::Group(group) => {
                self.pattern(&group.ast, &mut group.flags().and_then(asked).unwrap_or(*folds))
            }
            Ast::Repetition(repeat) => self.pattern(&repeat.ast, folds),
            Ast::Concat(all) => all.asts.iter().for_each(|ast| self.pattern(ast, folds)),
            Ast::Alternation(any) => any.asts.iter().for_each(|ast| self.pattern(ast, folds)),
            Ast::ClassUnicode(class) if *folds => _ = self.property(class),
            Ast::ClassBracketed(class) if *folds => _ = self.set(&class.kind),
            _ => {}
        }
    }

    /// Charges for `set`, and returns a bound on its characters.
    fn set(&mut self, set: &ClassSet) -> usize {
        let size = match set {
            ClassSet::Item(item) => self.item(item),
            ClassSet::BinaryOp(both) => self.set(&both.lhs) + self.set(&both.rhs),
        };
        self.fold(size.min(ALL))
    }

    fn item(&mut self, item: &ClassSetItem) -> usize {
        let (size, is_negated) = match item {
            ClassSetItem::Empty(_) | ClassSetItem::Literal(_) => (1, false),
            ClassSetItem::Range(range) => {
                (range.end.c as usize - range.start.c as usize + 1, false)
            }
            ClassSetItem::Ascii(class) => (128, class.negated),
            ClassSetItem::Perl(class) => (self.size(&Ast::class_perl(class.clone())), false),
            ClassSetItem::Unicode(class) => (self.property(class), false),
            ClassSetItem::Bracketed(class) => (self.set(&class.kind), class.negated),
            ClassSetItem::Union(all) => (all.items.iter().map(|item| self.item(item)).sum(), false),
        };
        if is_negated { ALL } else { size.min(ALL) }
    }

    /// A property is folded before it is negated.
    fn property(&mut self, class: &ast::ClassUnicode) -> usize {
        let size = self.size(&Ast::class_unicode(class.clone()));
        self.fold(if class.is_negated() { ALL - size } else { size });
        size
    }

    fn fold(&mut self, size: usize) -> usize {
        self.spent = self.spent.saturating_add(size + CASED_COST * size.min(CASED));
        size
    }

    fn size(&mut self, class: &Ast) -> usize {
        *self.sizes.entry(class.to_string()).or_insert_with(|| {
            match Translator::new().translate("", class).map(|hir| hir.into_kind()) {
                Ok(HirKind::Class(Class::Unicode(class))) => class.iter().map(|r| r.len()).sum(),
                _ => 1,
            }
        })
    }
}
