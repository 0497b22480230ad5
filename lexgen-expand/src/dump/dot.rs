//! The DFA as Graphviz DOT.

use std::fmt::Write;

use lexgen_automata::sorted::SortedMap;
use lexgen_automata::{Alphabet, CollectVec, Dfa, Kind, State, StateId};

use super::{action_name, class};
use crate::emit::Input;
use crate::model::plain;

/// Graphviz cannot lay out more in useful time.
const MOST_STATES: usize = 2000;
/// In the order of their numbers.
const SIDES: [&str; 6] = ["edge", "LF", "CR", "ASCII word", "other word", "other"];

pub fn render(input: &Input, dfa: &Dfa, alphabet: &Alphabet) -> String {
    let mut dot = format!("digraph {} {{\n", quoted(&plain(&input.model.name)));
    dot.push_str("  rankdir=LR;\n  node [fontname=\"sans-serif\", shape=circle];\n  edge [fontname=\"monospace\"];\n");
    if dfa.states.len() > MOST_STATES {
        _ = writeln!(
            dot,
            "  label=\"the first {MOST_STATES} of {} states\";",
            dfa.states.len() - 1
        );
    }
    for (mode, start) in dfa.starts.iter().enumerate().filter(|(_, start)| **start != StateId::DEAD)
    {
        let name = input.model.modes.get(mode).map_or_else(|| "start".to_owned(), plain);
        _ = writeln!(
            dot,
            "  mode{mode} [shape=plaintext, label={}];\n  mode{mode} -> {};",
            quoted(&name),
            start.0
        );
    }
    for id in dfa.ids().take(MOST_STATES + 1).skip(1) {
        let (shape, label) = match dfa[id].kind {
            Kind::Step(None) => ("circle", id.0.to_string()),
            Kind::Step(Some(action)) => {
                ("box, peripheries=2", format!("{}: {}", id.0, action_name(input, action)))
            }
            Kind::Look => ("diamond", format!("{}: before|after", id.0)),
            Kind::Context(context) => ("diamond", format!("{}: context {}", id.0, context.0)),
        };
        _ = writeln!(dot, "  {} [shape={shape}, label={}];", id.0, quoted(&label));
        for (target, label) in labels(&dfa[id], alphabet)
            .into_iter()
            .filter(|(target, _)| target.index() <= MOST_STATES)
        {
            _ = writeln!(dot, "  {} -> {} [label={}];", id.0, target.0, quoted(&label));
        }
    }
    dot + "}\n"
}

fn labels(state: &State, alphabet: &Alphabet) -> Vec<(StateId, String)> {
    let pieces: Vec<(u32, u32, StateId)> = match state.kind {
        Kind::Step(_) => alphabet
            .intervals()
            .map(|(first, last, class)| (first, last, state.next(class.0)))
            .collect_vec(),
        _ => state.edges.iter().map(|edge| (edge.first, edge.last, edge.to)).collect_vec(),
    };
    let mut targets: SortedMap<StateId, Vec<(u32, u32)>> = SortedMap::default();
    for same in pieces
        .chunk_by(|a, b| a.2 == b.2 && a.1 + 1 == b.0)
        .filter(|same| same[0].2 != StateId::DEAD)
    {
        targets.get_or_default(same[0].2).push((same[0].0, same[same.len() - 1].1));
    }
    let label = |ranges: &[(u32, u32)]| match (state.kind, ranges) {
        (Kind::Step(_), _) => class(ranges, alphabet.is_bytes()),
        (Kind::Look, _) => neighbourhoods(ranges),
        (Kind::Context(_), [(0, 0)]) => "fails".to_owned(),
        (Kind::Context(_), [(1, 1)]) => "holds".to_owned(),
        (Kind::Context(_), _) => "either".to_owned(),
    };
    targets.iter().map(|(&target, ranges)| (target, label(ranges))).collect_vec()
}

/// One line for each group of sides before that go with the same sides after.
fn neighbourhoods(ranges: &[(u32, u32)]) -> String {
    let has = |column: usize| {
        ranges.iter().any(|&(first, last)| (first..=last).contains(&(column as u32)))
    };
    let mut befores: SortedMap<Vec<usize>, Vec<usize>> = SortedMap::default();
    for before in 0..SIDES.len() {
        befores
            .get_or_default(
                (0..SIDES.len()).filter(|after| has(SIDES.len() * before + after)).collect_vec(),
            )
            .push(before);
    }
    let names = |sides: &[usize]| match sides.len() {
        6 => "any".to_owned(),
        _ => sides.iter().map(|&side| SIDES[side]).collect_vec().join(", "),
    };
    let lines = befores
        .iter()
        .filter(|(after, _)| !after.is_empty())
        .map(|(after, before)| format!("{} | {}", names(before), names(after)));
    lines.collect_vec().join("\n")
}

/// A DOT string. Graphviz also reads HTML entities in labels.
fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n")
    )
}
