//! The readable report.

use std::fmt::Write;

use lexgen_automata::{Automaton, Case, Compiled, Extraction, Overrun, Pattern, text};
use lexgen_codegen::{Backend, MOST_STATES_AS_CODE, Plan};

use super::{action_name, fast_paths};
use crate::emit::Input;
use crate::model::{Rule, plain};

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
        let mut notes = notes_on(&input.model.rules[index], input);
        notes.extend(compiled.captures[index].iter().map(|captures| match captures.extraction {
            Extraction::Fixed(_) => "groups at fixed offsets".to_owned(),
            _ if captures.tagged.is_some() => "groups by tagged DFA".to_owned(),
            Extraction::Pike { .. } => "groups by Pike VM".to_owned(),
        }));
        let (priority, yields) = (rule.priority(), action_name(input, rule.action));
        _ = writeln!(report, "  {priority:>8}  {yields:<20}  {}", notes.join(", "));
    }
}

/// The pattern, its options as they were written, and those that it has from the lexer.
fn notes_on(rule: &Rule, Input { model, spec, .. }: &Input) -> Vec<String> {
    let mut notes = vec![match &rule.spec.pattern {
        Pattern::Token(source) => text::quoted(source.as_bytes()),
        Pattern::Regex(source) => text::ticked(source.as_bytes()),
    }];
    notes.extend(rule.written.iter().map(|option| text::printable(&option.to_string())));
    notes.extend(match model.case {
        Case::Unicode if rule.case.is_none() => Some("in any case".to_owned()),
        Case::Ascii if rule.case.is_none() => Some("in any ASCII case".to_owned()),
        _ => None,
    });
    if rule.modes.is_empty() && !spec.default_modes.is_empty() {
        notes.push(format!("in {}", spec.default_modes.join(" and ")));
    }
    notes
}
