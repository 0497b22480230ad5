//! Anchored matching of one regex, by walking the NFA that `regex-automata` compiles for it.
//!
//! That crate's own engines cannot refuse a match and go on to the next preferred one, which a
//! trailing context needs. Where they can answer, the tests below hold this walk to their answer.

use regex_automata::nfa::thompson::{Compiler, Config, NFA, State, WhichCaptures};
use regex_automata::util::look::Look;
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::Hir;

use super::look;

/// Which of several matches counts.
#[derive(Clone, Copy, PartialEq)]
pub enum Choice {
    Longest,
    /// The first that a backtracking engine would find.
    Preferred,
}

pub struct Matcher(NFA);

impl Matcher {
    pub fn new(hir: &Hir) -> Self {
        let config = Config::new().utf8(false).which_captures(WhichCaptures::Implicit);
        let nfa = Compiler::new().configure(config).build_from_hir(hir);
        Self(nfa.expect("the pattern compiles"))
    }

    pub fn matches_at(&self, input: &[u8], at: usize) -> bool {
        self.find(input, at, Choice::Preferred, |_| true).is_some()
    }

    /// The end of the chosen match from `start`, among those whose end is `acceptable`.
    pub fn find(
        &self,
        input: &[u8],
        start: usize,
        choice: Choice,
        acceptable: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let mut found = None;
        let mut threads = vec![self.0.start_anchored()];
        let mut at = start;
        while !threads.is_empty() {
            let states = self.closure(&threads, |look| look::holds(look, input, at));
            threads.clear();
            for state in states {
                if matches!(self.0.state(state), State::Match { .. }) && acceptable(at) {
                    found = Some(at);
                    if choice == Choice::Preferred {
                        // Only the threads before this one can still do better.
                        break;
                    }
                }
                threads.extend(input.get(at).and_then(|&byte| self.step(state, byte)));
            }
            at += 1;
        }
        found
    }

    /// The offset of the first byte from `start` that no thread can take.
    pub fn reach(&self, input: &[u8], start: usize, choice: Choice) -> usize {
        let mut threads = vec![self.0.start_anchored()];
        let is_refused = |&at: &usize| {
            let states = self.closure(&threads, |look| look::holds(look, input, at));
            let is_last = |state: &StateID| {
                choice == Choice::Preferred && matches!(self.0.state(*state), State::Match { .. })
            };
            let states = states.into_iter().take_while(|state| !is_last(state));
            threads = states.filter_map(|state| self.step(state, input[at])).collect();
            threads.is_empty()
        };
        (start..input.len()).find(is_refused).unwrap_or(input.len())
    }

    /// For each byte, whether a match could begin with it if every assertion held.
    pub fn first_bytes(&self) -> [bool; 256] {
        let states = self.closure(&[self.0.start_anchored()], |_| true);
        std::array::from_fn(|byte| states.iter().any(|&s| self.step(s, byte as u8).is_some()))
    }

    /// The states that `threads` reach without reading, most preferred first.
    fn closure(&self, threads: &[StateID], holds: impl Fn(Look) -> bool) -> Vec<StateID> {
        let mut reached = Vec::new();
        let mut stack: Vec<StateID> = threads.iter().rev().copied().collect();
        while let Some(state) = stack.pop() {
            if reached.contains(&state) {
                continue;
            }
            reached.push(state);
            match self.0.state(state) {
                State::Union { alternates } => stack.extend(alternates.iter().rev()),
                State::BinaryUnion { alt1, alt2 } => stack.extend([alt2, alt1]),
                State::Capture { next, .. } => stack.push(*next),
                State::Look { look, next } if holds(*look) => stack.push(*next),
                _ => {}
            }
        }
        reached
    }

    fn step(&self, state: StateID, byte: u8) -> Option<StateID> {
        match self.0.state(state) {
            State::ByteRange { trans } => trans.matches_byte(byte).then_some(trans.next),
            State::Sparse(transitions) => transitions.matches_byte(byte),
            State::Dense(transitions) => transitions.matches_byte(byte),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use regex_automata::nfa::thompson::pikevm::PikeVM;
    use regex_automata::{Anchored, Input, MatchKind};

    use super::*;
    use crate::{random, syntax};

    fn agrees_with_the_pike_vm(choice: Choice, kind: MatchKind) {
        for seed in 0..300 {
            let spec = random::grammar(seed);
            if spec.bytes {
                continue;
            }
            let inputs = random::inputs(&spec, seed, 10);
            for rule in &spec.rules {
                let matcher = Matcher::new(&syntax::parse_rule(rule, false));
                let vm = PikeVM::builder()
                    .configure(PikeVM::config().match_kind(kind))
                    .build_from_nfa(matcher.0.clone())
                    .unwrap();
                let mut cache = vm.create_cache();
                for input in &inputs {
                    let text = str::from_utf8(input).unwrap();
                    for (at, _) in text.char_indices().take(20) {
                        let search = Input::new(text).range(at..).anchored(Anchored::Yes);
                        let expected = vm.find(&mut cache, search).map(|found| found.end());
                        let actual = matcher.find(input, at, choice, |_| true);
                        assert_eq!(actual, expected, "{rule:?} on {text:?} at {at}");
                    }
                }
            }
        }
    }

    #[test]
    fn the_preferred_match_is_the_regex_crates() {
        agrees_with_the_pike_vm(Choice::Preferred, MatchKind::LeftmostFirst);
    }

    #[test]
    fn the_longest_match_is_the_regex_crates() {
        agrees_with_the_pike_vm(Choice::Longest, MatchKind::All);
    }
}
