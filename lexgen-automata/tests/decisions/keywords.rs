use lexgen_automata::Spec;

use crate::{compiled, reduced, spec, text};

fn hashed(spec: &Spec) -> Vec<String> {
    let compiled = compiled(spec);
    let keywords = reduced(&compiled, 1000, &Default::default()).unwrap().keywords;
    keywords.into_iter().map(|keyword| String::from_utf8(keyword.text).unwrap()).collect()
}

#[test]
fn words_that_a_loop_also_matches_are_hashed() {
    let spec = spec(&["[a-zA-Z]+", "if", "true|false", "(?i)select", "<=", "x1", "ab+"]);
    assert_eq!(hashed(&spec), ["if", "true", "false", "select"]);
}

#[test]
fn without_a_loop_nothing_is() {
    assert!(hashed(&spec(&["[a-z]{1,3}", "if"])).is_empty());
}

#[test]
fn a_word_that_loses_or_has_a_context_stays() {
    let mut spec = spec(&["[a-z]+", "if", "do", "as"]);
    spec.rules[1].priority = Some(1);
    spec.rules[2].followed_by = Some(text(" "));
    assert_eq!(hashed(&spec), ["as"]);
}

#[test]
fn words_that_differ_only_in_case_stay_once_the_hash_ignores_case() {
    assert_eq!(hashed(&spec(&["[a-zA-Z]+", "self", "Self"])), ["self", "Self"]);
    assert_eq!(hashed(&spec(&["[a-zA-Z]+", "self", "Self", "(?i)if"])), ["if"]);
}

#[test]
fn another_mode_matters_only_if_it_has_the_host() {
    let mut spec = spec(&["[a-z]+", "if", r"[^`]+\b"]);
    spec.modes = vec!["Code".to_owned(), "Text".to_owned()];
    spec.rules[2].modes = vec!["Text".to_owned()];
    assert_eq!(hashed(&spec), ["if"]);

    spec.rules.pop();
    spec.rules[0].modes = spec.modes.clone();
    assert!(hashed(&spec).is_empty());
}
