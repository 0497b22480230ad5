use std::io::Read;
use std::process::Stdio;

use crate::WORDS;
use crate::folder::{Folder, Run};

#[test]
fn every_command_names_the_cause() {
    let deep = format!("const A: u8 = {}1{};", "(".repeat(100_000), ")".repeat(100_000));
    let hidden = format!("macro_rules! tokens {{ () => {{ {WORDS} }} }}");
    let cases: [(&[u8], &str); 8] = [
        (b"", "has no enum with `#[derive(Lexer)]`"),
        (b"enum Token { A B }", "does not parse as Rust: expected `,`"),
        (b"\n\nenum Token", "in.rs:3:11"),
        (b"enum Token {", "a bracket, quote or comment is not closed"),
        (b"//\n// \xE9", "is not UTF-8: line 2 has the byte 0xE9, at offset 6"),
        (b"\xFF\xFEa\0", "is not UTF-8: line 1 has the byte 0xFF, at offset 0"),
        (hidden.as_bytes(), "this enum is inside a macro"),
        (deep.as_bytes(), "nested more than 500 deep"),
    ];
    let folder = Folder::new();
    for arguments in
        ["generate in.rs", "check in.rs", "tokens in.rs -", "report in.rs", "dot in.rs"]
    {
        folder.run(&arguments.replace("in.rs", "none.rs")).fails_with("cannot read `none.rs`");
        for (source, cause) in cases {
            folder.write("in.rs", source);
            folder.run(arguments).fails_with(cause);
        }
    }
}

#[test]
fn a_file_is_not_generated_in_part() {
    let folder =
        Folder::with(format!("{WORDS} wrap! {{ #[derive(Clone, Lexer)] enum Other {{}} }}"));
    folder.run("generate in.rs").fails_with("inside a macro");
    assert!(folder.run("check in.rs").err.starts_with("warning: this enum is inside a macro"));
    folder.lex("let", "").quiet();
}

#[test]
fn control_characters_are_never_written() {
    const CONTROLS: &str = "\x1b[2J\x07\x08\x7f\u{9b}\u{85}\u{202E}\u{2066}";
    let folder = Folder::with(format!(
        "#[derive(Lexer)] #[lexer(skip(\"!{CONTROLS}\", call))] enum T {{ #[token(\"{CONTROLS}\")] A }}"
    ));
    folder.write(
        "wrong.rs",
        format!("#[derive(Lexer)] enum T {{ #[regex(\"{CONTROLS}(\")] A }} //\r"),
    );
    let input = format!("{CONTROLS}\x1b\u{9b}\r");
    let mut runs = vec![folder.lex(&input, ""), folder.lex(&input, "--json")];
    for arguments in [
        "report in.rs",
        "dot in.rs",
        "check wrong.rs",
        "check ?",
        "dot in.rs --enum ?",
        "?",
        "check --?",
    ] {
        runs.push(folder.run(&arguments.replace('?', CONTROLS)));
    }
    for Run { out, err, .. } in runs {
        let all = out + &err;
        let is_control = |c: char| c == '\r' || !"[2J".contains(c) && CONTROLS.contains(c);
        assert!(!all.is_empty() && !all.contains(is_control), "{all:?}");
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let folder = Folder::with(WORDS);
    folder.write("input", "let ".repeat(100_000));
    let mut command = folder.command("tokens in.rs input");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
}
