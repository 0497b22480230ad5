//! The code of the [shortcuts](crate::plan::Entry) at the start of a token.
//!
//! One bounds check gives a window that all of them read. One table serves them all: its first half
//! says what a byte starts, and its second half what a byte continues, in the same bits. There is no
//! loop and no call, so they need few registers.

use std::fmt::Write;

use lexgen_automata::ByteSet;

use super::bytes::{Tables, stops};
use crate::plan::{Code, Entry, First, Quoted, SINGLE_ACTIONS, VETOES, Word};

// Above a single's action: four flags, and one for each veto.
const SINGLE: u32 = SINGLE_ACTIONS;
const BLANK: u32 = SINGLE << 1;
const QUOTED: u32 = BLANK << 1;
const WORD: u32 = QUOTED << 1;
const VETO: u32 = WORD << 1;
const _: () = assert!(VETO.leading_zeros() as usize + 1 == VETOES);

/// The body of `shortcut`. It stands aside with `pos` at the start of a token.
pub fn body(code: &Code) -> String {
    let mut tables = Tables::default();
    let modes = code.entries.iter().enumerate().filter(|(_, entry)| !entry.is_empty());
    let arms: String = modes
        .map(|(mode, entry)| format!("{mode} => {{ {} }}", all(code, entry, &mut tables)))
        .collect();
    format!(
        "#[cfg(not({}))] 'aside: {{ {} match mode {{ {arms} _ => {{}} }} }}
        __rt::Lexeme {{ action: __rt::NO_MATCH, start: pos, end: pos }}",
        code.unoptimised,
        tables.definitions()
    )
}

fn all(code: &Code, entry: &Entry, tables: &mut Tables) -> String {
    let table = tables.wide(&table(entry));
    let window = "match quick.window(pos) { Some(window) => window, None => break 'aside }";
    let mut text =
        format!("let mut window = {window}; let mut first = {table}[window[0] as usize];");
    if let Some(blanks) = &entry.blanks {
        // One blank is the commonest run, and needs no vector.
        _ = write!(
            text,
            "if first & {BLANK} != 0 {{
                first = {table}[window[1] as usize];
                if first & {BLANK} == 0 {{ pos += 1; window = {window}; }} else {{
                    let block = __rt::Block::after_first(window);
                    pos += 1 + ({} | 1 << 16).trailing_zeros() as usize;
                    window = {window};
                    first = {table}[window[0] as usize];
                }}
            }}",
            stops(blanks)
        );
    }
    let singles = (!entry.singles.is_empty()).then(|| {
        let is_allowed = is_allowed(entry.singles.iter().map(|(first, _)| first), &table);
        format!(
            "if first & {SINGLE} != 0 {{ {} }}",
            found(&is_allowed, &format!("first & {}", SINGLE - 1), "pos + 1")
        )
    });
    let quoted = entry.quoted.as_ref().map(|Quoted { inside, close, action, .. }| {
        format!(
            "if first & {QUOTED} != 0 {{ {} {} }}",
            run(inside, 1),
            found(&format!("stop == {close}"), &action.0.to_string(), "end")
        )
    });
    let word = entry.word.as_ref().map(|found| word(code, found, &table));
    // Names are commoner than punctuation, and that is commoner than strings and numbers.
    let is_name = entry.word.as_ref().is_some_and(|word| word.firsts.len() > 16);
    let branches = if is_name { [word, singles, quoted] } else { [singles, quoted, word] };
    text + &branches.into_iter().flatten().collect::<Vec<String>>().join("else ")
}

/// Marking the other way as cold keeps `condition` a branch, and off the path to the next token.
fn found(condition: &str, action: &str, end: &str) -> String {
    format!(
        "if {condition} {{ return __rt::Lexeme {{ action: {action}, start: pos, end: {end} }}; }} __rt::cold();"
    )
}

/// Sets `length` to that of the first byte and all `bytes` after it, `stop` to the next byte, and
/// `end` to `extra` bytes past that run. It stands aside after two blocks.
fn run(bytes: &ByteSet, extra: usize) -> String {
    let stops = stops(bytes);
    // The next token waits for `end`, so each branch adds it up in one step.
    let scan = |window: &str, passed: usize, otherwise: &str| {
        format!(
            "let block = __rt::Block::after_first({window});
            let stops = ({stops}) as u16;
            if stops != 0 {{
                let at = stops.trailing_zeros() as usize;
                ({passed} + 1 + at, {window}[1 + at], pos + ({passed} + 1 + {extra}) + at)
            }} else {{ {otherwise} }}"
        )
    };
    let second = format!(
        "let Some(more) = quick.window(pos + 16) else {{ break 'aside }}; {}",
        scan("more", 16, "break 'aside")
    );
    format!("let (length, stop, end) = {{ {} }};", scan("window", 0, &second))
}

/// An expression for whether the second byte has no veto.
fn is_allowed<'a>(mut firsts: impl Iterator<Item = &'a First>, table: &str) -> String {
    match firsts.any(|first| first.veto.is_some()) {
        true => format!("first & {table}[256 + window[1] as usize] < {VETO}"),
        false => "true".to_owned(),
    }
}

fn word(code: &Code, Word { firsts, rest, unusual, action }: &Word, table: &str) -> String {
    let action = match code.hosts.contains_key(action) {
        true => format!("__KEYWORDS_{}.get(window, length)", action.0),
        false => action.0.to_string(),
    };
    let is_usual = match unusual.is_empty() {
        true => "true".to_owned(),
        false => format!("{table}[256 + stop as usize] & {WORD} == 0"),
    };
    format!(
        "if first & {WORD} != 0 && {} {{ {} {} }}",
        is_allowed(firsts.iter(), table),
        run(rest, 0),
        found(&is_usual, &action, "end")
    )
}

fn table(entry: &Entry) -> Vec<u32> {
    let mut table = vec![0; 512];
    let mut mark = |half: usize, bytes: &ByteSet, flag: u32| {
        (0..=u8::MAX)
            .filter(|&byte| bytes.contains(byte))
            .for_each(|byte| table[256 * half + usize::from(byte)] |= flag);
    };
    entry.blanks.iter().for_each(|blanks| mark(0, blanks, BLANK));
    entry.word.iter().for_each(|word| mark(1, &word.unusual, WORD));
    entry.vetoes.iter().enumerate().for_each(|(index, veto)| mark(1, veto, VETO << index));

    let mut start = |first: &First, flags: u32| {
        table[usize::from(first.byte)] = flags | first.veto.map_or(0, |index| VETO << index)
    };
    entry.quoted.iter().for_each(|quoted| start(&First { byte: quoted.open, veto: None }, QUOTED));
    entry.singles.iter().for_each(|(first, action)| start(first, SINGLE | action.0));
    entry.word.iter().flat_map(|word| &word.firsts).for_each(|first| start(first, WORD));
    table
}
