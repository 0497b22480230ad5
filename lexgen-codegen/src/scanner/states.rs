//! The code of each state.

use std::collections::BTreeMap;
use std::fmt::Write;

use lexgen_automata::{ActionId, Alphabet, ByteSet, Kind, StateId};

use super::bytes::{Tables, pair_loop, vector_loop};
use super::flow::{Place, PlaceId};
use crate::plan::Code;

/// With more ranges than this, a state looks its byte up instead of comparing it.
const MOST_COMPARED_RANGES: usize = 3;

/// Gives up on the token, for want of input or of allowance.
pub const TO_WALK: &str = "return __rt::Lexeme { action: __rt::DEFER, start, end: start }";

pub struct Writer<'a> {
    pub code: &'a Code,
    pub alphabet: &'a Alphabet,
    pub tables: Tables,
}

impl Writer<'_> {
    pub fn state(&mut self, id: StateId) -> Place {
        let (state, mut place) = (&self.code.dfa[id], Place::default());
        let test = match state.kind {
            Kind::Step(_) => {
                self.step(&mut place, id);
                return place;
            }
            Kind::Look => "__rt::neighbourhood(__TABLE, input, pos, budget)".to_owned(),
            Kind::Context(context) => format!(
                "__rt::context_holds(__TABLE, {}, input, pos, budget).map(|holds| holds as u32)",
                context.0
            ),
        };
        let mut arms: BTreeMap<StateId, Vec<(u32, u32)>> = BTreeMap::new();
        state
            .edges
            .iter()
            .for_each(|edge| arms.entry(edge.to).or_default().push((edge.first, edge.last)));
        place.text(format!("match {test} {{ None => {TO_WALK},"));
        for (target, columns) in arms {
            place.text(format!("Some({}) => {{", pattern(&columns)));
            self.arrive(&mut place, target);
            place.text("}");
        }
        place.text("_ => break 'fallback }");
        place
    }

    fn step(&mut self, place: &mut Place, id: StateId) {
        let mut passed = ByteSet::default();
        if let Some(found) = &self.code.loops[id.index()] {
            let vector = match found.terminator {
                Some(pair) => pair_loop(found, pair),
                None => vector_loop(&found.bytes, &mut self.tables),
            };
            let (cfg, stays) =
                (self.code.unoptimised, self.tables.member(&found.bytes, "input[pos]"));
            place.text(format!("#[cfg(not({cfg}))] {{ {vector} }} #[cfg({cfg})] while pos < len && {stays} {{ pos += 1; }}"));
            passed = found.bytes;
        }
        if !self.code.continuations(id, self.alphabet).without(&passed).is_empty() {
            place.text("if pos < len { let byte = input[pos];");
            self.dispatch(place, id, &passed);
            place.text("}");
        }
        place.text(self.leave(id));
    }

    /// Takes the edge of `id` for `byte`, or falls through. The bytes of `excluded` cannot occur.
    pub fn dispatch(&mut self, place: &mut Place, id: StateId, excluded: &ByteSet) {
        let mut targets = self.code.dfa[id].byte_targets(self.alphabet);
        let mut arms: BTreeMap<StateId, Vec<(u32, u32)>> = BTreeMap::new();
        for (byte, target) in (0_u32..).zip(&mut targets) {
            if excluded.contains(byte as u8) {
                *target = StateId::DEAD;
            }
            if *target != StateId::DEAD {
                extend(arms.entry(*target).or_default(), byte);
            }
        }
        let decodes = self.has_multibyte_edges(id) && !excluded.contains(0xFF);
        if decodes {
            place.text("if byte >= 128 {");
            self.multibyte(place, id);
            place.text("} else");
        }
        let ranges = arms.values().flatten().filter(|(first, last)| first < last).count();
        if ranges > MOST_COMPARED_RANGES && arms.len() < 256 {
            let numbers: BTreeMap<StateId, u8> = arms.keys().copied().zip(1..=u8::MAX).collect();
            let number =
                |byte: usize| targets.get(byte).and_then(|target| numbers.get(target).copied());
            let entries: Vec<u8> = (0..256).map(|byte| number(byte).unwrap_or(0)).collect();
            place.text(format!("{{ match {}[byte as usize] {{", self.tables.narrow(&entries)));
            arms = numbers
                .iter()
                .map(|(&target, &number)| (target, vec![(number.into(), number.into())]))
                .collect();
        } else {
            place.text("{ match byte {");
        }
        for (target, bytes) in arms {
            place.text(format!("{} => {{", pattern(&bytes)));
            self.edge(place, id, target, "1");
            place.text("}");
        }
        place.text("_ => {} } }");
    }

    fn has_multibyte_edges(&self, id: StateId) -> bool {
        self.code.multibyte.iter().any(|class| self.code.dfa[id].next(class.0) != StateId::DEAD)
    }

    fn multibyte(&mut self, place: &mut Place, id: StateId) {
        let mut arms: BTreeMap<StateId, Vec<(u32, u32)>> = BTreeMap::new();
        for class in &self.code.multibyte {
            extend(arms.entry(self.code.dfa[id].next(class.0)).or_default(), class.0);
        }
        if let (1, Some(&target)) = (arms.len(), arms.keys().next()) {
            return self.edge(place, id, target, "__rt::char_len(byte)");
        }
        arms.remove(&StateId::DEAD);
        if let Some(word) = self.code.wide_words[id.index()] {
            self.wide_word(place, id, word);
        }
        place.text("let (class, width) = __TABLE.decode(input, pos); match class {");
        for (target, classes) in arms {
            place.text(format!("{} => {{", pattern(&classes)));
            self.edge(place, id, target, "width");
            place.text("}");
        }
        place.text("_ => {} }");
    }

    /// Passes the characters beyond ASCII that lead from `id` to `word` and then stay there. If there
    /// are none, it falls through.
    fn wide_word(&mut self, place: &mut Place, id: StateId, word: StateId) {
        let Self { code, alphabet, .. } = *self;
        let [first, rest] =
            [id, word].map(|from| self.tables.narrow(&code.bitmap(from, word, alphabet)));
        // A bitmap is exact below four bytes, so the state may have nothing else to look for.
        let only_loops = code
            .multibyte
            .iter()
            .all(|class| [word, StateId::DEAD].contains(&code.dfa[word].next(class.0)));
        let settled = ByteSet::from_fn(|byte| only_loops && (0x80..0xF0).contains(&byte));
        let goes_on =
            self.tables.member(&code.continuations(word, alphabet).without(&settled), "input[pos]");
        place.text(format!("let next = __rt::wide_run(input, pos, {first}, {rest}); if next > pos {{ pos = next; if pos < len && {goes_on} {{"));
        place.jump(PlaceId(word.index())).text(format!("}} {} }}", self.leave(word)));
    }

    fn edge(&self, place: &mut Place, from: StateId, to: StateId, width: &str) {
        if let (Some(action), None) = (self.code.dfa[from].accept(), self.code.dfa[to].accept()) {
            place.text(format!("last = {}; end = pos;", action.0));
        }
        place.text(format!("pos += {width};"));
        self.arrive(place, to);
    }

    fn arrive(&self, place: &mut Place, state: StateId) {
        if self.code.dfa[state].edges.is_empty() {
            place.text(self.leave(state))
        } else {
            place.jump(PlaceId(state.index()))
        };
    }

    /// What `state` does when it has no edge for what comes next.
    fn leave(&self, state: StateId) -> String {
        match self.code.dfa[state].accept() {
            None => "break 'fallback;".to_owned(),
            Some(ActionId::SKIP) => "break 'skip;".to_owned(),
            Some(host) if self.code.hosts.contains_key(&host) => format!("break 'host_{};", host.0),
            Some(action) => format!("break 'done {};", action.0),
        }
    }
}

fn extend(ranges: &mut Vec<(u32, u32)>, value: u32) {
    match ranges.last_mut() {
        Some(range) if range.1 + 1 == value => range.1 = value,
        _ => ranges.push((value, value)),
    }
}

fn pattern(ranges: &[(u32, u32)]) -> String {
    let mut text = String::new();
    for (first, last) in ranges {
        _ = if first == last {
            write!(text, "|{first}")
        } else {
            write!(text, "|{first}..={last}")
        };
    }
    text.split_off(1)
}
