//! The warnings for patterns that do something else than was meant.

use lexgen_automata::{Fuel, Lint, Pattern, Spec, Strategy, Subpattern, Written, compile};

use crate::spec;

fn said(spec: &Spec) -> Vec<(Option<Lint>, String)> {
    let (_, problems) = compile(spec, Strategy::Full, &|_, _| false, &Fuel::default());
    problems.into_iter().map(|problem| (problem.lint, problem.message)).collect()
}

#[track_caller]
fn assert_says(spec: &Spec, lint: Option<Lint>, words: &str) {
    let said = said(spec);
    assert!(
        matches!(&said[..], [(kind, message)] if *kind == lint && message.contains(words)),
        "no {words} in {said:?}"
    );
}

#[test]
fn habits_get_the_spelling_that_was_meant() {
    for (regex, meant) in [
        ("[0-9]{1,3}+", "write `{1,3}` alone"),
        ("ab?+", "write `?` alone"),
        ("[:alpha:]+", "`[[:alpha:]]`"),
        ("[^:digit:]", "`[^[:digit:]]`"),
        ("[_[:ALNUM:]]", "`[[:alnum:]]`"),
        ("[[:alpah:]]", "one of POSIX's"),
        ("[[:<:]]a", r"`\b{start}`"),
        ("[[=e=]]", "collating"),
        (r"\<[a-z]+", "write `<`"),
        (r"[a-z]\>", "write `>`"),
        (r"a[|&&]?", "operations on sets"),
        (r"(?x) [ \t]+", r"`\x20`"),
        (r"\((?:a|(?R))*\)", "no recursion"),
        ("<<EOF>>", "`#[end]`"),
    ] {
        assert_says(&spec(&[regex]), Some(Lint::ForeignSyntax), meant);
    }
}

#[test]
fn what_means_the_same_or_makes_sense_is_silent() {
    for regex in [
        "a++",
        "ab*+",
        "a{2,}+",
        "(?:a{1,3})+",
        "ab+?c",
        "[[:alpha:]]",
        "[::]",
        "[:a-z:]",
        "[:xyzw:]",
        r"[\[:alpha:\]]",
        r"\b{start}a",
        "<a>",
        "[a-z&&[^x]]",
        r"[ \t]",
        r"(?x)[ a-z 0-9 ]",
        "(?R).",
        "^a$",
        "[[.]]",
        "[..]",
    ] {
        assert_eq!(said(&spec(&[regex])), [], "{regex}");
    }
}

#[test]
fn contexts_and_subpatterns_are_looked_at_too() {
    let mut grammar = spec(&["a"]);
    grammar.rules[0].followed_by = Some(Written::Str("[:alpha:]".into()));
    assert_says(&grammar, Some(Lint::ForeignSyntax), "in the `followed_by`");
    let mut grammar = spec(&["(?&x)(?&x)"]);
    grammar
        .subpatterns
        .push(Subpattern { name: "x".into(), regex: Written::Str("[:alpha:]".into()) });
    assert_says(&grammar, Some(Lint::ForeignSyntax), "in the subpattern `x`");
}

#[test]
fn a_subpattern_in_braces_gets_its_spelling() {
    for (regex, words) in
        [("{L}+", "`(?&L)`"), (r"\p{L}a{L}", "`(?&L)`"), ("a{M}", r"`\{`"), (r"\p{L}{", r"`\{`")]
    {
        let mut grammar = spec(&[regex]);
        grammar.subpatterns.push(Subpattern { name: "L".into(), regex: Written::Str("l".into()) });
        assert_says(&grammar, None, words);
    }
}

#[test]
fn only_a_token_that_is_plainly_a_pattern_is_flagged() {
    let token = |text: &str| {
        let mut grammar = spec(&["a"]);
        grammar.rules[0].pattern = Pattern::Token(Written::Str(text.into()));
        grammar
    };
    for text in ["[0-9]+", "0x[a-f]", r"[ \t]+", r"\d+", r"\p{L}*", "true|false"] {
        assert_says(&token(text), Some(Lint::PatternInToken), "write `regex`");
    }
    for text in [
        ".*",
        "[]",
        "[]*",
        "[*]",
        r"\n",
        r"\d",
        "||",
        "|>",
        "a|b",
        "[--]",
        "<![CDATA[",
        "]]>",
        "[..]",
        "(*",
        "+",
    ] {
        assert_eq!(said(&token(text)), [], "{text}");
    }
}

#[test]
fn a_context_is_outrun_only_if_it_always_is() {
    let with = |context: &str, other: &str| {
        let mut grammar = spec(&["[0-9]+", other]);
        grammar.rules[0].followed_by = Some(Written::Str(context.into()));
        grammar
    };
    for (context, other) in
        [(r"\.\.", r"[0-9]+\.[0-9]*"), ("x+y", "[0-9]+x*y"), ("a|b", "[0-9]+[ab]")]
    {
        assert_says(&with(context, other), Some(Lint::Shadowed), "adds no length");
    }
    for (context, other) in [
        (r"\.\.", r"[0-9]+\.[0-9]+"),
        ("a|b", "[0-9]+a"),
        ("a", "[0-8]+a"),
        ("a|$", "[0-9]+a"),
        ("a", r"[0-9]+a\b"),
    ] {
        assert_eq!(said(&with(context, other)), [], "{context} beside {other}");
    }
}
