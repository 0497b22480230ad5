use lexgen_automata::Overrun::{Bounded, Unbounded};

use crate::{compiled, reduced, spec, text};

#[test]
fn overrun_is_the_longest_way_between_accepts() {
    for (regexes, expected) in [
        (&["a"][..], Bounded(1)),
        (&["[a-z]+", "[0-9]+"], Bounded(1)),
        (&["a", "abcd"], Bounded(3)),
        (&["a", "ab", "abcd"], Bounded(2)),
        (&["[0-9]+", r"[0-9]+\.[0-9]+"], Bounded(2)),
        (&["é", "ééé"], Bounded(2)),
        (&["a", "a*b"], Unbounded),
        (&["abc", "(abc)*d"], Unbounded),
        (&["'[^']*'"], Unbounded),
    ] {
        assert_eq!(compiled(&spec(regexes)).overrun, expected, "{regexes:?}");
    }
}

#[test]
fn a_loop_in_a_context_leaves_overrun_unbounded() {
    let overrun = |context: &str| {
        let mut spec = spec(&["a"]);
        spec.rules[0].followed_by = Some(text(context));
        compiled(&spec).overrun
    };
    assert_eq!(overrun("a*b"), Unbounded);
    assert!(matches!(overrun("aab"), Bounded(3..)));
    assert_eq!(overrun("ba*"), overrun("b"));
}

#[test]
fn automata_are_minimal() {
    for (regexes, expected) in [
        (&["(a|b)*abb"][..], 4),
        (&["a+|aa+|a(aa)*"], 2),
        (&["ax|bx|cxx?"], 5),
        (&["[01]*1[01]{3}"], 16),
        (&[r"\p{XID_Start}\p{XID_Continue}*"], 2),
        (&[r"\p{L}{1,10}"], 11),
        (&["ax", "bx"], 5),
    ] {
        let compiled = compiled(&spec(regexes));
        let live = reduced(&compiled, 1000, &Default::default()).unwrap().dfa.states.len() - 1;
        assert_eq!(live, expected, "{regexes:?}");
    }
}
