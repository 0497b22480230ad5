//! Patterns too long to spell in the tests of diagnostics.

use lexgen_automata::{Spec, Strategy, limits};

use crate::{compiled, problems, spec, with_subpattern};

#[track_caller]
fn assert_refused(spec: &Spec, cause: &str) {
    let found = problems(spec, Strategy::Full);
    assert!(matches!(&found[..], [only] if only.message.contains(cause)), "{found:?}");
}

#[test]
fn deep_nesting_is_refused_without_overflowing_the_stack() {
    let nested = |open: &str, close: &str, depth| open.repeat(depth) + "a" + &close.repeat(depth);
    for regex in [nested("(", ")", 40_000), nested("[", "]", 40_000), nested("", "+", 40_000)] {
        assert_refused(&spec(&[&regex]), "nests deeper");
    }
    compiled(&spec(&[&nested("(", ")", limits::NESTING as usize)]));
}

#[test]
fn length_is_limited() {
    compiled(&spec(&[&"ab".repeat(25_000)]));
    assert_refused(&spec(&[&"a".repeat(limits::PATTERN_BYTES + 1)]), "100001 bytes");
}

#[test]
fn doubling_subpatterns_are_refused_before_they_are_written_out() {
    let first = with_subpattern(spec(&["(?&s80)"]), "s0", "a");
    let doubled =
        |spec, n| with_subpattern(spec, &format!("s{}", n + 1), &format!("(?&s{n})(?&s{n})"));
    assert_refused(&(0..80).fold(first, doubled), "subpatterns written out");
}

#[test]
fn large_classes_count_only_where_case_is_ignored() {
    let classes = r"[\x00-\x{10FFFF}]".repeat(100);
    let folded = format!("(?i){classes}");
    assert_refused(&spec(&[&folded, &folded]), "ignore case");
    assert_refused(&with_subpattern(spec(&["(?i:(?&all))"]), "all", &classes), "ignore case");
    compiled(&spec(&[&format!("(?i)a(?-i:{classes})"), &format!("(?i:b){classes}")]));
}

#[test]
fn classes_spelt_out_in_bytes_are_refused_once() {
    let words = r"\w".repeat(1000);
    assert_refused(&Spec { bytes: true, ..spec(&[&words, &words]) }, "NFA states");
}

#[test]
fn a_rule_without_a_rival_is_not_searched_for_ties() {
    let found = problems(&spec(&["(a?){5000}b"]), Strategy::Lazy);
    assert!(found.is_empty(), "{found:?}");
}
