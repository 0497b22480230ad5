//! The readable report.

use std::fmt::Write;

use lexgen_automata::{
    Automaton, Case, Change, Compiled, Extraction, Overrun, Pattern, RuleSpec, text,
};
use lexgen_codegen::{Backend, MOST_STATES_AS_CODE, Plan};

use super::{action_name, fast_paths};
use crate::emit::Input;
use crate::model::plain;

pub fn render(input: &Input, compiled: &Compiled, plan: &Plan) -> String {
    let is_bytes = compiled.alphabet.is_bytes();
    let symbols = if is_bytes { "bytes" } else { "characters" };
    let mut report = format!("Lexer for {}, over {symbols}\n\n", plain(&input.model.name));
    _ = writeln!(
        report,
        "Back end:    {}",
        match plan.backend {
            Backend::Code(ref code, _) if code.defers() =>
                "generated code, with a table for rare tokens".to_owned(),
            Backend::Code(..) => "generated code".to_owned(),
            Backend::Table if input.model.engine.is_some() => "table, as asked".to_owned(),
            Backend::Table => format!(
                "table, as common tokens pass over {MOST_STATES_AS_CODE} states, or code would be too large"
            ),
            Backend::Lazy => "lazy DFA, as asked".to_owned(),
        }
    );
    _ = writeln!(
        report,
        "Classes:     {}\nNFA states:  {}",
        compiled.alphabet.classes(),
        compiled.nfa_states
    );
    if let Automaton::Full(dfa) = &compiled.automaton {
        _ = writeln!(report, "DFA states:  {} in the table", dfa.states.len() - 1);
    }
    if let Backend::Code(code, _) = &plan.backend {
        _ = writeln!(
            report,
            "             {} in the code and the graph",
            code.dfa.states.len() - 1
        );
    }
    _ = writeln!(
        report,
        "Table bytes: {}",
        compiled.table.sections.named().map(|(_, bytes)| bytes.len()).sum::<usize>()
    );
    _ = match compiled.overrun {
        Overrun::Bounded(most) => {
            writeln!(report, "Overrun:     at most {most} {symbols}, so no guard")
        }
        Overrun::Unbounded => writeln!(
            report,
            "Overrun:     unbounded, so guarded; tracked threads: {}",
            compiled.table.threads
        ),
    };
    rules(&mut report, input, compiled);
    if let Backend::Code(code, _) = &plan.backend {
        report.push_str(&fast_paths::render(input, code));
    }
    report + &fast_paths::refuted(&plan.refuted)
}

fn rules(report: &mut String, input: &Input, compiled: &Compiled) {
    report.push_str("\nRules\n  priority  yields                pattern\n");
    for (index, rule) in compiled.grammar.rules.iter().enumerate() {
        let mut notes = matching_notes(&input.spec.rules[index], &input.spec.default_modes);
        let written = &input.model.rules[index];
        notes.extend(written.more.is_some().then(|| "kept for the next if skipped".to_owned()));
        notes.extend(written.reads_ahead.then(|| "reads ahead".to_owned()));
        notes.extend(compiled.captures[index].iter().map(|captures| match captures.extraction {
            Extraction::Fixed(_) => "groups at fixed offsets".to_owned(),
            _ if captures.tagged.is_some() => "groups by tagged DFA".to_owned(),
            Extraction::Pike { .. } => "groups by Pike VM".to_owned(),
        }));
        let (priority, yields) = (rule.priority(), action_name(input, rule.action));
        _ = writeln!(report, "  {priority:>8}  {yields:<20}  {}", notes.join(", "));
    }
}

fn matching_notes(spec: &RuleSpec, default_modes: &[String]) -> Vec<String> {
    // Every field is named, so that a new one is not forgotten.
    let RuleSpec {
        pattern,
        case,
        followed_by,
        not_followed_by,
        has_condition,
        modes,
        change,
        name: _,
        action: _,
        priority: _,
        groups: _,
    } = spec;
    let mut notes = vec![match pattern {
        Pattern::Token(source) => text::quoted(source.as_bytes()),
        Pattern::Regex(source) => text::ticked(source.as_bytes()),
    }];
    notes.extend(match case {
        Case::Exact => None,
        Case::Unicode => Some("in any case".to_owned()),
        Case::Ascii => Some("in any ASCII case".to_owned()),
    });
    for (words, context) in [("followed by", followed_by), ("not followed by", not_followed_by)] {
        notes.extend(
            context.iter().map(|regex| format!("{words} {}", text::ticked(regex.as_bytes()))),
        );
    }
    notes.extend(has_condition.then(|| "if its condition holds".to_owned()));
    let modes = if modes.is_empty() { default_modes } else { modes };
    notes.extend((!modes.is_empty()).then(|| format!("in {}", modes.join(" and "))));
    notes.extend(change.iter().map(|change| match change {
        Change::Push(mode) => format!("pushes {mode}"),
        Change::Switch(mode) => format!("switches to {mode}"),
        Change::Pop => "pops".to_owned(),
    }));
    notes
}
