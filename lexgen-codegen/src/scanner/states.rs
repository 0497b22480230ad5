//! The code of each state.
//!
//! This alone is written as text, as it grows with the automaton. The macro runs unoptimised, and
//! there `quote!` takes six times as long as `format!` and the compiler's lexer: 27 ms against 4.5
//! for 400 small states.

use std::collections::BTreeMap;
use std::fmt::Write;

use lexgen_automata::{ActionId, Alphabet, ByteSet, ContextId, Kind, StateId};

use super::flow::{self, Place, PlaceId};
use super::tables::Tables;
use super::unoptimised;
use super::vectors::vector_loop;
use crate::plan::{Code, Loop};

/// With more ranges than this, a state looks its byte up instead of comparing it.
const MOST_COMPARED_RANGES: usize = 3;

/// For each target, the ranges of values that lead there.
type Arms = BTreeMap<StateId, Vec<(u32, u32)>>;

/// The code that reads one token from its first byte. `None` if it would nest too deep.
pub fn all(code: &Code, alphabet: &Alphabet, tables: &mut Tables) -> Option<String> {
    let mut writer = Writer { code, alphabet, tables };
    let mut places: Vec<Place> = code.dfa.ids().map(|id| Place::new(&writer.state(id))).collect();
    places.push(Place::new(&writer.start()));
    flow::structure(&places, PlaceId(places.len() - 1))
}

/// The label of the block after which a match of `identifier` is looked up.
pub fn keywords_label(identifier: ActionId) -> String {
    format!("'keywords_{}", identifier.0)
}

struct Writer<'a> {
    code: &'a Code,
    alphabet: &'a Alphabet,
    tables: &'a mut Tables,
}

