//! The code of each state.
//!
//! This alone is written as text, as it grows with the automaton. The macro runs unoptimised, and
//! there `quote!` takes six times as long as `format!` and the compiler's lexer: 27 ms against 4.5
//! for 400 small states.

use std::fmt::Write;

use lexgen_automata::sorted::SortedMap;
use lexgen_automata::{ActionId, Alphabet, ByteSet, ClassId, CollectVec, ContextId, Kind, StateId};

use super::flow::{self, Place, PlaceId};
use super::items::Items;
use super::runs::vector_loop;
use crate::check::Proved;
use crate::claims::WideWord;

/// With more ranges than this, a state looks its byte up instead of comparing it. With 8, the
/// barometer's folds mispredict 5% more branches under callgrind.
const MOST_COMPARED_RANGES: usize = 3;

/// For each target, the ranges of values that lead there.
type Arms = SortedMap<StateId, Vec<(u32, u32)>>;

/// The code that reads one token from its first byte. `None` if it would nest too deep.
pub fn all(claims: &Proved, alphabet: &Alphabet, items: &mut Items) -> Option<String> {
    let mut writer = Writer { claims, alphabet, multibyte: alphabet.multibyte_classes(), items };
    let mut places: Vec<Place> =
        claims.dfa.ids().map(|id| Place::new(&writer.state(id))).collect_vec();
    places.push(Place::new(&writer.start()));
    flow::structure(&places, PlaceId(places.len() - 1))
}

/// The label of the block after which a match of `identifier` is looked up.
pub fn keywords_label(identifier: ActionId) -> String {
    format!("'keywords_{}", identifier.0)
}

struct Writer<'a> {
    claims: &'a Proved,
    alphabet: &'a Alphabet,
    /// The classes that need decoding.
    multibyte: Vec<ClassId>,
    items: &'a mut Items,
}

