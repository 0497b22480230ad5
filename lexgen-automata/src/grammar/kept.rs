//! Skips that would throw away the text that `more = true` has kept.
//!
//! A skip that changes the mode ends something, such as a comment, so it means to drop that text. Any
//! other was most likely written without a thought of it, and would cut the start off a token.

use super::CheckedGrammar;
use crate::spec::{Change, Problem, Spec};
use crate::util::id::{ModeId, RuleId};

/// An error for each such skip that does not say whether it keeps text.
pub(super) fn check(spec: &Spec, grammar: &CheckedGrammar) -> Vec<Problem> {
    let keepers = keepers(spec, grammar);
    let mut problems = Vec::new();
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        let written = &spec.rules[id.index()];
        if written.is_skip
            && written.more.is_none()
            && rule.change.is_none()
            && let Some(keeper) = rule.modes.iter().find_map(|mode| keepers[mode.index()])
        {
            let message = format!(
                "{} can come right after {}, and would throw away the text which that keeps\n\
                 help: add `more = true` to keep all the text, or `more = false` to drop it",
                rule.name,
                grammar.rules[keeper.index()].name,
            );
            problems.push(Problem::in_rule(id, message));
        }
    }
    problems
}

/// For each mode, a skip that can leave the lexer in it with text kept.
fn keepers(spec: &Spec, grammar: &CheckedGrammar) -> Vec<Option<RuleId>> {
    let mut keepers: Vec<Option<RuleId>> = vec![None; grammar.modes];
    let mut note = |modes: &[ModeId], id: RuleId| {
        modes.iter().for_each(|mode| _ = keepers[mode.index()].get_or_insert(id));
    };
    let mut popping = None;
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        let written = &spec.rules[id.index()];
        match rule.change {
            _ if !written.is_skip || !written.keeps_text() || rule.modes.is_empty() => {}
            None => note(&rule.modes, id),
            Some(Change::Push(mode) | Change::Switch(mode)) => note(&[mode], id),
            Some(Change::Pop) => popping = popping.or(Some(id)),
        }
    }
    // A pop returns to a mode in which some rule has pushed.
    for rule in &grammar.rules {
        if let (Some(id), Some(Change::Push(_))) = (popping, &rule.change) {
            note(&rule.modes, id);
        }
    }
    keepers
}
