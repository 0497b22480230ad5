use lexgen_automata::{Pattern, Spec, Strategy};

use crate::{compiled, dfa, problems, spec, text, with_subpattern};

fn accepts(spec: &Spec, input: &str) -> bool {
    let compiled = compiled(spec);
    let dfa = dfa(&compiled);
    let step = |state, c: char| dfa[state].next(compiled.alphabet.class_of(c.into()).0);
    dfa[input.chars().fold(dfa.starts[0], step)].accept().is_some()
}

#[test]
fn a_subpattern_is_a_group() {
    for (regex, subpattern, yes, no) in [
        ("x(?&sub)y", "a|b", "xby", "xa"),
        ("(?&sub)+", "ab", "abab", "abb"),
        ("(?&sub)b", "(?i)a", "Ab", "AB"),
        ("(?&sub)b", "(?x) a # comment", "ab", "a"),
        (r"\(?&sub\)", "a", "&sub)", "a"),
    ] {
        let spec = with_subpattern(spec(&[regex]), "sub", subpattern);
        assert!(accepts(&spec, yes) && !accepts(&spec, no), "{regex} with {subpattern}");
    }
}

#[test]
fn default_priorities_count_the_characters_of_a_shortest_match() {
    let priority = |spec: &Spec| compiled(spec).grammar.rules[0].priority();
    for (regex, expected) in [
        ("abc", 6),
        ("é", 2),
        ("[a-z]+", 2),
        ("a[0-9]*", 2),
        ("abc|de", 4),
        ("(ab){3,5}", 12),
        (r"a\b", 2),
    ] {
        assert_eq!(priority(&spec(&[regex])), expected, "{regex}");
    }
    let mut token = spec(&[""]);
    token.rules[0].pattern = Pattern::Token(text("é+"));
    assert_eq!(priority(&token), 6);
}

#[test]
fn a_tie_shows_a_shortest_input() {
    for (regexes, input) in [
        (["[a-z]+", "[0-9f]+"], "f"),
        (["(aa)+", "(aaa)+"], "aaaaaa"),
        (["x[^a]", "[^b]é"], "xé"),
        (["[ab]*a[ab]{20}", "[ab]{20}c*b"], &format!("a{}b", "a".repeat(19))),
    ] {
        let mut spec = spec(&regexes);
        spec.rules.iter_mut().for_each(|rule| rule.priority = Some(7));
        let found = problems(&spec, Strategy::Either);
        let expected = format!("R0 and R1 both match {input:?} with priority 7");
        assert!(matches!(&found[..], [tie] if tie.message.starts_with(&expected)), "{found:?}");
    }
}

#[test]
fn a_tie_that_cannot_decide_anything_is_no_mistake() {
    let mut outranked = spec(&["[ab]", "[bc]", "b"]);
    outranked.rules[2].priority = Some(3);
    let mut exclusive = spec(&["a", "a"]);
    exclusive.rules[0].followed_by = Some(text("b"));
    exclusive.rules[1].not_followed_by = Some(text("b"));
    for spec in [outranked, exclusive] {
        let found = problems(&spec, Strategy::Full);
        assert!(found.is_empty(), "{found:?}");
    }
}

#[test]
fn the_verbose_flag_reaches_a_subpattern_where_it_is_on() {
    let literal = |regex: &str| {
        let spec = with_subpattern(spec(&[regex]), "pair", "a b # or not");
        compiled(&with_subpattern(spec, "outer", "(?&pair)")).grammar.rules[0].priority() / 2
    };
    assert_eq!(["(?x)(?&pair)", "(?x:(?&outer))", "((?x))c(?x)(?&pair)"].map(literal), [2, 2, 3]);
    assert_eq!(["(?&pair)", "((?x))(?&outer)", "(?x)(?-x:(?&pair))"].map(literal), [12; 3]);
}
