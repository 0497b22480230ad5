//! Reads the cases that are kept as TOML. The corpus's README describes the format.
//!
//! A malformed file is a broken test, so everything here panics.

use std::fs;
use std::path::Path;

use toml::{Table, Value};

use crate::{Condition, ModeChange, Pattern, Rule, Spec};

/// A grammar, and what it must yield for some inputs.
pub struct Case {
    /// `file/name`.
    pub name: String,
    pub spec: Spec,
    /// The full DFA is too large to build.
    pub huge: bool,
    pub runs: Vec<Run>,
}

pub struct Run {
    pub input: Vec<u8>,
    /// Each item's [name](crate::Item::name) and text.
    pub expect: Vec<(String, Vec<u8>)>,
}

/// Every case in `directory`, in a stable order.
pub fn load(directory: &Path) -> Vec<Case> {
    let entries = fs::read_dir(directory).expect("the corpus is a directory");
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "toml"));
    paths.sort();

    let mut cases = Vec::new();
    for path in paths {
        let table = fs::read_to_string(&path).unwrap().parse::<Table>();
        let mut file = Fields(table.unwrap_or_else(|error| panic!("{}: {error}", path.display())));
        let stem = path.file_stem().unwrap().to_string_lossy();
        cases.extend(file.list("case").iter().map(|value| case(&stem, value)));
    }
    cases
}

fn case(file: &str, value: &Value) -> Case {
    let mut fields = Fields::of(value);
    let modes: Vec<String> = fields.list("modes").iter().map(string).collect();
    fields.string("credit");
    Case {
        name: format!("{file}/{}", fields.string("name").expect("a case has a name")),
        huge: fields.flag("huge"),
        runs: fields.list("run").iter().map(run).collect(),
        spec: Spec {
            bytes: fields.flag("bytes"),
            rules: fields.list("rules").iter().map(|value| rule(value, &modes)).collect(),
            modes,
            fallback: fields.string("fallback"),
            end: fields.string("end"),
            skip_bom: fields.flag("skip_bom"),
            recovers_attempt: fields.flag("recover_attempt"),
            ..Spec::default()
        },
    }
}

fn rule(value: &Value, modes: &[String]) -> Rule {
    let mut fields = Fields::of(value);
    let mode = |name: String| {
        let index = modes.iter().position(|mode| *mode == name);
        index.unwrap_or_else(|| panic!("unknown mode in {value:?}"))
    };
    let pattern = (fields.string("token").map(Pattern::Token))
        .or_else(|| fields.string("regex").map(Pattern::Regex))
        .or_else(|| fields.string("byte_regex").map(Pattern::ByteRegex))
        .or_else(|| Some(Pattern::ByteToken(text(&fields.take("byte_token")?))))
        .unwrap_or_else(|| panic!("no pattern in {value:?}"));
    let variant = fields.string("name");
    assert!(variant.is_some() != fields.flag("skip"), "give `name` or `skip` in {value:?}");
    Rule {
        variant,
        pattern,
        priority: fields.take("priority").as_ref().map(number),
        case: match (fields.flag("ignore_case"), fields.flag("ignore_ascii_case")) {
            (true, _) => crate::Case::Unicode,
            (_, true) => crate::Case::Ascii,
            _ => crate::Case::Exact,
        },
        more: fields.take("more").map(|more| more.as_bool().expect("`more` is true or false")),
        gives_back: fields.take("gives_back").as_ref().map_or(0, number),
        followed_by: fields.string("followed_by"),
        not_followed_by: fields.string("not_followed_by"),
        when: fields.string("when").map(|name| match name.as_str() {
            "always" => Condition::Always,
            "never" => Condition::Never,
            "even length" => Condition::EvenLength,
            "even start" => Condition::EvenStart,
            _ => panic!("unknown condition in {value:?}"),
        }),
        modes: fields.list("modes").iter().map(string).map(mode).collect(),
        change: (fields.string("push").map(mode).map(ModeChange::Push))
            .or_else(|| fields.string("switch").map(mode).map(ModeChange::Switch))
            .or_else(|| fields.flag("pop").then_some(ModeChange::Pop)),
    }
}

fn run(value: &Value) -> Run {
    let mut fields = Fields::of(value);
    let items = |value: &Value| match array(value) {
        [name, piece] => vec![(string(name), text(piece))],
        [name, piece, count] => vec![(string(name), text(piece)); number(count)],
        _ => panic!("expected [name, text] or [name, text, count], found {value:?}"),
    };
    Run {
        input: text(&fields.take("input").expect("a run has an input")),
        expect: fields.list("expect").iter().flat_map(items).collect(),
    }
}

fn text(value: &Value) -> Vec<u8> {
    match value {
        Value::Integer(byte) => vec![u8::try_from(*byte).expect("a byte is below 256")],
        Value::Array(pieces) => pieces.iter().flat_map(text).collect(),
        Value::Table(table) => text(&table["repeat"]).repeat(number(&table["times"])),
        _ => string(value).into_bytes(),
    }
}

fn string(value: &Value) -> String {
    let text = value.as_str();
    text.unwrap_or_else(|| panic!("expected a string, found {value:?}")).to_owned()
}

fn number(value: &Value) -> usize {
    let number = value.as_integer().and_then(|n| n.try_into().ok());
    number.unwrap_or_else(|| panic!("expected a count, found {value:?}"))
}

fn array(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("expected an array, found {value:?}"))
}

/// A table whose keys must all be taken, so that a misspelt one cannot weaken a test.
struct Fields(Table);

impl Fields {
    fn of(value: &Value) -> Self {
        let table = value.as_table();
        Self(table.unwrap_or_else(|| panic!("expected a table, found {value:?}")).clone())
    }

    fn take(&mut self, key: &str) -> Option<Value> {
        self.0.remove(key)
    }

    fn string(&mut self, key: &str) -> Option<String> {
        self.take(key).as_ref().map(string)
    }

    fn flag(&mut self, key: &str) -> bool {
        self.take(key).is_some_and(|value| value.as_bool().expect("a flag is true or false"))
    }

    fn list(&mut self, key: &str) -> Vec<Value> {
        self.take(key).map_or(Vec::new(), |value| array(&value).to_vec())
    }
}

impl Drop for Fields {
    fn drop(&mut self) {
        assert!(self.0.is_empty() || std::thread::panicking(), "unknown keys: {:?}", self.0);
    }
}

/// A case that a test asks for by name, so that [`thinned`] always keeps it.
pub const ONE_ERROR_A_CHARACTER: &str = "matching/one-error-a-character";

/// Every `step`th case, for targets that run under emulation.
pub fn thinned(cases: Vec<Case>, step: u64) -> impl Iterator<Item = Case> {
    let kept = move |index: u64, case: &Case| {
        index.is_multiple_of(step) || case.name == ONE_ERROR_A_CHARACTER
    };
    (0..).zip(cases).filter(move |(index, case)| kept(*index, case)).map(|(_, case)| case)
}
