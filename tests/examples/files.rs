//! What every example that reads a file must put up with.

use std::io;
use std::process::Command;

use crate::run::{Outcome, Scratch, column, example, run, sample};

/// Each example, lacking its last argument, and a text that it accepts.
fn readers() -> [(impl Fn() -> Command, String); 6] {
    let texts = [
        ("json", sample("sample.json")),
        ("c", sample("sample.c")),
        ("python", sample("sample.py")),
        ("rust", "/* é\n🔧 */\nfn main() {} // end\n".to_owned()),
        ("search", sample("sample.log")),
        ("tokenize", sample("sample.conf")),
    ];
    texts.map(|(name, text)| {
        let command = move || {
            let mut command = example(name);
            command.args((name == "tokenize").then_some("examples/data/sample.rules"));
            command
        };
        (command, text)
    })
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    for (command, text) in readers() {
        let output = |text: String| Scratch::new(text).pass_to(&mut command()).output();
        let (clean, crlf) = (output(text.clone()), text.replace('\n', "\r\n"));
        for saved in
            [format!("\u{feff}{text}"), format!("\u{feff}{crlf}"), crlf, text.replace('\n', "\r")]
        {
            assert_eq!(output(saved), clean, "{:?}", command());
        }
        // Python's last tokens have no text, and stand wherever the file ends.
        let kinds = |listing: &str| -> Vec<String> {
            let is_last = |line: &&str| line.ends_with('\t') || line.ends_with("\t\\n");
            let kind = |line: &str| if is_last(&line) { column(line, 1) } else { line.to_owned() };
            listing.lines().map(kind).collect()
        };
        assert_eq!(kinds(&output(text.trim_end().into())), kinds(&clean), "{:?}", command());
    }
}

#[test]
fn other_encodings_are_refused() {
    for bytes in [&b"[\n\"caf\xE9\"]"[..], b"\xFF\xFE1\0"] {
        let error = run("json", bytes).error();
        assert!(error.starts_with("FILE: ") && error.contains("UTF-8"), "{error}");
    }
}

#[test]
fn a_missing_file_is_named() {
    for (command, _) in readers() {
        let error = Outcome::of(command().arg("no\x1Bfile")).error();
        assert!(error.starts_with(r"no\u{1b}file: "), "{error}");
    }
}

#[test]
fn a_missing_argument_shows_the_usage() {
    for (command, _) in readers() {
        let Outcome { code, stderr, .. } = Outcome::of(&mut command());
        assert!(code == Some(2) && stderr.starts_with("usage: "), "{code:?}: {stderr}");
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for (command, text) in readers() {
        let (_, writer) = io::pipe().unwrap();
        let Outcome { code, stderr, .. } = Scratch::new(text).pass_to(command().stdout(writer));
        assert_eq!((code, stderr.as_str()), (Some(0), ""));
    }
}

#[test]
fn control_characters_are_printed_as_escapes() {
    let string = "\"\x1B[2J\u{9b}\u{202e}é\"";
    let escaped = r#""\u{1b}[2J\u{9b}\u{202e}é""#;
    assert_eq!(run("rust", string).output(), format!("1:1\tStr\t{escaped}\n"));
    assert!(run("python", string).output().starts_with(&format!("1:1\tString\t{escaped}\n")));
    assert_eq!(run("json", "\x1B").error(), r"FILE:1:1: unexpected character `\u{1b}`");
    assert!(run("json", "1 \"\u{9b}\"").error().ends_with(r#"found `"\u{9b}"`"#));
}
