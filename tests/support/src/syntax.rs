//! Parsing of patterns, and what can be read off their syntax.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

use crate::{Pattern, Rule};

/// Parses a rule's pattern. `bytes` is [`crate::Spec::bytes`].
pub fn parse_rule(rule: &Rule, bytes: bool) -> Hir {
    let (regex, unicode) = match &rule.pattern {
        Pattern::Token(text) => (regex_syntax::escape(text), true),
        Pattern::ByteToken(text) => (text.iter().map(|b| format!(r"\x{b:02X}")).collect(), false),
        Pattern::Regex(regex) => (regex.clone(), true),
        Pattern::ByteRegex(regex) => (regex.clone(), false),
    };
    parse(&regex, bytes, unicode, rule.ignore_case)
}

/// Parses a `followed_by` or a `not_followed_by`.
pub fn parse_context(regex: &str, bytes: bool) -> Hir {
    parse(regex, bytes, true, false)
}

fn parse(regex: &str, bytes: bool, unicode: bool, ignore_case: bool) -> Hir {
    ParserBuilder::new()
        .utf8(!bytes)
        .unicode(unicode)
        .case_insensitive(ignore_case)
        .build()
        .parse(regex)
        .unwrap_or_else(|error| panic!("{error}"))
}

/// Decides between matches of equal length: the priority, then whether the rule is a `#[token]`.
pub fn rank(rule: &Rule, hir: &Hir) -> (usize, bool) {
    let literal = rule.pattern.literal();
    let default = literal.map_or_else(|| score(hir), |text| 2 * text.len());
    (rule.priority.unwrap_or(default), literal.is_some())
}

/// The default priority of a regex.
fn score(hir: &Hir) -> usize {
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
