//! The automaton without keywords, and their look-up, against the whole one on all short texts.

use lexgen_automata::{
    ActionId, Automaton, Case, Compiled, Dfa, Fuel, Keyword, Kind, Pattern, Reduced, RuleSpec,
    Spec, StateId, Strategy, Written, compile,
};
use lexgen_format::look::{SIDES, Side, ascii_side, neighbourhood};

/// Under Unicode folding, `k` also matches the Kelvin sign, and `s` the long s.
const LETTERS: [char; 8] = ['k', 'K', '\u{212A}', 's', 'ſ', 'e', 'é', '%'];
const LOOPS: [&str; 5] = [r"\p{L}+", r"\p{L}+", "[a-zA-Z]+", "[^ ]+", r"\b[a-zſé]+"];
const OTHERS: [&str; 6] = ["(?m)^#", r"(?-u:\b)0", r"\B1", "[Eeé]", r"(?-u:\B)ſ", r"ke\b"];

fn grammar(rng: &mut fastrand::Rng) -> Spec {
    let mut regexes = vec![rng.choice(LOOPS).unwrap().to_owned()];
    regexes.extend((0..rng.u8(..4)).map(|_| rng.choice(OTHERS).unwrap().to_owned()));
    for _ in 0..rng.u8(1..4) {
        let words = (0..rng.u8(1..3))
            .map(|_| (0..rng.u8(1..3)).map(|_| rng.choice(LETTERS).unwrap()).collect::<String>());
        regexes.push(words.collect::<Vec<_>>().join("|"));
    }
    let modes = vec!["A".to_owned(), "B".to_owned()];
    let rule = |(index, regex): (usize, String)| {
        let action = ActionId::new(if rng.u8(..5) == 0 { 0 } else { index });
        RuleSpec {
            priority: Some(index + if rng.u8(..4) == 0 { 10 } else { 0 }),
            case: rng.choice([Case::Exact, Case::Unicode, Case::Unicode, Case::Ascii]).unwrap(),
            modes: modes[rng.choice([0..1, 0..1, 0..2, 1..2]).unwrap()].to_vec(),
            ..RuleSpec::new(regex.clone(), Pattern::Regex(Written::Str(regex)), action)
        }
    };
    let rules = regexes.into_iter().enumerate().map(rule).collect();
    Spec { rules, modes, bytes: rng.u8(..4) == 0, ..Spec::default() }
}

/// The action for exactly `text` between two sides, or the deferral met on the way.
fn action(
    compiled: &Compiled,
    dfa: &Dfa,
    mode: usize,
    (mut before, text, last): (Side, &str, Side),
) -> Option<ActionId> {
    let decided = |state: StateId, before: Side, after: Side| match dfa[state].kind {
        Kind::Look => dfa[state].next(neighbourhood(before, after)),
        _ => state,
    };
    let mut state = dfa.starts[mode];
    for c in text.chars() {
        let side = if c.is_ascii() { ascii_side(c as u8) } else { Side::OtherWord };
        let symbols: Vec<u32> = match compiled.alphabet.is_bytes() {
            true => c.to_string().bytes().map(u32::from).collect(),
            false => vec![c.into()],
        };
        for symbol in symbols {
            state = dfa[decided(state, before, side)].next(compiled.alphabet.class_of(symbol).0);
            if dfa[state].accept() == Some(ActionId::DEFER) {
                return Some(ActionId::DEFER);
            }
            before = side;
        }
    }
    dfa[decided(state, before, last)].accept()
}

fn look_up(keywords: &[Keyword], identifier: ActionId, text: &str) -> ActionId {
    let matches = |keyword: &&Keyword| {
        let folded =
            text.bytes().zip(&keyword.folds).map(|(byte, &folds)| byte | u8::from(folds) << 5);
        keyword.identifier == identifier
            && text.len() == keyword.text.len()
            && folded.eq(keyword.text.iter().copied())
    };
    keywords.iter().find(matches).map_or(identifier, |keyword| keyword.action)
}

#[test]
fn a_look_up_gives_what_the_whole_automaton_does() {
    let pairs = LETTERS.iter().flat_map(|first| LETTERS.map(|second| format!("{first}{second}")));
    let texts: Vec<String> = LETTERS.map(String::from).into_iter().chain(pairs).collect();
    let mut extracted = 0;
    for seed in 0..super::grammars() {
        let (spec, fuel) = (grammar(&mut fastrand::Rng::with_seed(seed)), Fuel::default());
        let (Some(compiled), _) = compile(&spec, Strategy::Full, &|_, _| false, &fuel) else {
            panic!("{spec:#?}")
        };
        let Automaton::Full(full) = &compiled.automaton else { unreachable!() };
        let Some(reduced) = Reduced::without_keywords(&compiled, full, 400, &fuel) else {
            continue;
        };
        let refuted = lexgen_codegen::Plan::new(&compiled, super::OPTIONS, &fuel).refuted;
        assert!(refuted.is_empty(), "seed {seed}: {refuted:?} in {spec:?}");
        extracted += 1;
        for (mode, before) in (0..2).flat_map(|mode| SIDES.map(|before| (mode, before))) {
            for text in &texts {
                let place = (before, text.as_str(), Side::Other);
                let actual = action(&compiled, &reduced.dfa, mode, place);
                if actual != Some(ActionId::DEFER) {
                    assert_eq!(
                        actual.map(|action| look_up(&reduced.keywords, action, text)),
                        action(&compiled, full, mode, place),
                        "seed {seed}, mode {mode}, {place:?}: {spec:?}"
                    );
                }
            }
        }
    }
    assert!(extracted > super::grammars() / 10, "only {extracted} grammars had keywords");
}
