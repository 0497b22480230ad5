//! The code of each state.

use std::collections::BTreeMap;
use std::fmt::Write;

use lexgen_automata::{ActionId, Alphabet, ByteSet, Kind, StateId};

use super::flow::{Place, PlaceId};
use crate::plan::{Code, Loop, Term, VectorTest};

/// With more ranges than this, a state looks its byte up instead of comparing it.
const MOST_COMPARED_RANGES: usize = 3;

pub struct Writer<'a> {
    pub code: &'a Code,
    pub alphabet: &'a Alphabet,
    /// Each table's type and content, and its number.
    tables: BTreeMap<String, usize>,
}

impl<'a> Writer<'a> {
    pub fn new(code: &'a Code, alphabet: &'a Alphabet) -> Self {
        Self { code, alphabet, tables: BTreeMap::new() }
    }

    /// The name of a table with an entry for each byte.
    pub fn table(&mut self, ty: &str, entries: impl Iterator<Item = u32>) -> String {
        let definition = if ty == "u8" {
            let bytes: Vec<u8> = entries.map(|entry| entry as u8).collect();
            format!("&[u8; 256] = b\"{}\"", bytes.escape_ascii())
        } else {
            format!("&[{ty}; 256] = &{:?}", entries.collect::<Vec<u32>>())
        };
        let next = self.tables.len();
        format!("BYTES_{}", self.tables.entry(definition).or_insert(next))
    }

    pub fn tables(&self) -> String {
        self.tables
            .iter()
            .map(|(definition, number)| format!("const BYTES_{number}: {definition};"))
            .collect()
    }

    /// An expression for whether `byte` is in `set`.
    pub fn member(&mut self, set: &ByteSet, byte: &str) -> String {
        match set.ranges()[..] {
            [(first, last)] if first == last => format!("{byte} == {first}"),
            _ => format!(
                "{}[{byte} as usize] != 0",
                self.table("u8", (0..=u8::MAX).map(|byte| set.contains(byte).into()))
            ),
        }
    }

