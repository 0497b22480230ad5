//! What every example that reads a file must put up with.

use std::io;
use std::process::Command;

use crate::run::{Outcome, Scratch, example, run, sample};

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

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    for (command, text) in readers() {
        let clean = Scratch::new(&text).pass_to(&mut command()).output();
        let marked = format!("\u{feff}{text}");
        let forms = [
            ("mark", marked.clone().into_bytes()),
            ("CRLF", text.replace('\n', "\r\n").into_bytes()),
            ("CR", text.replace('\n', "\r").into_bytes()),
            ("no last newline", text.trim_end().into()),
            ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
            ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
            ("unmarked UTF-16LE", utf16(&text, u16::to_le_bytes)),
            ("unmarked UTF-16BE", utf16(&text, u16::to_be_bytes)),
        ];
        for (form, bytes) in forms {
            let output = Scratch::new(bytes).pass_to(&mut command()).output();
            assert_eq!(output, clean, "{form}: {:?}", command());
        }
    }
}

#[test]
fn other_encodings_are_refused_with_cause_and_offset() {
    let unmarked = "binary data, or UTF-16 or UTF-32 with no byte-order mark";
    let cases: [(&[u8], &str); 6] = [
        (b"[\n\"caf\xE9\"]", "invalid UTF-8 at byte 6 (0xE9, on line 2)"),
        (b"\xFF\xFE\0\x001\0\0\0", "a UTF-32 byte-order mark at byte 0"),
        (b"\xFF\xFE1\0\0\xD81\0", "invalid UTF-16 at byte 4"),
        (b"\xFE\xFF\x001\0", "invalid UTF-16 at byte 4"),
        (b"1\0\0\x002\0\0\0", &format!("a NUL at byte 1: {unmarked}")),
        (&utf16("снег идёт", u16::to_le_bytes), &format!("a NUL at byte 9: {unmarked}")),
    ];
    for (bytes, cause) in cases {
        assert_eq!(run("json", bytes).error(), format!("FILE: {cause}; save the file as UTF-8"));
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
