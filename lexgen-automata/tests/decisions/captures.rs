use lexgen_automata::Anchor::{FromEnd, FromStart};
use lexgen_automata::{Captures, Extraction};

use crate::{compiled, spec};

fn group_x(regex: &str) -> Captures {
    let mut spec = spec(&[regex]);
    spec.rules[0].groups = vec!["x".to_owned()];
    compiled(&spec).captures.remove(0).unwrap()
}

#[test]
fn fixed_offsets_count_bytes_from_either_end() {
    for (regex, expected) in [
        ("é(?<x>[a-z]+)!", [FromStart(2), FromEnd(1)]),
        ("(?<x>[0-9]{4})-[0-9]+", [FromStart(0), FromStart(4)]),
        ("[a-z]+(?<x>[a-z])", [FromEnd(1), FromEnd(0)]),
    ] {
        let found = group_x(regex).extraction;
        assert!(
            matches!(&found, Extraction::Fixed(anchors) if *anchors == [expected]),
            "{regex}: {found:?}"
        );
    }
}

#[test]
fn one_thread_serves_where_the_next_character_decides() {
    for regex in ["[a-z]+=(?<x>[0-9]+);*", "a(?<x>b)?", "(?:(?<x>[a-z]),)+", ".(?<x>a+)b*"] {
        assert!(
            matches!(group_x(regex).extraction, Extraction::Pike { threads: 1, .. }),
            "{regex}"
        );
    }
}

#[test]
fn the_rest_need_more() {
    for regex in ["(?<x>a+)a+", "(?<x>.+)=.+"] {
        assert!(
            matches!(group_x(regex).extraction, Extraction::Pike { threads: 2.., .. }),
            "{regex}"
        );
    }
}

#[test]
fn a_group_is_optional_if_a_match_can_avoid_it() {
    let regexes = ["a(?<x>b)?", "a|(?<x>b)", "a(?<x>b)*", "a(?<x>b*)", "(?<x>b)+"];
    assert_eq!(regexes.map(|regex| group_x(regex).optional[0]), [true, true, true, false, false]);
}

#[test]
fn a_tagged_dfa_goes_before_a_program_unless_it_is_huge() {
    let regexes = ["(?<x>a+)b", "(?<x>a+)b*", r"\b(?<x>.+)\b=.+", "(?<x>[ab]*)a[ab]{12}c*"];
    assert_eq!(regexes.map(|regex| group_x(regex).tagged.is_some()), [false, true, true, false]);
}
