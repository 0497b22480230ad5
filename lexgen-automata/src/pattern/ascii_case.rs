//! `ignore(ascii_case)`, which `regex-syntax` has no flag for beside Unicode classes.
//!
//! Each letter in the tree is given its other case. That happens before any negation, so `[^a]`
//! matches neither `a` nor `A`.

use regex_syntax::ast::{
    Ast, ClassAsciiKind, ClassBracketed, ClassSet, ClassSetItem, ClassSetRange, ClassSetUnion,
    ClassUnicode, Flag, Flags, Literal, LiteralKind, Span,
};

use crate::util::collect::CollectVec;
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

/// `folds` is off where the pattern says `(?-i)`.
pub(super) fn fold(ast: &mut Ast, folds: &mut bool) {
    let asked = |flags: &Flags| flags.flag_state(Flag::CaseInsensitive);
    let item = match ast {
        Ast::Flags(set) => return *folds = asked(&set.flags).unwrap_or(*folds),
        Ast::Group(group) => {
            let mut inside = group.flags().and_then(asked).unwrap_or(*folds);
            return fold(&mut group.ast, &mut inside);
        }
        Ast::Repetition(repeat) => return fold(&mut repeat.ast, folds),
        Ast::Concat(all) => return all.asts.iter_mut().for_each(|ast| fold(ast, folds)),
        Ast::Alternation(any) => return any.asts.iter_mut().for_each(|ast| fold(ast, folds)),
        _ if !*folds => return,
        Ast::ClassBracketed(class) => return fold_set(&mut class.kind),
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**literal).clone())
        }
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        _ => return,
    };
    let mut class = bracketed(item, false);
    fold_set(&mut class.kind);
    *ast = Ast::class_bracketed(class);
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(both) => {
            fold_set(&mut both.lhs);
            fold_set(&mut both.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    match item {
        ClassSetItem::Literal(Literal { c, .. }) => {
            let own = *c;
            *item = with_twins(item.clone(), |letter| letter == own);
        }
        ClassSetItem::Range(range) => {
            let members = range.start.c..=range.end.c;
            *item = with_twins(item.clone(), |letter| members.contains(&letter));
        }
        ClassSetItem::Ascii(class) => {
            if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) {
                class.kind = ClassAsciiKind::Alpha;
            }
        }
        ClassSetItem::Unicode(class) => *item = fold_property(class.clone()),
        ClassSetItem::Bracketed(class) => fold_set(&mut class.kind),
        ClassSetItem::Union(all) => all.items.iter_mut().for_each(fold_item),
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => {}
    }
}

fn fold_property(mut class: ClassUnicode) -> ClassSetItem {
    let is_negated = class.is_negated();
    class.negated ^= is_negated;
    // An unknown property is reported when the whole pattern is translated.
    let members = Translator::new().translate("", &Ast::class_unicode(class.clone())).ok();
    let has = |letter: char| match members.as_ref().map(|hir| hir.kind()) {
        Some(HirKind::Class(Class::Unicode(members))) => {
            members.iter().any(|range| (range.start()..=range.end()).contains(&letter))
        }
        _ => false,
    };
    let folded = with_twins(ClassSetItem::Unicode(class), has);
    ClassSetItem::Bracketed(Box::new(bracketed(folded, is_negated)))
}

/// `item`, and the other case of each letter that it `has`.
fn with_twins(item: ClassSetItem, has: impl Fn(char) -> bool) -> ClassSetItem {
    let span: Span = *item.span();
    let twin =
        |letter: u8| Literal { span, kind: LiteralKind::Verbatim, c: (letter ^ 0x20).into() };
    let letters: Vec<u8> =
        (b'A'..=b'Z').chain(b'a'..=b'z').filter(|&c| has(c.into())).collect_vec();
    let twins = letters.chunk_by(|a, b| a + 1 == *b).map(|run| {
        ClassSetItem::Range(ClassSetRange {
            span,
            start: twin(run[0]),
            end: twin(run[run.len() - 1]),
        })
    });
    ClassSetItem::Union(ClassSetUnion { span, items: twins.chain([item]).collect_vec() })
}

fn bracketed(item: ClassSetItem, negated: bool) -> ClassBracketed {
    ClassBracketed { span: *item.span(), negated, kind: ClassSet::Item(item) }
}
