//! Parsing of patterns, and what can be read off their syntax.

use std::ops::Range;

use regex_syntax::ParserBuilder;
use regex_syntax::ast::{Ast, parse::Parser};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::{Case, Pattern, Rule};

/// Parses a rule's pattern. `bytes` is [`crate::Spec::bytes`].
pub fn parse_rule(rule: &Rule, bytes: bool) -> Hir {
    let (regex, unicode) = spelling(rule);
    parse_with_case(&regex, bytes, unicode, rule.case)
}

/// Parses a `followed_by` or a `not_followed_by` of `rule`.
pub fn parse_context(regex: &str, rule: &Rule, bytes: bool) -> Hir {
    parse_with_case(regex, bytes, true, rule.case)
}

/// The parts of a pattern that are matched each by itself: its top-level alternatives if it is lazy.
pub fn parse_alternatives(rule: &Rule, bytes: bool) -> Vec<Hir> {
    let whole = parse_rule(rule, bytes);
    if !has_lazy_quantifier(&whole) {
        return vec![whole];
    }
    let ((regex, unicode), mut spans) = (spelling(rule), Vec::new());
    top_level(&Parser::new().parse(&regex).unwrap(), &mut spans);
    let alone = |kept: &Range<usize>| {
        let mut regex = regex.clone();
        for other in spans.iter().rev().filter(|span| *span != kept) {
            regex.replace_range(other.clone(), "[0&&1]");
        }
        parse_with_case(&regex, bytes, unicode, rule.case)
    };
    spans.iter().map(alone).collect()
}

/// Where the top-level alternatives stand, without any flags before them.
fn top_level(ast: &Ast, spans: &mut Vec<Range<usize>>) {
    let parts = if let Ast::Concat(all) = ast { &all.asts[..] } else { std::slice::from_ref(ast) };
    let flags = parts.iter().take_while(|part| matches!(part, Ast::Flags(_))).count();
    match &parts[flags..] {
        [Ast::Group(group)] => top_level(&group.ast, spans),
        [Ast::Alternation(any)] => any.asts.iter().for_each(|one| top_level(one, spans)),
        [first, ..] => spans.push(first.span().start.offset..ast.span().end.offset),
        [] => {}
    }
}

/// A rule's pattern as a regex, and whether Unicode is on.
fn spelling(rule: &Rule) -> (String, bool) {
    match &rule.pattern {
        Pattern::Token(text) => (regex_syntax::escape(text), true),
        Pattern::ByteToken(text) => (text.iter().map(|b| format!(r"\x{b:02X}")).collect(), false),
        Pattern::Regex(regex) => (regex.clone(), true),
        Pattern::ByteRegex(regex) => (regex.clone(), false),
    }
}

fn parse_with_case(regex: &str, bytes: bool, unicode: bool, case: Case) -> Hir {
    match case {
        Case::Ascii if unicode => parse(&with_ascii_cases(regex), bytes, true, false),
        case => parse(regex, bytes, unicode, case != Case::Exact),
    }
}

/// Whether [`with_ascii_cases`] is right for `rule`: it knows no flags, and nothing that folds to ASCII.
pub fn can_fold_ascii(rule: &Rule) -> bool {
    let pattern = match &rule.pattern {
        Pattern::Token(text) | Pattern::Regex(text) => Some(text),
        _ => None,
    };
    pattern.into_iter().chain(&rule.followed_by).chain(&rule.not_followed_by).all(|text| {
        !text.replace("(?:", "").contains("(?")
            && !text.contains(['\u{212A}', 'ſ'])
            && !text.contains(r"\x")
    })
}

/// Writes out each class and literal: on A to Z as if it ignored case, and elsewhere as it is.
fn with_ascii_cases(regex: &str) -> String {
    fn atoms(ast: &Ast, found: &mut Vec<Range<usize>>) {
        match ast {
            Ast::Group(group) => atoms(&group.ast, found),
            Ast::Repetition(repetition) => atoms(&repetition.ast, found),
            Ast::Concat(all) => all.asts.iter().for_each(|ast| atoms(ast, found)),
            Ast::Alternation(any) => any.asts.iter().for_each(|ast| atoms(ast, found)),
            Ast::Literal(_) | Ast::ClassUnicode(_) | Ast::ClassBracketed(_) => {
                found.push(ast.span().start.offset..ast.span().end.offset);
            }
            _ => {}
        }
    }
    let class =
        |atom: &str, ignore_case: bool| match parse(atom, false, true, ignore_case).into_kind() {
            HirKind::Class(Class::Unicode(class)) => class,
            HirKind::Literal(literal) => {
                let chars = str::from_utf8(&literal.0).unwrap().chars();
                ClassUnicode::new(chars.map(|c| ClassUnicodeRange::new(c, c)))
            }
            _ => ClassUnicode::empty(),
        };
    let (mut found, mut regex, letters) = (Vec::new(), regex.to_owned(), class("[A-Za-z]", false));
    atoms(&Parser::new().parse(&regex).unwrap(), &mut found);
    for span in found.into_iter().rev() {
        let [mut exact, mut folded] = [false, true].map(|fold| class(&regex[span.clone()], fold));
        exact.difference(&letters);
        folded.intersect(&letters);
        exact.union(&folded);
        regex.replace_range(span, &format!("(?:{})", Hir::class(Class::Unicode(exact))));
    }
    regex
}

fn parse(regex: &str, bytes: bool, unicode: bool, ignore_case: bool) -> Hir {
    let hir = ParserBuilder::new()
        .utf8(false)
        .unicode(unicode)
        .case_insensitive(ignore_case)
        .crlf(!bytes)
        .build()
        .parse(regex)
        .unwrap_or_else(|error| panic!("{error}"));
    assert!(bytes || hir.properties().is_utf8(), "{regex} can match invalid UTF-8");
    hir
}

/// Decides between matches of equal length: the priority, then whether the rule is a `#[token]`.
pub fn rank(rule: &Rule, hir: &Hir) -> (usize, bool) {
    let literal = rule.pattern.literal();
    let default = literal.map_or_else(|| score(hir), |text| 2 * text.len());
    (rule.priority.unwrap_or(default), literal.is_some())
}

/// The default priority of a regex: twice the symbols that every match has, at least.
pub fn score(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repetition) => repetition.min as usize * score(&repetition.sub),
        HirKind::Capture(capture) => score(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(score).sum(),
        HirKind::Alternation(choices) => choices.iter().map(score).min().unwrap_or(0),
    }
}

pub fn has_lazy_quantifier(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(has_lazy_quantifier)
}

/// Whether it may end in a lazy loop, which lexgen refuses unless the rule has a context.
pub fn may_end_lazily(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(repetition) if !repetition.greedy => true,
        HirKind::Concat(parts) => {
            let required =
                parts.iter().rposition(|part| part.properties().minimum_len() != Some(0));
            parts[required.unwrap_or(0)..].iter().any(may_end_lazily)
        }
        kind => kind.subs().iter().any(may_end_lazily),
    }
}
