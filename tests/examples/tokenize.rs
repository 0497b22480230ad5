use crate::run::{Outcome, Scratch, column, example, sample};

fn tokenize(rules: &str, text: &str) -> Outcome {
    let rules = Scratch::new(rules);
    let mut outcome = Scratch::new(text).pass_to(example("tokenize").arg(&rules.0));
    outcome.stderr = rules.rename(&outcome.stderr, "RULES");
    outcome
}

#[test]
fn lists_the_sample() {
    let expected = "\
2:1\tName\tstation
2:9\tAssign\t=
2:11\tString\t\"Col de l'Écureuil\"
3:1\tKeyword\tWHEN
3:6\tName\tlow
3:10\tCompare\t<=
3:13\tNumber\t-12.5
3:19\tKeyword\tthen
3:24\tName\tnotify
";
    let (rules, text) = (sample("sample.rules"), sample("sample.conf"));
    assert_eq!(tokenize(&rules, &text).output(), expected);
    let from_windows = format!("\u{feff}{}", rules.replace('\n', "\r\n"));
    assert_eq!(tokenize(&from_windows, &text).output(), expected);
}

#[test]
fn a_priority_settles_a_tie() {
    let rules = "skip = \\s\nregex Word = [a-z]+\nregex Hex = [a-f]+";
    let error = tokenize(rules, "").error();
    assert!(error.starts_with("RULES:3: ") && error.contains("line 2"), "{error}");
    let listing = tokenize(&rules.replace("Hex", "Hex priority 3"), "fed fog").output();
    assert_eq!(column(&listing, 1), "Hex Word");
}

#[test]
fn every_mistake_is_reported_at_its_line() {
    let rules =
        "# a\n\nregex A = (\x1B\ntoken = b\nskip loud = c\nregex D = d*\nskip priority = e\nf";
    let error = tokenize(rules, "").error();
    let places: Vec<_> = error.lines().filter_map(|line| line.strip_prefix("RULES:")).collect();
    let causes = ["unclosed group", "a kind", "found `loud`", "empty string", "a number", "`=`"];
    assert_eq!(places.len(), causes.len(), "{error}");
    for ((line, place), cause) in (3..).zip(places).zip(causes) {
        assert!(place.starts_with(&format!("{line}: ")) && place.contains(cause), "{place}");
    }
    assert!(!error.contains('\x1B'));
}

#[test]
fn a_rule_that_never_wins_is_a_warning() {
    let outcome = tokenize("regex A = [a-z\\n]\nregex B priority 1 = b", "b");
    assert!(outcome.stderr.starts_with("RULES:2: warning: "), "{outcome:?}");
    assert_eq!(outcome.output(), "1:1\tA\tb\n");
}

#[test]
fn a_file_without_rules_is_an_error() {
    assert_eq!(tokenize("# a\n", "b").error(), "RULES: the file has no rules");
}

#[test]
fn unmatched_text_is_an_error() {
    let error = tokenize("token A = a\nskip = \\s", "a\na\x07").error();
    assert_eq!(error, r"FILE:2:2: no rule matches `\u{7}`");
}
