//! Keeps random grammars clear of what lexgen refuses: empty matches, idle lazy loops, dead rules and ties.
//!
//! Every test here errs towards refusing, so a grammar that passes must compile.

use regex_syntax::hir::Hir;

use super::dice::Dice;
use super::sample::Sampler;
use crate::oracle::RuleMatcher;
use crate::{Rule, Spec, syntax};

/// Whether the rule matches something, and never the empty string.
pub fn is_acceptable(dice: &mut Dice, rule: &Rule, bytes: bool) -> bool {
    let pattern = syntax::parse_rule(rule, bytes);
    if pattern.properties().minimum_len().is_none_or(|len| len == 0) {
        return false;
    }
    let has_context = rule.followed_by.is_some() || rule.not_followed_by.is_some();
    if !has_context && syntax::may_end_lazily(&pattern) {
        return false;
    }
    let is_conditional = has_context || !pattern.properties().look_set().is_empty();
    !is_conditional || has_witness(dice, rule, &pattern, bytes)
}

/// Looks for a text in which the rule matches.
fn has_witness(dice: &mut Dice, rule: &Rule, pattern: &Hir, bytes: bool) -> bool {
    const NEIGHBOURS: &[&str] = &["", "", "a", " ", "\n"];
    let matcher = RuleMatcher::new(rule, bytes);
    let context = rule.followed_by.as_ref().map(|regex| syntax::parse_context(regex, rule, bytes));
    (0..30).any(|_| {
        let mut text = dice.pick(NEIGHBOURS).as_bytes().to_vec();
        let start = text.len();
        for hir in [pattern].into_iter().chain(&context) {
            Sampler::new(dice).write(hir, &mut text);
        }
        text.extend(dice.pick(NEIGHBOURS).bytes());
        matcher.match_end(&text, start).is_some()
    })
}

/// Gives new priorities until any two rules of equal rank are known to match different texts.
pub fn break_ties(dice: &mut Dice, spec: &mut Spec) {
    let mut settled: Vec<Contender> = Vec::new();
    for rule in &mut spec.rules {
        let matcher = RuleMatcher::new(rule, spec.bytes);
        let mut contender = Contender {
            first_bytes: matcher.pattern.first_bytes(),
            literal: rule.pattern.literal().map(<[u8]>::to_vec),
            matcher,
        };
        if spec.bytes && contender.literal.is_none() && has_raw_bytes(rule) {
            rule.priority = Some(contender.matcher.rank.0);
        }
        while settled.iter().any(|other| other.may_tie(&contender)) {
            let priority = &mut contender.matcher.rank.0;
            *priority = if dice.one_in(3) { priority.saturating_sub(1) } else { *priority + 1 };
            rule.priority = Some(*priority);
        }
        settled.push(contender);
    }
}

/// Whether the pattern has raw bytes. Beside them, what counts as one character is open to choice.
fn has_raw_bytes(rule: &Rule) -> bool {
    !syntax::parse_rule(rule, true).properties().is_utf8()
}

struct Contender {
    matcher: RuleMatcher,
    first_bytes: [bool; 256],
    literal: Option<Vec<u8>>,
}

impl Contender {
    fn may_tie(&self, other: &Self) -> bool {
        if self.matcher.rank != other.matcher.rank {
            return false;
        }
        if let (Some(ours), Some(theirs)) = (&self.literal, &other.literal) {
            return self.matcher.pattern.matches_at(theirs, 0)
                || other.matcher.pattern.matches_at(ours, 0);
        }
        (0..256).any(|byte| self.first_bytes[byte] && other.first_bytes[byte])
    }
}
