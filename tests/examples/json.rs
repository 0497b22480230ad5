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
    let value = "`{`, `[`, `null`, a boolean, a number or a string";
    let cases = [
        ("", &*format!("1:1: expected {value}, found the end of the file")),
        ("[1,\n 2", "2:3: expected `]` or `,`, found the end of the file"),
        ("[1,]", &format!("1:4: expected {value}, found `]`")),
        ("[1}", "1:3: expected `]` or `,`, found `}`"),
        (r#"{"é" 1}"#, "1:6: expected `:`, found `1`"),
        (r#"{"a":1,}"#, "1:8: expected a string, found `}`"),
        ("{1}", "1:2: expected `}` or a string, found `1`"),
        ("{a:1}", "1:2: invalid token `a`: strings take double quotes"),
        ("1 2", "1:3: expected the end of the file, found `2`"),
        ("[01]", "1:2: invalid token `01`: JSON has no such number"),
        ("1.", "1:1: invalid token `1.`: JSON has no such number"),
        ("+1", "1:1: invalid token `+1`: JSON has no such number"),
        ("nulls", "1:1: invalid token `nulls`: strings take double quotes"),
        ("// a\n1", "1:1: invalid token `/`: JSON has no comments"),
        ("\u{a0}1", r"1:1: unexpected character `\u{a0}`"),
        ("'a'", "1:1: invalid token `'`: strings take double quotes"),
        ("[\"a\n\"]", r#"1:2: a string is unfinished: expected `"`, found `\n` at 1:4"#),
        ("\"a\tb\"", r"1:3: invalid `\t`: a control character must be escaped"),
        (r#""a\x""#, r"1:3: invalid `\x`: there is no such escape"),
        (r#""\u12""#, r"1:2: invalid `\u`: there is no such escape"),
        (r#""\ud83d\u0041""#, r"1:2: invalid `\ud83d\u0041`: a surrogate needs its pair"),
        (r#""\udd27""#, r"1:2: invalid `\udd27`: a surrogate needs its pair"),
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
