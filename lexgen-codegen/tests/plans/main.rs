//! What is planned for random and costly grammars passes the checker, within the fuel.
//!
//! A wrong plan may show only on a rare grammar, and the differential tests can compile few. This
//! needs neither inputs nor a compiler.

mod fuel;
mod keywords;

use std::collections::BTreeSet;

use lexgen_automata::{
    ActionId, Case, Compiled, Fuel, Pattern, RuleSpec, Spec, Strategy, Written, compile,
};
use lexgen_codegen::claims::Claims;
use lexgen_codegen::{Backend, Options, Plan};
use lexgen_test_support::{self as support, derive_source, random};

fn grammars() -> u64 {
    std::env::var("LEXGEN_PROVED_GRAMMARS").map_or(400, |count| count.parse().expect("a number"))
}

const OPTIONS: Options = Options { wants_table: false, wants_guard: true };

/// A random grammar, without its changes of mode.
fn compiled(spec: &support::Spec) -> Compiled {
    let rule = |rule: &support::Rule| {
        let pattern = match rule.pattern.clone() {
            support::Pattern::Token(text) => Pattern::Token(Written::Str(text)),
            support::Pattern::ByteToken(bytes) => Pattern::Token(Written::Bytes(bytes)),
            support::Pattern::Regex(regex) => Pattern::Regex(Written::Str(regex)),
            support::Pattern::ByteRegex(regex) => Pattern::Regex(Written::Bytes(regex.into())),
        };
        let action = rule.variant.as_ref().map(|name| ActionId::new(spec.variant_index(name)));
        RuleSpec {
            priority: rule.priority,
            case: match rule.case {
                support::Case::Exact => Case::Exact,
                support::Case::Unicode => Case::Unicode,
                support::Case::Ascii => Case::Ascii,
            },
            modes: rule.modes.iter().map(|&mode| spec.modes[mode].clone()).collect(),
            followed_by: rule.followed_by.clone().map(Written::Str),
            not_followed_by: rule.not_followed_by.clone().map(Written::Str),
            ..RuleSpec::new(String::new(), pattern, action.unwrap_or(ActionId::SKIP))
        }
    };
    let rules = spec.rules.iter().map(rule).collect();
    let spec = Spec { bytes: spec.bytes, modes: spec.modes.clone(), rules, ..Spec::default() };
    let (compiled, problems) = compile(&spec, Strategy::Full, &|_, _| false, &Fuel::default());
    compiled.unwrap_or_else(|| panic!("{problems:?}"))
}

fn kinds(claims: &Claims) -> Vec<String> {
    let mut kinds = Vec::new();
    for all in &claims.shortcuts {
        kinds.extend(all.gap.iter().map(|gap| format!("gap, cut: {}", gap.can_be_cut)));
        for shortcut in &all.tokens {
            let is_joined = shortcut.run.as_ref().is_some_and(|run| run.joiner.is_some());
            let has_twins = shortcut.run.is_some() && shortcut.only_action().is_none();
            kinds.push(format!("{:?}, joined: {is_joined}, twins: {has_twins}", shortcut.role));
        }
    }
    kinds
}

/// Gives the kinds of shortcut that were proved.
fn prove(first_seed: u64, count: u64) -> BTreeSet<String> {
    let mut proved = BTreeSet::new();
    for seed in first_seed..first_seed + count {
        let spec = random::grammar(seed);
        let plan = Plan::new(&compiled(&spec), OPTIONS, &Fuel::default());
        if let Some(refutation) = plan.refuted.first() {
            panic!("{}seed {seed}: {refutation}", derive_source(&spec, support::Backend::Default));
        }
        if let Backend::Code(claims, _) = plan.backend {
            proved.extend(kinds(&claims));
        }
    }
    proved
}

#[test]
fn variations_on_runs() {
    let proved = prove(random::FIRST_RUN_SEED, grammars());
    assert_eq!(proved.len(), 8, "not every kind of shortcut was met: {proved:#?}");
}

#[test]
fn other_grammars() {
    assert!(!prove(0, grammars() / 4).is_empty());
}
