//! Warnings of patterns that do not match what was meant. The derive and the command get the same ones.

use lexgen_runtime::dynamic::{Builder, Engine, Grammar};

fn with(patterns: &[&str]) -> Builder<usize> {
    let usual =
        Grammar::builder().skip(r"\s+").regex("[a-z]+", 0).priority(1).token("/", 1).priority(1);
    patterns
        .iter()
        .zip(2..)
        .fold(usual, |all, (pattern, kind)| all.regex(*pattern, kind).name("It"))
}

fn warnings(builder: Builder<usize>) -> Vec<String> {
    builder.build().unwrap().warnings().iter().map(ToString::to_string).collect()
}

/// A pattern, the name of its warning, and the input that the message shows.
const MISTAKES: &[(&str, &str, &str)] = &[
    (r"/\*([^*]|\*[^/])*\*/", "missed_closer", "/* a **/ b /* c */"),
    (r"/\*(.|\n)*\*/", "missed_closer", "/* a */ b /* c */"),
    (r"/\*([^/]|[^*]/)*\*/", "missed_closer", "/* a *// b /* c */"),
    ("<!--.*-->", "missed_closer", "<!-- a --> b <!-- c -->"),
    ("=begin(?s:.)*=end", "missed_closer", "=begin a =end b =begin c =end"),
    (r#""([^"]|\\")*""#, "missed_closer", r#""a\\" b "c""#),
    (r#""[^"]*"|'.+'"#, "missed_closer", "'a' b 'c'"),
    ("«.*»", "missed_closer", "«a» b «c»"),
    (r"/\*[^*]*\*/", "strict_comment", "/* a * b */"),
    (r"\(\*([^*]|\*+[^*)])*\*\)", "strict_comment", "(* a **)"),
    ("//[^/].*", "empty_comment", "//\nb\n"),
    (r"#.*\r?\n", "last_line", "# a"),
    ("_[A-z]+", "stray_range", "_a["),
    ("0x[0-9A-f]", "stray_range", "0x["),
    ("![a-z.-_]", "stray_range", "!["),
    ("[*+-/]=", "stray_range", ",="),
    ("[0-9]+.[0-9]+", "bare_dot", "1,1"),
    (r"-?\d+(.\d+)?", "bare_dot", "1,1"),
    (r"[0-9]+\\.[0-9]+", "doubled_backslash", "1.1"),
];

#[test]
fn each_mistake_has_a_name_and_an_input_on_every_engine() {
    for &(pattern, name, input) in MISTAKES {
        for engine in [Engine::Dfa, Engine::Lazy] {
            let found = warnings(with(&[pattern]).engine(engine));
            let is_right = |one: &String| {
                one.contains(&format!("`allow({name})`"))
                    && one.contains(&format!("of {input:?}, "))
            };
            assert!(found.len() == 1 && is_right(&found[0]), "{pattern}: {found:?}");
        }
    }
}

#[test]
fn a_suggested_pattern_has_no_warning_and_reads_the_input_otherwise() {
    for &(pattern, _, input) in
        MISTAKES.iter().filter(|case| case.1.ends_with("closer") || case.1.ends_with("comment"))
    {
        let warning = warnings(with(&[pattern])).remove(0);
        let mended = warning
            .split_once("help: write ")
            .unwrap()
            .1
            .split_once('`')
            .unwrap()
            .1
            .split_once("`;")
            .unwrap()
            .0;
        let [before, after] = [pattern, mended].map(|it| with(&[it]).build().unwrap());
        assert!(after.warnings().is_empty(), "{mended}");
        let [before, after] =
            [before, after].map(|grammar| grammar.lexer(input).spanned().next().unwrap());
        assert!(after.0 == Ok(2) && after.1 != before.1, "{mended}");
    }
}

#[test]
fn a_suggestion_keeps_what_the_pattern_had_or_says_that_it_is_a_part() {
    assert!(warnings(with(&["'(''|.)*'"]))[0].contains(r"write `'([^'\r\n]|'')*'`"));
    let both = warnings(with(&[r#"L?".*"|'.*'"#]));
    assert!(both.len() == 2 && both.iter().all(|one| one.contains("write this part")), "{both:?}");
    let bytes = Grammar::byte_builder().regex(r"/\*(?s-u:.)*\*/", 0).build().unwrap();
    assert!(bytes.warnings()[0].to_string().contains(r"write `(?-u)/\*(?s:.)*?\*/`"));
}

#[test]
fn the_message_has_the_tokens_of_the_whole_grammar() {
    let found = warnings(with(&[r"/\*(?s:.)*?\*/", r"/\*\*(?s:.)*?\*/"]));
    assert!(
        found.len() == 1
            && found[0].contains(r#"of "/**/ b /* c */", `It` takes "/**/ b /* c */""#),
        "{found:?}"
    );
    let found = warnings(with(&[r"//[^\n]*\n"]));
    assert!(found[0].contains(r#"takes "/", rule 1 (`[a-z]+`) takes "a""#), "{found:?}");
    // Here another rule makes up for the mistake.
    assert!(warnings(with(&[r"//[^\n]*\n", r"//[^\n]*"])).is_empty());
}

#[test]
fn blanks_need_a_carriage_return_in_each_mode() {
    let found = |blanks: &str| warnings(Grammar::builder().skip(blanks).regex("[a-z]+", 0));
    assert!(found(r"[ \t\n]+")[0].contains("`allow(carriage_return)`"));
    for blanks in [r"\s+", r" |\r?\n", " +"] {
        assert!(found(blanks).is_empty(), "{blanks}");
    }
    let in_mode = Grammar::builder()
        .modes(["A", "B"])
        .skip(r"\s")
        .token("(", 0)
        .push("B")
        .token("\n", 1)
        .mode("B");
    assert_eq!(warnings(in_mode).len(), 1);
}

#[test]
fn correct_patterns_that_look_alike_get_none() {
    for pattern in [
        r"/\*[^*]*\*+([^/*][^*]*\*+)*/",
        r"/\*(?s:.)*?\*/",
        r"\{-(\{-(?s:.)*?-\}|(?s:.))*?-\}",
        r"<!--([^-]|-[^-])*-->",
        r"\[\[[^\]]*\]\]",
        r"\(([^()]|\([^()]*\))*\)",
        r"'{3}('?'?[^'])*'{3}'?'?",
        "'([^']|'')*'",
        r#""([^"\\]|\\.)*""#,
        r#""[^"\n]*\n"#,
        r#"("[^"]*" *)+"#,
        r"#include.*\.h",
        r"#.*(\n|\z)",
        "%[0-9]*.",
        r"\\[0-9]|\\.",
        "#[0-9]+.*",
        "![!-/:-@*-/]",
        r"![\x41-\x7a]",
        r"![+\-/]",
        "![+-/,]",
    ] {
        assert_eq!(warnings(with(&[pattern])), [""; 0], "{pattern}");
    }
}

#[test]
fn one_build_shows_every_tie() {
    let rules = Grammar::builder().regex("[ab]", 0).regex("[yz]", 1).regex("[a-z]+", 2);
    let message = rules.build().unwrap_err().to_string();
    assert!(message.contains(r#"match "a""#) && message.contains(r#"match "y""#), "{message}");
}

#[test]
fn letters_may_be_listed_as_alternatives() {
    let letters = (0..800).map(|at| {
        format!(
            r"[\u{{{:x}}}-\u{{{:x}}}]|\u{{{:x}}}",
            0x100 + 8 * at,
            0x102 + 8 * at,
            0x104 + 8 * at
        )
    });
    let rules =
        Grammar::builder().subpattern("letter", letters.take(400).collect::<Vec<_>>().join("|"));
    let grammar =
        rules.regex("(?&letter)+", 0).regex("(?&letter)+:", 1).engine(Engine::Dfa).build().unwrap();
    assert!(grammar.lexer("\u{100}\u{104}:\u{10A}\u{103}").map(Result::ok).eq([
        Some(1),
        Some(0),
        None
    ]));
}

#[test]
fn an_octal_escape_is_not_called_a_backreference() {
    let message =
        |pattern: &str| Grammar::builder().regex(pattern, 0).build().unwrap_err().to_string();
    assert!(message(r"[\200-\377]").contains(r"`\x80`") && message(r"a\0").contains(r"`\x00`"));
    assert!(message(r"(a)\1").contains("backreference"));
}
