use crate::run::run;

fn counts(text: &str) -> String {
    run("c", text).output().lines().map(str::trim).collect::<Vec<_>>().join(", ")
}

#[test]
fn counts_each_kind() {
    let cases = [
        ("int integer _Bool größe", "2 Keyword, 2 Identifier, 4 in all"),
        ("0 0x1Fu 10UL 1. .5f 1e-3 0x1.8p1", "3 Integer, 4 Float, 7 in all"),
        ("L'\\'' u8\"a\\\"\\\nb\"", "1 Character, 1 String, 2 in all"),
        ("<<= ... -> +++ ##", "6 Punctuator, 6 in all"),
        ("/* a */ b /* c **/ // d \\\n e", "1 Identifier, 3 Comment, 4 in all"),
        ("#include <a.h>\n#define s(x) #x", "3 Identifier, 3 Punctuator, 2 Directive, 8 in all"),
        ("a;\n\n  #  if b\n\t#endif", "2 Identifier, 1 Punctuator, 2 Directive, 5 in all"),
        ("#error don't", "2 Identifier, 1 Directive, 1 Other, 4 in all"),
    ];
    for (text, expected) in cases {
        assert_eq!(counts(text), expected, "{text}");
    }
}

#[test]
fn an_unclosed_comment_is_an_error() {
    assert_eq!(run("c", "a;\n  /* b").error(), "FILE:2:3: unclosed comment");
}
