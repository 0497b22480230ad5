//! The part of the report that tells which fast paths the generated code has.

use lexgen_automata::{ActionId, ByteSet, CollectVec, ModeId, StateId, text};
use lexgen_codegen::Refutation;
use lexgen_codegen::claims::{Claims, End, First, Gap, Loop, Role, Run, Shortcut, Shortcuts};

use super::{action_name, class};
use crate::emit::Input;
use crate::model::plain;

pub fn render(input: &Input, claims: &Claims) -> String {
    let mut report = section("Vectorised states", loops(input, claims));
    report += &section("Hashed keywords", keywords(input, claims));
    for index in 0..claims.dfa.starts.len() {
        let mode = input.model.modes.get(index).map(|mode| format!(" in {}", plain(mode)));
        let title = format!("Shortcuts at the start of a token{}", mode.unwrap_or_default());
        let found = claims.shortcuts.iter().find(|all| all.modes.contains(&ModeId::new(index)));
        report += &section(&title, found.map(|found| shortcuts(input, found)).unwrap_or_default());
    }
    report
}

/// Nothing, unless the planner has a fault.
pub fn refuted(all: &[Refutation]) -> String {
    let rows: Vec<String> = all.iter().map(|refutation| format!("  {refutation}\n")).collect_vec();
    let title = "Dropped as wrong, which costs only speed; please report this";
    if rows.is_empty() { String::new() } else { section(title, rows) }
}

fn section(title: &str, rows: Vec<String>) -> String {
    format!("\n{title}\n{}", if rows.is_empty() { "  none\n".to_owned() } else { rows.concat() })
}

fn row(input: &Input, label: &str, action: Option<ActionId>, detail: &str) -> String {
    let name = action.map(|action| action_name(input, action)).unwrap_or_default();
    format!("  {label:>8}  {name:<20}  {detail}\n")
}

fn loops(input: &Input, claims: &Claims) -> Vec<String> {
    let describe = |(&state, found): (&StateId, &Loop)| {
        let until = found
            .terminator
            .map(|(first, second)| format!(", up to {}", text::quoted(&[first, second])));
        let detail = bytes(&found.bytes) + &until.unwrap_or_default();
        row(input, &state.0.to_string(), claims.dfa[state].accept(), &detail)
    };
    claims.loops.iter().map(describe).collect_vec()
}

fn keywords(input: &Input, claims: &Claims) -> Vec<String> {
    let rows = claims.keywords.iter().map(|keyword| {
        let (word, identifier) =
            (text::quoted(&keyword.text), action_name(input, keyword.identifier));
        let case = if keyword.folds.contains(&true) { " in any case" } else { "" };
        row(input, "", Some(keyword.action), &format!("{word}{case}, looked up after {identifier}"))
    });
    rows.collect_vec()
}

fn shortcuts(input: &Input, found: &Shortcuts) -> Vec<String> {
    let gap = found.gap.iter().map(|Gap { run, unless, .. }| {
        row(input, "blanks", Some(ActionId::SKIP), &after_first(run, End::Unless(*unless)))
    });
    let roles = [Role::Blanks, Role::Word, Role::Quoted, Role::Single].into_iter();
    let tokens = roles.filter_map(|role| found.with_role(role));
    gap.chain(tokens.flat_map(|shortcut| rows(input, found, shortcut))).collect_vec()
}

fn rows(
    input: &Input,
    all: &Shortcuts,
    Shortcut { role, firsts, run, end, .. }: &Shortcut,
) -> Vec<String> {
    let after = run.as_ref().map(|run| after_first(run, *end)).unwrap_or_default();
    let describe = |same: &[First]| {
        let first = text::quoted(&[same[0].byte]);
        let set = bytes(&same.iter().map(|first| first.byte).collect());
        let (label, detail) = match role {
            Role::Blanks => ("blanks", after.clone()),
            Role::Word => ("word", format!("{set}, then {after}")),
            Role::Quoted => ("quoted", format!("{first}, {after}")),
            Role::Single => ("one byte", first + &unless(&all.barred_after(&same[0]))),
        };
        row(input, label, Some(same[0].action), &detail)
    };
    firsts.chunk_by(|a, b| a.action == b.action && run.is_some()).map(describe).collect_vec()
}

fn after_first(Run { rest, joiner }: &Run, end: End) -> String {
    let joined = joiner.as_ref().map(|(byte, _)| format!(" joined by {}", text::quoted(&[*byte])));
    let end = match end {
        End::Unless(set) => unless(&set.without(&rest.set)),
        End::With(last) => format!(", {}", text::quoted(&[last])),
    };
    format!("a run of {}{}{end}", bytes(&rest.set), joined.unwrap_or_default())
}

fn unless(set: &ByteSet) -> String {
    if set.is_empty() { String::new() } else { format!(", unless {} follows", bytes(set)) }
}

fn bytes(set: &ByteSet) -> String {
    let widened = |(first, last): (u8, u8)| (first.into(), last.into());
    class(&set.ranges().into_iter().map(widened).collect_vec(), true)
}
