//! Runs each planned fast path beside the automaton, on all inputs at once.
//!
//! A wrong plan may show only on a few inputs of a rare grammar, and the differential tests can compile
//! few grammars. This needs neither inputs nor a compiler.

mod claims;
mod keywords;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use claims::Claim;
use lexgen_automata::{
    ActionId, Alphabet, Case, Compiled, Fuel, Kind, Opening, Pattern, RuleSpec, Spec, StateId,
    Strategy, Written, compile,
};
use lexgen_codegen::plan::Code;
use lexgen_codegen::{Backend, Plan, Wishes};
use lexgen_test_support::{self as support, derive_source, random};

fn grammars() -> u64 {
    std::env::var("LEXGEN_PROVED_GRAMMARS").map_or(400, |count| count.parse().expect("a number"))
}

/// The first mode of a random grammar.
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
            followed_by: rule.followed_by.clone().map(Written::Str),
            not_followed_by: rule.not_followed_by.clone().map(Written::Str),
            ..RuleSpec::new(String::new(), pattern, action.unwrap_or(ActionId::SKIP))
        }
    };
    let rules = spec.rules.iter().filter(|rule| rule.is_in_mode(0)).map(rule).collect();
    let spec = Spec { bytes: spec.bytes, rules, ..Spec::default() };
    let (compiled, problems) = compile(&spec, Strategy::Full, &|_, _| false, &Fuel::default());
    compiled.unwrap_or_else(|| panic!("{problems:?}"))
}

/// Each byte that is a symbol with its class, and 0xFF with each class of longer characters.
fn symbols(code: &Code, alphabet: &Alphabet) -> Vec<(u8, u32)> {
    let single =
        (0..=alphabet.last_single_byte()).map(|byte| (byte, alphabet.class_of(byte.into()).0));
    single.chain(code.multibyte.iter().map(|class| (0xFF, class.0))).collect()
}

/// The shortest text for which `claim` gives a token that is not certain to be the longest match.
fn refute(code: &Code, symbols: &[(u8, u32)], start: StateId, claim: &Claim) -> Option<Vec<u8>> {
    let (mut seen, mut queue) = (BTreeSet::new(), VecDeque::from([(start, 0, vec![claim.first])]));
    while let Some((id, phase, text)) = queue.pop_front() {
        let (state, phase) = (&code.dfa[id], &claim.phases[phase]);
        let is_right = state.accept() == Some(claim.action)
            || code.keywords.iter().any(|keyword| {
                keyword.action == claim.action && state.accept() == Some(keyword.identifier)
            });
        for &(byte, class) in symbols {
            // No fast path knows of assertions and contexts, so none may answer after one.
            let next =
                if let Kind::Step(_) = state.kind { state.next(class) } else { StateId::DEAD };
            if phase.ends.contains(byte) && !(is_right && next == StateId::DEAD) {
                return Some([&text[..], &[byte]].concat());
            }
            for (bytes, after) in &phase.takes {
                if bytes.contains(byte) && seen.insert((next, *after)) {
                    queue.push_back((next, *after, [&text[..], &[byte]].concat()));
                }
            }
        }
    }
    None
}

/// Gives the number of claims of each kind that were proved.
fn prove(first_seed: u64, count: u64) -> BTreeMap<&'static str, usize> {
    let mut proved = BTreeMap::new();
    for seed in first_seed..first_seed + count {
        let spec = random::grammar(seed);
        let compiled = compiled(&spec);
        let wishes = Wishes { wants_table: false, wants_guard: true, is_optimised: true };
        let Backend::Code(code, _) = Plan::new(&compiled, wishes, &Fuel::default()).backend else {
            continue;
        };
        let symbols = symbols(&code, &compiled.alphabet);
        let opening = Opening::new(&code.dfa, code.dfa.starts[0], &compiled.alphabet);
        for claim in claims::of_shortcuts(&code.shortcuts[0]) {
            let start = opening.targets[usize::from(claim.first)];
            if let Some(text) = refute(&code, &symbols, start, &claim) {
                let source = derive_source(&spec, support::Backend::Default);
                panic!(
                    "{source}seed {seed}: a {} is wrong for `{}`",
                    claim.kind,
                    text.escape_ascii()
                );
            }
            *proved.entry(claim.kind).or_default() += 1;
        }
    }
    proved
}

#[test]
fn variations_on_runs() {
    let proved = prove(random::FIRST_RUN_SEED, grammars());
    assert_eq!(proved.len(), 6, "not every kind of fast path was met: {proved:?}");
}

#[test]
fn other_grammars() {
    assert!(!prove(0, grammars() / 4).is_empty());
}
