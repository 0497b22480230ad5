use crate::run::{run, sample};

#[test]
fn summarises_the_sample() {
    let expected = "\
objects:  3 (members: 14)
arrays:   2 (elements: 2)
strings:  4 (characters: 73)
numbers:  4 (sum: 2154.25)
booleans: 3 (true: 2)
nulls:    1
depth:    3
";
    assert_eq!(run("json", sample("sample.json")).output(), expected);
}

#[test]
fn mistakes_have_a_place_and_a_cause() {
    let cases = [
        ("", "1:1: expected a value, found the end of the file"),
        ("[1,\n 2", "2:3: expected `,` or `]`, found the end of the file"),
        ("[1,]", "1:4: expected a value, found `]`"),
        ("[1}", "1:3: expected `,` or `]`, found `}`"),
        (r#"{"é" 1}"#, "1:6: expected `:`, found `1`"),
        (r#"{"a":1,}"#, "1:8: expected a key, found `}`"),
        ("{a:1}", "1:2: unquoted word `a`"),
        ("1 2", "1:3: expected the end of the file, found `2`"),
        ("[01]", "1:2: invalid number `01`"),
        ("1.", "1:1: invalid number `1.`"),
        ("+1", "1:1: invalid number `+1`"),
        ("NaN", "1:1: unquoted word `NaN`"),
        ("nulls", "1:1: unquoted word `nulls`"),
        ("// a\n1", "1:1: unexpected `/`: JSON has no comments"),
        ("\u{a0}1", r"1:1: unexpected character `\u{a0}`"),
        ("'a'", "1:1: unexpected `'`: strings take double quotes"),
        ("[\"a\n\"]", "1:2: this string is not closed on its line"),
        ("\"a\tb\"", "1:3: unescaped control character in a string"),
        (r#""a\x""#, "1:3: invalid escape in a string"),
        (r#""\u12""#, "1:2: invalid escape in a string"),
        (r#""\ud83d\u0041""#, "1:2: unpaired surrogate in a string"),
        (r#""\udd27""#, "1:2: unpaired surrogate in a string"),
    ];
    for (text, message) in cases {
        assert_eq!(run("json", text).error(), format!("FILE:{message}"), "{text}");
    }
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    assert!(run("json", nested(128)).output().ends_with("depth:    128\n"));
    for depth in [129, 1_000_000] {
        let error = run("json", nested(depth)).error();
        assert_eq!(error, "FILE:1:129: nesting is deeper than the limit of 128");
    }
    let siblings = format!("[{}[]]", "{},".repeat(200));
    assert!(run("json", siblings).output().ends_with("depth:    2\n"));
}
