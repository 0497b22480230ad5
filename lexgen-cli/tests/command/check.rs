use crate::WORDS;
use crate::folder::{Folder, Run};

const TIE: &str = r#"#[derive(Lexer)]
enum Token {
    #[regex("é|b")] A,
    /* é */ #[regex("[b-c]")] B,
}"#;

#[test]
fn an_error_has_its_place_and_its_source() {
    let run = Folder::with(TIE.replace('\n', "\r\n")).run("check in.rs");
    run.fails_with("in.rs:3:13\n");
    run.fails_with("in.rs:4:21\n  |\n4 |     /* é */ #[regex(\"[b-c]\")] B,\n  |                     ^^^^^^^\n");
    run.fails_with("= help: ");
}

#[test]
fn a_warning_is_no_failure_and_stays_out_of_generated_code() {
    let folder = Folder::with(WORDS.replace(r#""let""#, r#""let", priority = 0"#));
    for arguments in ["check in.rs", "generate in.rs"] {
        let run = folder.run(arguments);
        assert!(
            run.status == 0 && run.err.starts_with("warning: ") && run.err.contains("in.rs:6:13"),
            "{run:?}"
        );
        assert!(!run.out.contains("deprecated(note"));
    }
}

#[test]
fn every_file_and_enum_is_checked() {
    let folder = Folder::with(WORDS);
    assert_eq!(folder.run("check in.rs").quiet(), "");
    folder.write(
        "wrong.rs",
        "#[derive(Lexer)] struct S;\n#[derive(Logos)] enum T { #[token(\"a\")] A(&'static str) }",
    );
    let run = folder.run("check none.rs wrong.rs in.rs");
    for words in [
        "cannot read `none.rs`",
        "cannot be derived for a struct",
        "lives only as long as the input",
    ] {
        run.fails_with(words);
    }
}

#[test]
fn an_enum_is_picked_by_the_end_of_its_path() {
    let named = |variant: &str| WORDS.replace("Word", variant);
    let (top, a, b) = (named("Top"), named("InA"), named("InB").replace("Token", "Other"));
    let folder = Folder::with(format!("{top} mod a {{ {a} fn b() {{ {b} }} }}"));
    folder.run("dot in.rs").fails_with("several token enums: `Token`, `a::Token`, `a::b::Other`");
    folder.run("report in.rs --enum oken").fails_with("no token enum `oken`");
    for (name, variant) in
        [("Token", "Top"), ("a::Token", "InA"), ("Other", "InB"), ("b::Other", "InB")]
    {
        assert!(folder.lex("x", &format!("--enum {name}")).quiet().starts_with(variant));
    }
}

#[test]
fn the_report_and_the_graph_are_shown() {
    let folder = Folder::with(WORDS);
    assert!(folder.run("report in.rs").quiet().starts_with("Lexer for Token, over characters\n"));
    assert!(folder.run("dot in.rs").quiet().starts_with("digraph \"Token\" {\n"));
    folder.write("in.rs", WORDS.replace("skip", "engine = lazy, skip"));
    folder.run("dot in.rs").fails_with("has no automaton to draw");
}

#[test]
fn colour_can_be_forced_and_refused() {
    let folder = Folder::with(TIE);
    let has_colour = |variables: &[&str]| {
        let variables = variables.iter().map(|name| (name, "1"));
        Run::of(folder.command("check in.rs").envs(variables)).err.contains('\x1b')
    };
    let settings: [&[&str]; 3] = [&[], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]];
    assert_eq!(settings.map(has_colour), [false, true, false]);
}

#[test]
fn a_place_is_right_after_an_interpreter_and_on_a_long_line() {
    Folder::with(format!("#!/bin/é\n{TIE}")).run("check in.rs").fails_with("in.rs:5:21\n  |\n5 | ");
    let long = TIE.replace("/* é */", &format!("/*{}*/", "é".repeat(5_003)));
    let run = Folder::with(long).run("check in.rs");
    run.fails_with("in.rs:4:5021\n");
    run.fails_with("é*/ #[regex(\"[b-c]\")] B,\n");
}

#[test]
fn a_mark_or_a_line_end_changes_no_message() {
    for source in [TIE, "enum Token", "enum Token {"] {
        let clean = Folder::with(format!("{source}\n")).run("check in.rs");
        let saved =
            Folder::with(format!("\u{FEFF}{}", source.replace('\n', "\r\n"))).run("check in.rs");
        assert_eq!((saved.status, saved.err), (1, clean.err));
    }
}
