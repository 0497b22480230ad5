//! Enums and rules under `cfg` and `cfg_attr`.

use crate::folder::{Folder, Run};

/// An enum whose `variants` each have a condition and a token.
fn rules(variants: &[(&str, &str)]) -> String {
    let line = |(index, (condition, token))| {
        format!("#[cfg({condition})] #[token({token:?})] V{index},\n")
    };
    format!(
        "#[derive(Lexer)] enum Token {{\n{}}}",
        variants.iter().copied().enumerate().map(line).collect::<String>()
    )
}

fn check(variants: &[(&str, &str)], options: &str) -> Run {
    Folder::with(rules(variants)).run(format!("check in.rs {options}").trim_end())
}

#[test]
fn rules_that_exclude_each_other_do_not_tie() {
    for (one, other) in [
        (r#"feature = "x""#, r#"not(feature = r"x")"#),
        ("all(a, b)", "any(not(a), not(b),)"),
        ("unix", "windows"),
        (r#"target_os = "linux""#, r#"target_os = "macos""#),
        (r#"target_os = "linux""#, r#"target_os = "custom""#),
        (r#"target_os = "linux""#, "not(unix)"),
        ("true", "false"),
    ] {
        assert_eq!(check(&[(one, "a"), (other, "a")], "").quiet(), "");
    }
    let run = Folder::with(rules(&[("x", "a"), ("not(x)", "a")])).run("generate in.rs");
    assert!(run.status == 1 && !run.err.contains("both match"), "{run:?}");
}

#[test]
fn a_mistake_in_any_version_is_shown_once_with_its_settings() {
    let variants = [("a", "x"), ("not(b)", "x"), ("windows", "y")];
    let run = check(&variants, "");
    run.fails_with("this is so with `a`, `not(b)`, `");
    assert_eq!(run.err.matches("both match").count(), 1);
    for options in ["--cfg b", "--cfg not(a)"] {
        assert_eq!(check(&variants, options).quiet(), "");
    }
    check(&[("windows", "")], "").fails_with("this is so with `windows`");

    let run = check(&[("true", ""), ("a", "x")], "");
    assert!(run.status == 1 && !run.err.contains("this is so"), "{run:?}");
}

#[test]
fn every_place_of_a_condition_counts() {
    let folder = Folder::with(
        r#"#[cfg(a)] mod inner {
            #[cfg_attr(b, derive(Lexer), lexer(modes(Main)))]
            #[cfg_attr(c, lexer(engine = lazy))]
            #[cfg_attr(not(c), lexer(engine = table))]
            enum Token {
                #[token("x", mode = Main)] Kept(#[cfg(c)] char, #[cfg(not(c))] String),
                #[cfg(not(a))] #[token("x")] NeverThere,
                #[cfg_attr(c, cfg_attr(not(b), token("x")))] NeverARule,
                #[cfg_attr(b, cfg(false))] #[token("x")] AlwaysOff,
            }
        }"#,
    );
    assert_eq!(folder.run("check in.rs").quiet(), "");
    assert!(folder.lex("x", "").out.starts_with("Kept"));
    assert!(folder.run("check in.rs --cfg not(a)").err.contains("this enum is not checked"));
    folder.lex("x", "--cfg not(a)").fails_with("there is no enum `inner::Token` with `not(a)`");
}

#[test]
fn many_conditions_are_checked_in_a_few_versions() {
    let names: Vec<String> = (0..40).map(|index| format!("f{index}")).collect();
    let mut variants: Vec<_> = names.iter().map(|name| (name.as_str(), name.as_str())).collect();
    let run = check(&variants, "");
    assert!(run.status == 0 && run.err.contains("every combination; 2 were checked"), "{run:?}");
    variants.push(("all(f1, not(f2))", "f39"));
    check(&variants, "").fails_with("`V39` and `V40` both match");
}

#[test]
fn one_version_of_an_enum_is_taken_and_named() {
    let folder = Folder::with(
        r#"#[cfg(unix)] #[derive(Lexer)] enum Token { #[token("/")] Unix }
        #[cfg(not(unix))] #[derive(Lexer)] enum Token { #[token("/")] Other }"#,
    );
    let (own, line) = if cfg!(unix) { ("Unix", 1) } else { ("Other", 2) };
    for options in ["", "--enum Token"] {
        let run = folder.lex("/", options);
        assert!(run.status == 0 && run.out.starts_with(own), "{run:?}");
        assert!(run.err.contains(&format!("taking the `Token` of line {line}")), "{run:?}");
    }
    for (setting, variant) in
        [("unix", "Unix"), ("not(unix)", "Other"), (r#"target_os="windows""#, "Other")]
    {
        for command in ["report", "dot"] {
            assert!(
                folder.run(&format!("{command} in.rs --cfg {setting}")).quiet().contains(variant)
            );
        }
    }
    folder.lex("/", "--cfg unix --cfg not(unix)").fails_with("exclude each other");
    assert_eq!(folder.lex("/", "--cfg feature=x").status, 2);
}

#[test]
fn a_setting_is_off_unless_it_is_given() {
    let folder = Folder::with(rules(&[(r#"feature = "x""#, "a"), (r#"not(feature = "x")"#, "a")]));
    let run = folder.lex("a", "");
    assert!(run.out.starts_with("V1") && run.err.contains(r#"`--cfg 'feature = "x"'`"#), "{run:?}");
    assert!(folder.lex("a", r#"--cfg feature="x""#).quiet().starts_with("V0"));

    let plain = rules(&[("true", "a")]);
    folder.write("in.rs", format!("#[cfg(a)] {plain} #[cfg(b)] {plain}"));
    folder.lex("a", "").fails_with("there is no enum `Token` with `not(a)`, `not(b)`");
    folder.lex("a", "--cfg a --cfg b").fails_with("there is more than one enum `Token`");
    assert!(folder.lex("a", "--cfg b").out.starts_with("V0"));
}
