//! The body of the generated `scan`: the frame around the states, and the start of a token.
//!
//! `pos` is the cursor. `last` and `end` are the match to fall back to. A token leaves through
//! `'done` with its action, through `'host_n` to the keyword lookup, or through `'fallback`.

use std::fmt::Write;

use lexgen_automata::{ActionId, Alphabet, ByteSet, Kind, StateId};

use super::flow::{self, Place, PlaceId};
use super::states::{Writer, vector_loop};
use crate::plan::{Code, Entry, Single};

/// `None` if the code would nest too deep.
pub fn body(code: &Code, alphabet: &Alphabet, is_guarded: bool) -> Option<String> {
    let mut writer = Writer::new(code, alphabet);
    let mut places: Vec<Place> = code.dfa.ids().map(|state| writer.state(state)).collect();
    let mut root = Place::default();
    root.text("match mode {");
    for (mode, (&start, entry)) in code.dfa.starts.iter().zip(&code.entries).enumerate() {
        root.text(if mode + 1 < code.entries.len() {
            format!("{mode} => {{")
        } else {
            "_ => {".to_owned()
        });
        start_token(&mut writer, &mut root, start, entry);
        root.text("}");
    }
    root.text("}");
    places.push(root);
    let states = flow::structure(&places, PlaceId(places.len() - 1))?;

    let (mut host_blocks, mut host_arms, mut lookups) =
        (String::new(), String::new(), String::new());
    for ActionId(host) in code.hosts.keys() {
        host_blocks.insert_str(0, &format!("'host_{host}: {{"));
        _ = write!(host_arms, "{host} => break 'host_{host},");
        _ = write!(lookups, "}}; break 'done KEYWORDS_{host}.get(input, start, pos, {host});");
    }
    let must_defer = if is_guarded {
        "!budget.allows(input, end, pos)"
    } else {
        "budget.is_cut_off(input, pos)"
    };
    Some(format!(
        "{tables}
        let len = input.len();
        'token: loop {{
            let (mut start, mut end, mut last) = (pos, pos, __rt::NO_MATCH);
            let action: u32 = 'done: {{
                if pos >= len {{ break 'done __rt::END; }}
                {host_blocks}
                'fallback: {{ {states} }};
                __rt::cold();
                if last == __rt::NO_MATCH {{ end = start; }}
                if pos > end && {must_defer} {{ break 'done __rt::DEFER; }}
                pos = end;
                match last {{ __rt::SKIP => continue 'token, {host_arms} _ => break 'done last }};
                {lookups}
            }};
            return __rt::Lexeme {{ action, start, end: pos }};
        }}",
        tables = writer.tables(),
    ))
}

fn start_token(writer: &mut Writer, place: &mut Place, start: StateId, entry: &Entry) {
    let state = &writer.code.dfa[start];
    let Kind::Step(_) = state.kind else {
        place.jump(PlaceId(start.index()));
        return;
    };
    let mut done = ByteSet::default();
    place.text("let mut byte = input[pos];");
    if let Some(blank) = entry.blank.and_then(|blank| writer.code.loops[blank.index()].as_ref()) {
        pass_blanks(writer, place, &blank.bytes);
        done = blank.bytes;
    }
    if let Some(word) = entry.word {
        let targets = state.byte_targets(writer.alphabet);
        let bytes = ByteSet::from_fn(|byte| targets.get(usize::from(byte)) == Some(&word));
        place
            .text(format!("if {} {{ pos += 1;", writer.member(&bytes, "byte")))
            .jump(PlaceId(word.index()))
            .text("}");
        done = done.union(&bytes);
    }
    if !entry.singles.is_empty() {
        take_singles(writer, place, entry);
        let finished = |byte: u8| {
            entry.singles.iter().any(|single| single.byte == byte && single.extension.is_none())
        };
        done = done.union(&ByteSet::from_fn(finished));
    }
    writer.dispatch(place, start, &done, false);
    place.text("break 'fallback;");
}

/// One blank is the commonest run, and needs no vector.
fn pass_blanks(writer: &mut Writer, place: &mut Place, blanks: &ByteSet) {
    let (is_blank, run) = (writer.member(blanks, "byte"), vector_loop(blanks));
    let reload = "if pos >= len { start = pos; break 'done __rt::END; } byte = input[pos];";
    place.text(format!(
        "if {is_blank} {{ pos += 1; {reload} if {is_blank} {{ {run} {reload} }} start = pos; }}"
    ));
}

/// An entry of the table has the action plus one, and above that the bit of its extensions.
fn take_singles(writer: &mut Writer, place: &mut Place, entry: &Entry) {
    let mut entries = [0_u32; 256];
    for Single { byte, action, extension } in &entry.singles {
        entries[usize::from(*byte)] =
            (action.0 + 1) | extension.map_or(0, |index| 1 << (16 + index));
    }
    let singles = writer.table("u32", entries.into_iter());
    place.text(format!("let single = {singles}[byte as usize];"));
    let mut ends_here = String::new();
    if !entry.extensions.is_empty() {
        let bits = |byte: u8| {
            (16..)
                .zip(&entry.extensions)
                .map(|(bit, set)| u32::from(set.contains(byte)) << bit)
                .sum()
        };
        let extends = writer.table("u32", (0..=u8::MAX).map(bits));
        ends_here =
            format!("&& (pos + 1 >= len || single & {extends}[input[pos + 1] as usize] == 0)");
    }
    place.text(format!(
        "if single != 0 {ends_here} {{ pos += 1; break 'done (single & 0xFFFF) - 1; }}"
    ));
}
