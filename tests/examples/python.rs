//! `tests/peers/languages` compares this lexer with CPython's.

use crate::run::{column, run};

#[test]
fn follows_the_layout() {
    let cases = [
        (
            "a\n b\n  c\nd",
            "Name Newline Indent Name Newline Indent Name Newline Dedent Dedent Name",
        ),
        ("a\n\tb\n        c\nd", "Name Newline Indent Name Newline Name Newline Dedent Name"),
        ("a\n\n  # b\n  \nc", "Name Newline Nl Comment Nl Nl Name"),
        ("(a\n  [b]\n)", "Op Name Nl Op Name Op Nl Op"),
        ("a \\\n  b", "Name Name"),
        ("'''a\n\\''''; rb'' '''b'''", "String Op String String"),
    ];
    for (text, kinds) in cases {
        let found = column(&run("python", text).output(), 1);
        assert_eq!(found, format!("{kinds} Newline EndMarker"), "{text}");
    }
}

#[test]
fn the_end_closes_every_block() {
    let listing = run("python", "a\n b\n  c\n").output();
    assert!(listing.ends_with("4:1\tDedent\t\n4:1\tDedent\t\n4:1\tEndMarker\t\n"), "{listing}");
}

#[test]
fn mistakes_have_a_place_and_a_cause() {
    let cases = [
        ("a\n    b\n  c", "3:3: this dedent matches no outer block"),
        ("a = '''b''", "1:5: unclosed string"),
        ("a = 'b\n'", "1:5: unclosed string"),
        ("a)", "1:2: this bracket closes nothing"),
        ("(a\n", "2:1: the file ends inside brackets"),
        ("a \u{a0}", r"1:3: unexpected character '\u{a0}'"),
    ];
    for (text, message) in cases {
        assert_eq!(run("python", text).error(), format!("FILE:{message}"));
    }
}