impl Writer<'_> {
    fn start(&mut self) -> String {
        let (dfa, mut arms) = (&self.code.dfa, String::new());
        for (mode, &start) in dfa.starts.iter().enumerate() {
            let mode = if mode + 1 < dfa.starts.len() { mode.to_string() } else { "_".to_owned() };
            let body = match dfa[start].kind {
                Kind::Step(_) => {
                    let dispatch = self.dispatch(start, &ByteSet::default());
                    format!(
                        "let byte = input[pos];
                        {dispatch}
                        break 'fallback;"
                    )
                }
                _ => jump(start),
            };
            _ = write!(arms, "{mode} => {{ {body} }}");
        }
        format!("match mode {{ {arms} }}")
    }

    fn state(&mut self, id: StateId) -> String {
        let test = match self.code.dfa[id].kind {
            Kind::Step(_) => return self.step(id),
            Kind::Look => "rt::neighbourhood(TABLE, input, pos, budget)".to_owned(),
            Kind::Context(ContextId(context)) => format!(
                "rt::context_holds(TABLE, {context}, input, pos, budget).map(|holds| holds as u32)"
            ),
        };
        let mut columns = Arms::new();
        for edge in &self.code.dfa[id].edges {
            columns.entry(edge.to).or_default().push((edge.first, edge.last));
        }
        let arms = arms(&columns, |target| self.arrive(target));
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
        let own_loop = self.code.loops[id.index()].as_ref();
        let passed = own_loop.map(|found| found.bytes).unwrap_or_default();
        let (run, leave) =
            (own_loop.map(|found| self.run(found)).unwrap_or_default(), self.leave(id));
        if self.code.continuations(id, self.alphabet).without(&passed).is_empty() {
            return run + &leave;
        }
        let dispatch = self.dispatch(id, &passed);
        format!(
            "{run}
            if pos < len {{
                let byte = input[pos];
                {dispatch}
            }}
            {leave}"
        )
    }

    fn run(&mut self, found: &Loop) -> String {
        let (by_vectors, members) =
            (vector_loop(found, self.tables), self.tables.members(&found.bytes));
        let unoptimised = unoptimised(self.code);
        format!(
            "#[cfg(not({unoptimised}))]
            {{ {by_vectors} }}
            #[cfg({unoptimised})]
            while pos < len && {members}[input[pos] as usize] != 0 {{
                pos += 1;
            }}"
        )
    }

    /// Takes the edge of `id` for `byte`, or falls through. The bytes of `excluded` cannot occur.
    fn dispatch(&mut self, id: StateId, excluded: &ByteSet) -> String {
        let single = self.single_byte(id, excluded);
        let state = &self.code.dfa[id];
        let decodes = self.code.multibyte.iter().any(|class| state.next(class.0) != StateId::DEAD);
        if !decodes || excluded.contains(0xFF) {
            return single;
        }
        let multibyte = self.multibyte(id);
        format!(
            "if byte >= 128 {{
                {multibyte}
            }} else {{
                {single}
            }}"
        )
    }

    fn single_byte(&mut self, id: StateId, excluded: &ByteSet) -> String {
        let (mut value, mut values) = ("byte".to_owned(), Arms::new());
        for (byte, target) in (0..=u8::MAX).zip(self.code.dfa[id].byte_targets(self.alphabet)) {
            if target != StateId::DEAD && !excluded.contains(byte) {
                extend(values.entry(target).or_default(), byte.into());
            }
        }
        let ranges = values.values().flatten().filter(|(first, last)| first < last).count();
        if ranges > MOST_COMPARED_RANGES && values.len() < 256 {
            let mut numbers = [0; 256];
            for (number, bytes) in (1..=u8::MAX).zip(values.values_mut()) {
                for (first, last) in std::mem::replace(bytes, vec![(number.into(), number.into())])
                {
                    numbers[first as usize..=last as usize].fill(number);
                }
            }
            value = format!("{}[byte as usize]", self.tables.bytes(&numbers));
        }
        let arms = arms(&values, |target| self.edge(id, target, "1"));
        format!(
            "match {value} {{
                {arms}
                _ => {{}}
            }}"
        )
    }

    fn multibyte(&mut self, id: StateId) -> String {
        let mut classes = Arms::new();
        for class in &self.code.multibyte {
            extend(classes.entry(self.code.dfa[id].next(class.0)).or_default(), class.0);
        }
        if let (1, Some(&target)) = (classes.len(), classes.keys().next()) {
            return self.edge(id, target, "rt::char_len(byte)");
        }
        classes.remove(&StateId::DEAD);
        let word = self.code.wide_words[id.index()].map(|word| self.wide_word(id, word));
        let (word, arms) =
            (word.unwrap_or_default(), arms(&classes, |to| self.edge(id, to, "width")));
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
    fn wide_word(&mut self, id: StateId, word: StateId) -> String {
        let Self { code, alphabet, .. } = *self;
        let [first, rest] =
            [id, word].map(|from| self.tables.bytes(&code.bitmap(from, word, alphabet)));
        // A bitmap is exact below four bytes, so the state may have nothing else to look for.
        let only_loops = code
            .multibyte
            .iter()
            .all(|class| [word, StateId::DEAD].contains(&code.dfa[word].next(class.0)));
        let settled = ByteSet::from_fn(|byte| only_loops && (0x80..0xF0).contains(&byte));
        let goes_on = self.tables.members(&code.continuations(word, alphabet).without(&settled));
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

    fn edge(&self, from: StateId, to: StateId, width: &str) -> String {
        let remember = match (self.code.dfa[from].accept(), self.code.dfa[to].accept()) {
            (Some(ActionId(action)), None) => format!("last = {action}; end = pos;"),
            _ => String::new(),
        };
        format!("{remember} pos += {width}; {}", self.arrive(to))
    }

    fn arrive(&self, state: StateId) -> String {
        if self.code.dfa[state].edges.is_empty() { self.leave(state) } else { jump(state) }
    }

    /// What `state` does when it has no edge for what comes next.
    fn leave(&self, state: StateId) -> String {
        match self.code.dfa[state].accept() {
            None => "break 'fallback;".to_owned(),
            Some(ActionId::SKIP) => "break 'skip;".to_owned(),
            Some(action) if self.code.has_keywords(action) => {
                format!("break {};", keywords_label(action))
            }
            Some(ActionId(action)) => format!("break 'done {action};"),
        }
    }
}

fn jump(state: StateId) -> String {
    flow::jump(PlaceId(state.index()))
}

/// The arms of a `match`.
fn arms(values: &Arms, body: impl Fn(StateId) -> String) -> String {
    let mut arms = String::new();
    for (&target, ranges) in values {
        for (index, (first, last)) in ranges.iter().enumerate() {
            let bar = if index > 0 { "|" } else { "" };
            _ = match first == last {
                true => write!(arms, "{bar}{first}"),
                false => write!(arms, "{bar}{first}..={last}"),
            };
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
