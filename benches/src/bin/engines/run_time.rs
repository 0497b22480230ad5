//! lexgen's run-time engines beside a longest-match loop over regex-automata's DFAs.

use consumer::Digest;
use grammars::{Grammar, Pattern, languages};
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::{Race, Speeds};
use lexgen_benches::report;
use lexgen_benches::workload::{TUNED, Workload, chosen};
use lexgen_runtime::dynamic::{self, Engine};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, HalfMatch, Input, MatchKind, hybrid};

pub fn compare(arguments: &Arguments) {
    let grammars = [languages::c(), languages::json()];
    let races = chosen(arguments, TUNED).filter_map(|workload| {
        let grammar = grammars.iter().find(|grammar| grammar.name == workload.grammar)?;
        Some(race(arguments, workload, grammar))
    });
    let contestants = ["dfa", "lazy", "nfa", "regex-dense", "regex-lazy"];
    report::compare(arguments, "Run-time rules", "dynamic", &contestants, races);
}

fn race(arguments: &Arguments, workload: &Workload, grammar: &Grammar) -> Speeds {
    let text = &workload.text();
    let patterns: Vec<_> = grammar.rules.iter().map(|rule| rule.pattern.to_regex()).collect();
    let kinds: Vec<_> = grammar.kinds().map(|(_, kind)| kind).collect();
    let dense = dense::Builder::new()
        .configure(dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored))
        .build_many(&patterns)
        .expect("a dense DFA");
    let lazy = hybrid::dfa::Builder::new()
        .configure(hybrid::dfa::Config::new().match_kind(MatchKind::All))
        .build_many(&patterns)
        .expect("a lazy DFA");
    let mut cache = lazy.create_cache();

    let mut race = Race::new(arguments, workload.name, text.len());
    for (name, engine) in [("dfa", Engine::Dfa), ("lazy", Engine::Lazy), ("nfa", Engine::Nfa)] {
        let rules = build(grammar, engine);
        race = race.enter(name, move || lexgen_dynamic(&rules, text));
    }
    race.enter("regex-dense", || {
        longest_matches(text, &kinds, |input| dense.try_search_fwd(input).ok()?)
    })
    .enter("regex-lazy", || {
        longest_matches(text, &kinds, |input| lazy.try_search_fwd(&mut cache, input).ok()?)
    })
    .run()
}

/// The C and JSON grammars use default priorities and no case folding.
fn build(grammar: &Grammar, engine: Engine) -> dynamic::Grammar<u32> {
    let mut builder = dynamic::Grammar::builder();
    for (rule, kind) in grammar.kinds() {
        builder = match (&rule.pattern, kind) {
            (Pattern::Literal { text, .. }, Some(kind)) => builder.token(text.as_str(), kind),
            (Pattern::Regex(regex), Some(kind)) => builder.regex(regex.as_str(), kind),
            (pattern, None) => builder.skip(pattern.to_regex().as_str()),
        };
    }
    builder.engine(engine).build().expect("a valid grammar")
}

#[inline(never)]
fn lexgen_dynamic(rules: &dynamic::Grammar<u32>, text: &str) -> Digest {
    consumer::fold!(rules.lexer(text))
}

/// With `MatchKind::All`, an anchored search gives the longest match and its first pattern.
#[inline(never)]
fn longest_matches(
    text: &str,
    kinds: &[Option<u32>],
    mut search: impl FnMut(&Input) -> Option<HalfMatch>,
) -> Digest {
    let mut digest = Digest::default();
    let mut input = Input::new(text).anchored(Anchored::Yes);
    while input.start() < text.len() {
        let start = input.start();
        let Some(found) = search(&input) else {
            digest.errors += 1;
            input.set_start(start + text[start..].chars().next().map_or(1, char::len_utf8));
            continue;
        };
        if let Some(kind) = kinds[found.pattern()] {
            digest.token(kind, start..found.offset());
        }
        input.set_start(found.offset());
    }
    digest
}