    pub fn state(&mut self, id: StateId) -> Place {
        let (state, mut place) = (&self.code.dfa[id], Place::default());
        let test = match state.kind {
            Kind::Step(_) => {
                self.step(&mut place, id);
                return place;
            }
            Kind::Look => "__rt::neighbourhood(&__TABLE, input, pos, budget)".to_owned(),
            Kind::Context(context) => format!(
                "__rt::context_holds(&__TABLE, {}, input, pos, budget).map(|holds| holds as u32)",
                context.0
            ),
        };
        let mut arms: BTreeMap<StateId, Vec<(u32, u32)>> = BTreeMap::new();
        state
            .edges
            .iter()
            .for_each(|edge| arms.entry(edge.to).or_default().push((edge.first, edge.last)));
        place.text(format!("match {test} {{ None => break 'done __rt::DEFER,"));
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
            place.text(
                found
                    .terminator
                    .map_or_else(|| vector_loop(&found.bytes), |pair| pair_loop(found, pair)),
            );
            passed = found.bytes;
        }
        let ends = self.code.dfa[id].bytes_to(StateId::DEAD, self.alphabet, &self.code.multibyte);
        if !ends.union(&passed).complement().is_empty() {
            place.text("if pos < len { let byte = input[pos];");
            self.dispatch(place, id, &passed, true);
            place.text("}");
        }
        place.text(self.leave(id));
    }

    /// Takes the edge of `id` for `byte`, or falls through. The bytes of `excluded` cannot occur.
    pub fn dispatch(&mut self, place: &mut Place, id: StateId, excluded: &ByteSet, is_inner: bool) {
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
        let ranges = arms.values().flatten().filter(|(first, last)| first < last).count()
            + usize::from(decodes);
        let mut multibyte_pattern = "128..".to_owned();
        if ranges > MOST_COMPARED_RANGES && arms.len() < 255 {
            let numbers: BTreeMap<StateId, u32> = arms.keys().copied().zip(1..).collect();
            let multibyte = if decodes { arms.len() as u32 + 1 } else { 0 };
            let number = |byte: usize| {
                targets
                    .get(byte)
                    .map_or(multibyte, |target| numbers.get(target).copied().unwrap_or(0))
            };
            place.text(format!(
                "match {}[byte as usize] {{",
                self.table("u8", (0..256).map(number))
            ));
            arms =
                numbers.iter().map(|(&target, &number)| (target, vec![(number, number)])).collect();
            multibyte_pattern = multibyte.to_string();
        } else {
            place.text("match byte {");
        }
        for (target, bytes) in arms {
            place.text(format!("{} => {{", pattern(&bytes)));
            self.edge(place, id, target, "1");
            place.text("}");
        }
        if decodes {
            place.text(format!("{multibyte_pattern} => {{"));
            self.multibyte(place, id, is_inner);
            place.text("}");
        }
        place.text("_ => {} }");
    }

    fn has_multibyte_edges(&self, id: StateId) -> bool {
        self.code.multibyte.iter().any(|class| self.code.dfa[id].next(class.0) != StateId::DEAD)
    }

    fn multibyte(&mut self, place: &mut Place, id: StateId, is_inner: bool) {
        let mut arms: BTreeMap<StateId, Vec<(u32, u32)>> = BTreeMap::new();
        for class in &self.code.multibyte {
            extend(arms.entry(self.code.dfa[id].next(class.0)).or_default(), class.0);
        }
        if let (1, Some(&target)) = (arms.len(), arms.keys().next()) {
            return self.edge(place, id, target, "__rt::char_len(byte)");
        }
        // A word beyond ASCII stays in this small loop, rather than trying the vector at each letter.
        let loops = is_inner && arms.contains_key(&id);
        let decode = if loops { "multibyte" } else { "decode" };
        place.text(format!(
            "loop {{ let (class, width) = __TABLE.{decode}(input, pos); match class {{"
        ));
        for (target, classes) in arms.into_iter().filter(|(target, _)| *target != StateId::DEAD) {
            place.text(format!("{} => {{", pattern(&classes)));
            if loops && target == id {
                place
                    .text("pos += width; if pos >= len || input[pos] < 128 {")
                    .jump(PlaceId(id.index()))
                    .text("}");
            } else {
                self.edge(place, id, target, "width");
            }
            place.text("}");
        }
        place.text("_ => break } }");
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
            Some(ActionId::SKIP) => "continue 'token;".to_owned(),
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

/// A statement that moves `pos` past all `bytes`.
pub fn vector_loop(bytes: &ByteSet) -> String {
    match bytes.complement().ranges().first() {
        Some((filler, _)) => {
            format!("pos = __rt::run(input, pos, {filler}, |block| {});", stops(bytes))
        }
        None => "pos = len;".to_owned(),
    }
}

fn pair_loop(found: &Loop, (first, second): (u8, u8)) -> String {
    let passed = found.bytes.union(&ByteSet::from_fn(|byte| byte == first));
    let others = if passed.len() == 256 { String::new() } else { format!("| {}", stops(&passed)) };
    format!(
        "pos = __rt::run_to_pair(input, pos, |block, next| block.is({first}).and(next.is({second})).hits() {others});"
    )
}

/// An expression with a bit for each byte of `block` that is not in `bytes`.
fn stops(bytes: &ByteSet) -> String {
    let test = VectorTest::new(bytes);
    let term = |term: &Term| match term {
        Term::Is(byte) => format!("block.is({byte})"),
        Term::Within(first, last) => format!("block.within({first}, {last})"),
        Term::Letters(first, last) => format!("block.folded().within({first}, {last})"),
    };
    let any = test
        .terms
        .iter()
        .map(term)
        .reduce(|any, term| format!("{any}.or({term})"))
        .unwrap_or_default();
    format!("{any}.{}()", if test.is_inverted { "hits" } else { "misses" })
}
