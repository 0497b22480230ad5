//! What compilation decides about a grammar. Tests of tokens cannot see this: a lexer with a needless
//! guard, spare states or unhashed keywords gives the same tokens, more slowly.

mod automata;
mod captures;
mod costly;
mod doubts;
mod fuel;
#[path = "../../../tests/api/tests/runtime/support/heap.rs"]
#[allow(dead_code)]
mod heap;
mod keywords;
mod limits;
mod rules;

use lexgen_automata::{
    ActionId, Automaton, Compiled, Dfa, Fuel, Pattern, Problem, Reduced, RuleSpec, Spec, Strategy,
    Subpattern, Written, compile,
};

fn text(text: &str) -> Written {
    Written::Str(text.to_owned())
}

/// One rule for each regex, with an action of its own, and named after its index.
fn spec(regexes: &[&str]) -> Spec {
    let rule = |(index, regex): (usize, &&str)| {
        RuleSpec::new(format!("R{index}"), Pattern::Regex(text(regex)), ActionId::new(index))
    };
    Spec { rules: regexes.iter().enumerate().map(rule).collect(), ..Spec::default() }
}

fn with_subpattern(mut spec: Spec, name: &str, regex: &str) -> Spec {
    spec.subpatterns.push(Subpattern { name: name.to_owned(), regex: text(regex) });
    spec
}

fn problems(spec: &Spec, strategy: Strategy) -> Vec<Problem> {
    compile(spec, strategy, &|_, _| false, &Fuel::default()).1
}

fn compiled(spec: &Spec) -> Compiled {
    let (compiled, problems) = compile(spec, Strategy::Full, &|_, _| false, &Fuel::default());
    assert!(problems.iter().all(|problem| problem.lint.is_some()), "{problems:?}");
    compiled.unwrap()
}

fn dfa(compiled: &Compiled) -> &Dfa {
    match &compiled.automaton {
        Automaton::Full(dfa) => dfa,
        Automaton::Lazy(_) => panic!("a full automaton was asked for"),
    }
}

/// Without its keywords if it has any, as the derive takes it.
fn reduced(compiled: &Compiled, most: usize, fuel: &Fuel) -> Option<Reduced> {
    Reduced::without_keywords(compiled, dfa(compiled), most, fuel)
        .or_else(|| Reduced::whole(compiled, dfa(compiled), most, fuel))
}
