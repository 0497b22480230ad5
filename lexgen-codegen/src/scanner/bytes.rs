//! Tests on bytes, as text: lookup tables and vector comparisons.

use std::collections::BTreeMap;

use lexgen_automata::ByteSet;

use crate::plan::{Loop, Term, VectorTest};

/// The letters, digits and a few signs, with all bytes beyond ASCII.
const LARGEST_SHORT_RUN: usize = 128 + 80;

/// The scanner's constant tables, by their type and content.
#[derive(Default)]
pub struct Tables(BTreeMap<String, usize>);

impl Tables {
    /// The name of a table of bytes.
    pub fn narrow(&mut self, entries: &[u8]) -> String {
        self.name(format!("&[u8; {}] = b\"{}\"", entries.len(), entries.escape_ascii()))
    }

    /// The name of a table of words.
    pub fn wide(&mut self, entries: &[u32]) -> String {
        self.name(format!("&[u32; {}] = &{entries:?}", entries.len()))
    }

    /// An expression for whether `byte` is in `set`.
    pub fn member(&mut self, set: &ByteSet, byte: &str) -> String {
        format!("{}[{byte} as usize] != 0", self.members(set))
    }

    /// The two arguments that describe a run of `set` to the runtime. `stops` marks its end.
    pub fn run(&mut self, set: &ByteSet, stops: &str) -> String {
        // A run of most bytes, as in a string, is long enough for words to beat a table.
        let members = match set.len() > LARGEST_SHORT_RUN {
            true => "None".to_owned(),
            false => format!("Some({})", self.members(set)),
        };
        format!("{members}, |vector| {stops}")
    }

    fn members(&mut self, set: &ByteSet) -> String {
        self.narrow(&(0..=u8::MAX).map(|byte| set.contains(byte).into()).collect::<Vec<u8>>())
    }

    pub fn definitions(&self) -> String {
        self.0
            .iter()
            .map(|(definition, number)| format!("const TABLE_{number}: {definition};"))
            .collect()
    }

    fn name(&mut self, definition: String) -> String {
        let next = self.0.len();
        format!("TABLE_{}", self.0.entry(definition).or_insert(next))
    }
}

/// A statement that moves `pos` past all `bytes`.
pub fn vector_loop(bytes: &ByteSet, tables: &mut Tables) -> String {
    match bytes.len() {
        256 => "pos = len;".to_owned(),
        _ => format!("pos = __rt::run(input, pos, {});", tables.run(bytes, &stops(bytes))),
    }
}

/// A statement that moves `pos` to the terminator of a loop, or to another of its exits.
pub fn pair_loop(found: &Loop, (first, second): (u8, u8)) -> String {
    let passed = found.bytes.union(&ByteSet::from_fn(|byte| byte == first));
    let others =
        if passed.len() == 256 { String::new() } else { format!(".or({})", stops(&passed)) };
    format!(
        "pos = __rt::run_to_pair(input, pos, |vector, next| vector.is({first}).and(next.is({second})).hits(){others});"
    )
}

/// An expression that marks each byte of `vector` that is not in `bytes`.
pub fn stops(bytes: &ByteSet) -> String {
    let (any, is_inverted) = test(bytes);
    format!("{any}.{}()", if is_inverted { "hits" } else { "misses" })
}

/// An expression that marks each byte of `vector` that is in `bytes`.
pub fn members(bytes: &ByteSet) -> String {
    let (any, is_inverted) = test(bytes);
    format!("{any}.{}()", if is_inverted { "misses" } else { "hits" })
}

/// A test of `vector`, and whether it finds the bytes outside the set.
fn test(bytes: &ByteSet) -> (String, bool) {
    let test = VectorTest::new(bytes);
    let term = |term: &Term| match term {
        Term::Is(byte) => format!("vector.is({byte})"),
        Term::Within(first, last) => format!("vector.within({first}, {last})"),
        Term::Letters(first, last) => format!("vector.folded().within({first}, {last})"),
    };
    let any = test
        .terms
        .iter()
        .map(term)
        .reduce(|any, term| format!("{any}.or({term})"))
        .unwrap_or_default();
    (any, test.is_inverted)
}