impl Writer<'_> {
    fn start(&mut self) -> String {
        let mut modes = Arms::default();
        for (mode, &start) in (0..).zip(&self.claims.dfa.starts) {
            extend(modes.get_or_default(start), mode);
        }
        let mut first_step = |start: StateId| {
            let Kind::Step(_) = self.claims.dfa[start].kind else { return jump(start) };
            let dispatch = self.dispatch(start, &ByteSet::default());
            let dispatch = dispatch.map(|dispatch| format!("let byte = input[pos]; {dispatch}"));
            dispatch.unwrap_or_default() + "break 'fallback;"
        };
        let Some(&last) = modes.keys().last() else { return String::new() };
        modes.retain(|&start, _| start != last);
        let last = first_step(last);
        if modes.keys().is_empty() {
            return last;
        }
        format!("match mode {{ {} _ => {{ {last} }} }}", arms(&modes, number, first_step))
    }

    fn state(&mut self, id: StateId) -> String {
        let test = match self.claims.dfa[id].kind {
            Kind::Step(_) => return self.step(id),
            Kind::Look => "rt::neighbourhood(TABLE, input, pos, budget)".to_owned(),
            Kind::Context(ContextId(context)) => format!(
                "rt::context_holds(TABLE, {context}, input, pos, budget).map(|holds| holds as u32)"
            ),
        };
        let mut columns = Arms::default();
        for edge in &self.claims.dfa[id].edges {
            columns.get_or_default(edge.to).push((edge.first, edge.last));
        }
        let arms = arms(&columns, number, |target| self.arrive(target));
        format!(
            "match {test} {{
                None => return rt::Lexeme {{ action: rt::DEFER, start, end: start }},
                Some(column) => match column {{
                    {arms}
                    _ => break 'fallback,
                }},
            }}"
        )
    }

    fn step(&mut self, id: StateId) -> String {
        let own_loop = self.claims.loops.get(&id);
        let run = own_loop.map(|found| vector_loop(found, self.items)).unwrap_or_default();
        let passed = own_loop.map(|found| found.bytes).unwrap_or_default();
        let leave = self.leave(id);
        let Some(dispatch) = self.dispatch(id, &passed) else { return format!("{run} {leave}") };
        format!(
            "{run}
            if pos < len {{
                let byte = input[pos];
                {dispatch}
            }}
            {leave}"
        )
    }

    /// Takes the edge of `id` for `byte`, or falls through. The bytes of `passed` cannot occur.
    fn dispatch(&mut self, id: StateId, passed: &ByteSet) -> Option<String> {
        let single = self.single_byte(id, passed);
        let state = &self.claims.dfa[id];
        let decodes = self.multibyte.iter().any(|class| state.next(class.0) != StateId::DEAD);
        if !decodes || passed.contains(0xFF) {
            return single;
        }
        let otherwise = single.map(|single| format!("else {{ {single} }}")).unwrap_or_default();
        Some(format!("if byte >= 0x80 {{ {} }} {otherwise}", self.multibyte(id)))
    }

    fn single_byte(&mut self, id: StateId, passed: &ByteSet) -> Option<String> {
        let mut values = Arms::default();
        for (byte, target) in (0..=u8::MAX).zip(self.claims.dfa[id].byte_targets(self.alphabet)) {
            if target != StateId::DEAD && !passed.contains(byte) {
                extend(values.get_or_default(target), byte.into());
            }
        }
        values.keys().first()?;
        let ranges = values.values().iter().flatten().filter(|(first, last)| first < last).count();
        let (mut value, mut spell): (String, Spell) = ("byte".to_owned(), byte_literal);
        if ranges > MOST_COMPARED_RANGES && values.keys().len() < 256 {
            let mut numbers = [0; 256];
            for (number, bytes) in (1..=u8::MAX).zip(values.values_mut()) {
                for (first, last) in std::mem::replace(bytes, vec![(number.into(), number.into())])
                {
                    numbers[first as usize..=last as usize].fill(number);
                }
            }
            value = format!("{}[byte as usize]", self.items.bytes("EDGES_", &numbers));
            spell = number;
        }
        let arms = arms(&values, spell, |target| self.edge(id, target, "1"));
        Some(format!("match {value} {{ {arms} _ => {{}} }}"))
    }

    fn multibyte(&mut self, id: StateId) -> String {
        let mut classes = Arms::default();
        for class in &self.multibyte {
            extend(classes.get_or_default(self.claims.dfa[id].next(class.0)), class.0);
        }
        if let &[target] = classes.keys() {
            return self.edge(id, target, "rt::char_len(byte)");
        }
        classes.retain(|&target, _| target != StateId::DEAD);
        let word = self.claims.wide_words.get(&id).map(|word| self.wide_word(id, word));
        let (word, arms) =
            (word.unwrap_or_default(), arms(&classes, number, |to| self.edge(id, to, "width")));
        format!(
            "{word}
            let (class, width) = TABLE.decode(input, pos);
            match class {{
                {arms}
                _ => {{}}
            }}"
        )
    }

    /// Passes the characters beyond ASCII that lead from `id` to `word` and then stay there. If there
    /// are none, it falls through.
    fn wide_word(&mut self, id: StateId, &WideWord { word, goes_on }: &WideWord) -> String {
        let [first, rest] = [id, word].map(|from| {
            let bitmap = self.bitmap(from, word);
            self.items.bytes("CHARACTERS_", &bitmap)
        });
        let goes_on = self.items.members(&goes_on);
        let (jump, leave) = (jump(word), self.leave(word));
        format!(
            "let next = rt::wide_run(input, pos, {first}, {rest});
            if next > pos {{
                pos = next;
                if pos < len && {goes_on}[input[pos] as usize] != 0 {{
                    {jump}
                }}
                {leave}
            }}"
        )
    }

    /// The edges `from` one state `to` another, as a bit for each character below U+10000.
    fn bitmap(&self, from: StateId, to: StateId) -> Vec<u8> {
        let (mut words, state) = ([0_u64; 1024], &self.claims.dfa[from]);
        for (first, last, _) in
            self.alphabet.intervals().filter(|found| state.next(found.2.0) == to)
        {
            for word in first / 64..(last / 64 + 1).min(1024) {
                let (low, high) = (first.saturating_sub(64 * word), (last - 64 * word).min(63));
                words[word as usize] |= u64::MAX << low & u64::MAX >> (63 - high);
            }
        }
        words.map(u64::to_le_bytes).concat()
    }

    fn edge(&self, from: StateId, to: StateId, width: &str) -> String {
        let remember = match (self.claims.dfa[from].accept(), self.claims.dfa[to].accept()) {
            (Some(action), None) => format!("last = {}; end = pos;", name(action)),
            _ => String::new(),
        };
        format!("{remember} pos += {width}; {}", self.arrive(to))
    }

    fn arrive(&self, state: StateId) -> String {
        if self.claims.dfa[state].edges.is_empty() { self.leave(state) } else { jump(state) }
    }

    /// What `state` does when it has no edge for what comes next.
    fn leave(&self, state: StateId) -> String {
        match self.claims.dfa[state].accept() {
            None => "break 'fallback;".to_owned(),
            Some(action) if self.claims.has_keywords(action) => {
                format!("break {};", keywords_label(action))
            }
            Some(action) => format!("break 'done {};", name(action)),
        }
    }
}

fn jump(state: StateId) -> String {
    flow::jump(PlaceId(state.index()))
}

fn name(action: ActionId) -> String {
    match action {
        ActionId::SKIP => "rt::SKIP".to_owned(),
        ActionId::DEFER => "rt::DEFER".to_owned(),
        ActionId(number) => number.to_string(),
    }
}

/// Writes a value of a pattern.
type Spell = fn(u32, &mut String);

fn number(value: u32, code: &mut String) {
    _ = write!(code, "{value}");
}

fn byte_literal(value: u32, code: &mut String) {
    _ = write!(code, "b'{}'", (value as u8).escape_ascii());
}

/// The arms of a `match`.
fn arms(values: &Arms, spell: Spell, mut body: impl FnMut(StateId) -> String) -> String {
    let mut arms = String::new();
    for (&target, ranges) in values.iter() {
        for (index, &(first, last)) in ranges.iter().enumerate() {
            arms.push_str(if index > 0 { "|" } else { "" });
            spell(first, &mut arms);
            if first < last {
                arms.push_str("..=");
                spell(last, &mut arms);
            }
        }
        _ = write!(arms, " => {{ {} }}", body(target));
    }
    arms
}

fn extend(ranges: &mut Vec<(u32, u32)>, value: u32) {
    match ranges.last_mut() {
        Some(range) if range.1 + 1 == value => range.1 = value,
        _ => ranges.push((value, value)),
    }
}
