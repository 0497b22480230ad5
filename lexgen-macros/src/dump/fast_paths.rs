//! The part of the report that tells which fast paths the generated code has.

use lexgen_automata::{ActionId, ByteSet, StateId, text};
use lexgen_codegen::plan::{Blanks, Code, Quoted, Shortcuts, Word};

use super::{action_name, class};
use crate::emit::Input;
use crate::model::plain;

pub fn render(input: &Input, code: &Code) -> String {
    let mut report = section("Vectorised states", loops(input, code));
    report += &section("Hashed keywords", keywords(input, code));
    for (index, found) in code.shortcuts.iter().enumerate() {
        let mode = input.model.modes.get(index).map(|mode| format!(" in {}", plain(mode)));
        let mode = mode.unwrap_or_default();
        let title = format!("Shortcuts at the start of a token{mode}");
        report += &section(&title, shortcuts(input, found));
    }
    report
}

fn section(title: &str, rows: Vec<String>) -> String {
    format!("\n{title}\n{}", if rows.is_empty() { "  none\n".to_owned() } else { rows.concat() })
}

fn row(input: &Input, label: &str, action: Option<ActionId>, detail: &str) -> String {
    let name = action.map(|action| action_name(input, action)).unwrap_or_default();
    format!("  {label:>8}  {name:<20}  {detail}\n")
}

fn loops(input: &Input, code: &Code) -> Vec<String> {
    let describe = |state: StateId| {
        let found = code.loops[state.index()].as_ref()?;
        let until = found
            .terminator
            .map(|(first, second)| format!(", up to {}", text::quoted(&[first, second])));
        let detail = bytes(&found.bytes) + &until.unwrap_or_default();
        Some(row(input, &state.0.to_string(), code.dfa[state].accept(), &detail))
    };
    code.dfa.ids().filter_map(describe).collect()
}

fn keywords(input: &Input, code: &Code) -> Vec<String> {
    let rows = code.keywords.iter().map(|keyword| {
        let (word, identifier) =
            (text::quoted(&keyword.text), action_name(input, keyword.identifier));
        let case = if keyword.folds.contains(&true) { " in any case" } else { "" };
        row(input, "", Some(keyword.action), &format!("{word}{case}, looked up after {identifier}"))
    });
    rows.collect()
}

fn shortcuts(input: &Input, found: &Shortcuts) -> Vec<String> {
    let unless = |set: &ByteSet| match set.is_empty() {
        true => String::new(),
        false => format!(", unless {} follows", bytes(set)),
    };
    let mut rows = Vec::new();
    if let Some(Blanks { rest, unusual, action, .. }) = &found.blanks {
        let detail = format!("a run of {}{}", bytes(rest), unless(unusual));
        rows.push(row(input, "blanks", Some(*action), &detail));
    }
    if let Some(Word { firsts, rest, joiner, unusual, .. }) = &found.word {
        let joined = joiner.map(|(byte, _)| format!(" joined by {}", text::quoted(&[byte])));
        let run =
            format!("a run of {}{}{}", bytes(rest), joined.unwrap_or_default(), unless(unusual));
        for same in firsts.chunk_by(|a, b| a.action == b.action) {
            let set = ByteSet::from_fn(|byte| same.iter().any(|first| first.byte == byte));
            rows.push(row(
                input,
                "word",
                Some(same[0].action),
                &format!("{}, then {run}", bytes(&set)),
            ));
        }
    }
    if let Some(Quoted { open, inside, close, action }) = &found.quoted {
        let [open, close] = [open, close].map(|&byte| text::quoted(&[byte]));
        let detail = format!("{open}, a run of {}, {close}", bytes(inside));
        rows.push(row(input, "quoted", Some(*action), &detail));
    }
    rows.extend(found.singles.iter().map(|first| {
        let restriction =
            first.restriction.map(|restriction| unless(&found.restrictions[restriction]));
        let detail = text::quoted(&[first.byte]) + &restriction.unwrap_or_default();
        row(input, "one byte", Some(first.action), &detail)
    }));
    rows
}

fn bytes(set: &ByteSet) -> String {
    let widened = |(first, last): (u8, u8)| (first.into(), last.into());
    class(&set.ranges().into_iter().map(widened).collect::<Vec<_>>(), true)
}
