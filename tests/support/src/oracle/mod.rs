//! The naive lexer: at each position, try every rule on its own and take the best.
//!
//! It is quadratic on hostile input and has no fast path. That is its value.

mod look;
mod matcher;
mod rule;

use std::cmp::Reverse;
use std::ops::Range;

pub(crate) use rule::RuleMatcher;

use crate::{Fault, Item, ModeChange, Spec};

/// How many modes may be pushed.
pub const MODE_LIMIT: usize = 256;

const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// Says what a grammar means.
pub struct Oracle {
    spec: Spec,
    matchers: Vec<RuleMatcher>,
    /// For each rule, the index of its variant.
    tokens: Vec<Option<usize>>,
}

impl Oracle {
    /// Panics if a pattern does not parse.
    pub fn new(spec: &Spec) -> Self {
        let rules = || spec.rules.iter();
        Self {
            spec: spec.clone(),
            matchers: rules().map(|r| RuleMatcher::new(r, spec.bytes)).collect(),
            tokens: rules().map(|rule| Some(spec.variant_index(rule.variant.as_ref()?))).collect(),
        }
    }

    /// Everything that a lexer yields for `input`, which must be UTF-8 for a `str` grammar.
    ///
    /// Panics on meeting a tie or an empty match, for which lexgen would refuse the grammar.
    pub fn lex(&self, input: &[u8]) -> Vec<Item> {
        let spec = &self.spec;
        let fallback = spec.fallback.as_ref().map(|name| spec.variant_index(name));
        let mut items: Vec<Item> = Vec::new();
        let mut modes = Modes::default();
        let has_bom = input.starts_with(BOM);
        let first = if has_bom && spec.passes_mark() { BOM.len() } else { 0 };
        // Patterns never see a mark that is passed.
        let (text, mut at) = (&input[first..], first);
        // Where the next item starts, with any text that is kept for it.
        let mut start = at;

        while at < input.len() {
            let mut is_kept = false;
            let (token, end) = match self.best_match(text, first, start..at, modes.current) {
                Some((rule, mut end)) => {
                    let applied = modes.apply(spec.rules[rule].change);
                    if applied.is_ok() {
                        is_kept = spec.rules[rule].more == Some(true);
                        end = self.before(input, end, spec.rules[rule].gives_back);
                    }
                    (applied.map(|()| self.tokens[rule]).transpose(), end)
                }
                None => {
                    let fault = match at {
                        0 if has_bom => Fault::ByteOrderMark,
                        _ => Fault::NoMatch,
                    };
                    (
                        Some(fallback.ok_or(fault)),
                        first + self.end_of_error(text, at - first, modes.current),
                    )
                }
            };
            match (token, items.last_mut()) {
                (None, _) => {}
                (Some(Ok(token)), Some(last))
                    if Some(token) == fallback
                        && last.token == Ok(token)
                        && last.span.end == at =>
                {
                    last.span.end = end;
                }
                (Some(token), _) => items.push(Item { token, span: start..end }),
            }
            (start, at) = (if is_kept { start } else { end }, end);
        }

        let is_kept_in_vain = start < at && (spec.end.is_none() || modes.current != 0);
        let unclosed =
            (!modes.pushed.is_empty() || is_kept_in_vain).then_some(Err(Fault::UnclosedMode));
        let end = spec.end.as_ref().map(|name| Ok(spec.variant_index(name)));
        for token in unclosed.into_iter().chain(end) {
            items.push(Item { token, span: std::mem::replace(&mut start, at)..at });
        }
        items
    }

    /// The rule that wins after the text that is `kept`, and the end of its match. `text` is the input from
    /// the offset `first`.
    fn best_match(
        &self,
        text: &[u8],
        first: usize,
        kept: Range<usize>,
        mode: usize,
    ) -> Option<(usize, usize)> {
        let (rules, at) = (&self.spec.rules, kept.end);
        let mut matches = Vec::new();
        for (index, matcher) in self.matchers.iter().enumerate() {
            if rules[index].is_in_mode(mode)
                && let Some(end) = matcher.match_end(text, at - first).map(|end| first + end)
                && rules[index].when.is_none_or(|condition| condition.holds(kept.start..end))
            {
                assert!(end > at, "{:?} matches the empty string", rules[index]);
                let turn = rules[index].when.map(|_| Reverse(index));
                matches.push(((end, matcher.rank, turn), index));
            }
        }
        let &(best, winner) = matches.iter().max()?;
        let effect = |index: usize| {
            let rule = &rules[index];
            (self.tokens[index], rule.change, rule.more == Some(true), rule.gives_back)
        };
        for &(key, other) in &matches {
            let ties = key == best && effect(other) != effect(winner);
            assert!(!ties, "{:?} ties with {:?}", rules[winner], rules[other]);
        }
        Some((winner, best.0))
    }

    /// The end of the error at `at`, where no rule matches.
    fn end_of_error(&self, input: &[u8], at: usize, mode: usize) -> usize {
        let rules = self.spec.rules.iter().zip(&self.matchers);
        let tried = rules.filter(|(rule, _)| self.spec.recovers_attempt && rule.is_in_mode(mode));
        let read = tried.map(|(_, matcher)| matcher.reach(input, at)).max().unwrap_or(at);
        let mut end = at + self.width(input[at]);
        while end < read {
            end += self.width(input[end]);
        }
        end
    }

    /// The offset so many `symbols` before `end`.
    fn before(&self, input: &[u8], end: usize, symbols: usize) -> usize {
        let is_start = |at: &usize| self.spec.bytes || input[*at] & 0xC0 != 0x80;
        (0..end).rev().filter(is_start).take(symbols).last().unwrap_or(end)
    }

    /// The length of the unit of input that begins with `first`.
    fn width(&self, first: u8) -> usize {
        if self.spec.bytes || first.is_ascii() { 1 } else { first.leading_ones() as usize }
    }
}

#[derive(Default)]
struct Modes {
    current: usize,
    pushed: Vec<usize>,
}

impl Modes {
    /// Changes nothing on failure.
    fn apply(&mut self, change: Option<ModeChange>) -> Result<(), Fault> {
        match change {
            None => {}
            Some(ModeChange::Switch(mode)) => self.current = mode,
            Some(ModeChange::Pop) => self.current = self.pushed.pop().ok_or(Fault::UnmatchedPop)?,
            Some(ModeChange::Push(_)) if self.pushed.len() == MODE_LIMIT => {
                return Err(Fault::ModeOverflow);
            }
            Some(ModeChange::Push(mode)) => {
                self.pushed.push(self.current);
                self.current = mode;
            }
        }
        Ok(())
    }
}
