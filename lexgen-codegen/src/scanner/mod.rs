//! The body of the generated `scan`: the frame around the states, and the start of a token.
//!
//! `pos` is the cursor. `last` and `end` are the match to fall back to. A token leaves through
//! `'done` with its action, through `'skip`, through `'host_n` to the keyword lookup, or through `'fallback`.
//!
//! Optimised code returns after a skip. In a loop, every call would first load all of its constants.

mod bytes;
mod flow;
mod shortcuts;
mod states;

use std::fmt::Write;

use lexgen_automata::{ActionId, Alphabet, ByteSet, Kind, StateId};

use crate::plan::Code;
use bytes::Tables;
use flow::{Place, PlaceId};
use shortcuts::Part;
pub use shortcuts::shortcut;
use states::{TO_WALK, Writer};

/// `None` if the code would nest too deep.
pub fn scan(code: &Code, alphabet: &Alphabet, is_guarded: bool) -> Option<String> {
    let mut writer = Writer { code, alphabet, tables: Tables::default() };
    let mut places: Vec<Place> = code.dfa.ids().map(|state| writer.state(state)).collect();
    let mut root = Place::default();
    root.text("match mode {");
    for (mode, &start) in code.dfa.starts.iter().enumerate() {
        root.text(if mode + 1 < code.shortcuts.len() {
            format!("{mode} => {{")
        } else {
            "_ => {".to_owned()
        });
        start_token(&mut writer, &mut root, start);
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
        _ = write!(lookups, "}}; break 'done __KEYWORDS_{host}.at(input, start, pos);");
    }
    let must_defer = if is_guarded {
        "!budget.allows(input, end, pos)"
    } else {
        "budget.is_cut_off(input, pos)"
    };
    let rarer = shortcuts::block(code, Part::Apart, &mut writer.tables);
    let to_table = match code.defers() {
        true => {
            "if action == __rt::DEFER { return __rt::scan_table(__TABLE, input, start, mode, budget); }"
        }
        false => "",
    };
    Some(format!(
        "{tables}
        let len = input.len();
        'found: loop {{
            {rarer}
            let (start, mut end, mut last) = (pos, pos, __rt::NO_MATCH);
            'skip: {{
                let action: u32 = 'done: {{
                    if pos >= len {{ break 'done __rt::END; }}
                    {host_blocks}
                    'fallback: {{ {states} }};
                    __rt::cold();
                    __rt::count(pos - start);
                    if pos > end && {must_defer} {{ {TO_WALK}; }}
                    pos = end;
                    match last {{ __rt::SKIP => break 'skip, {host_arms} _ => break 'done last }};
                    {lookups}
                }};
                {to_table}
                return __rt::Lexeme {{ action, start, end: pos }};
            }};
            #[cfg(not({unoptimised}))] return __rt::Lexeme {{ action: __rt::SKIP, start, end: pos }};
        }}",
        tables = writer.tables.definitions(),
        unoptimised = code.unoptimised,
    ))
}

fn start_token(writer: &mut Writer, place: &mut Place, start: StateId) {
    if let Kind::Step(_) = writer.code.dfa[start].kind {
        place.text("let byte = input[pos];");
        writer.dispatch(place, start, &ByteSet::default());
        place.text("break 'fallback;");
    } else {
        place.jump(PlaceId(start.index()));
    }
}
