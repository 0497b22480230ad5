//! `tests/peers/languages` compares this lexer with the compiler's.

use crate::run::{column, run};

#[test]
fn cuts_the_hard_cases() {
    let cases = [
        ("1..2", "Int Punct('.') Punct('.') Int"),
        ("1.max 1. 1e3 0x1e3", "Int Punct('.') Ident Float Float Int"),
        (r"'a 'a' '\'' b'a'", "Lifetime Char Char Byte"),
        (r###"r##"a"#b"## r#fn br"\""###, "RawStr RawIdent RawByteStr"),
        ("/* /* */ */ a /** b */", "BlockComment(Plain) Ident BlockComment(OuterDoc)"),
        ("/// a\n//// b\n//! c", "LineComment(OuterDoc) LineComment(Plain) LineComment(InnerDoc)"),
        ("#!/bin/sh\n#!a", "Shebang Punct('#') Punct('!') Ident"),
    ];
    for (text, kinds) in cases {
        assert_eq!(column(&run("rust", text).output(), 1), kinds, "{text}");
    }
}

#[test]
fn mistakes_have_a_place_and_a_cause() {
    let cases = [
        ("a /* /* */", "1:3: unclosed comment"),
        ("\nr#\"a\"", "2:1: unclosed raw string"),
        ("é `", "1:3: unexpected character or unclosed quote ```"),
    ];
    for (text, message) in cases {
        assert_eq!(run("rust", text).error(), format!("FILE:{message}"));
    }
}
