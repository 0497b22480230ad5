use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::process::Stdio;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::run::{Outcome, Scratch, example};

fn filter(input: impl AsRef<[u8]>) -> Outcome {
    let input = Scratch::new(input);
    Outcome::of(example("filter").stdin(File::open(&input.0).unwrap()))
}

#[test]
fn masks_addresses_across_many_reads() {
    let input = "to é.b+c@example.org.\tfrom 192.0.2.1:80, v1.2.3\r\n".repeat(10_000);
    let expected = "to <email>.\tfrom <address>:80, v1.2.3\r\n".repeat(10_000);
    assert!(filter(input).output() == expected);
}

#[test]
fn escapes_control_characters() {
    assert_eq!(filter("\u{feff}a\x1B[2J\r\u{202e}").output(), r"a\u{1b}[2J\r\u{202e}");
}

#[test]
fn a_colour_code_hides_no_address() {
    assert_eq!(filter("\x1B[1;32m192.0.2.1\x1B[0m").output(), r"\u{1b}[1;32m<address>\u{1b}[0m");
}

#[test]
fn refuses_other_encodings() {
    let advice = "convert the input to UTF-8";
    assert_eq!(
        filter(b"a\nb\xE9 ").error(),
        format!("stdin:2:2: invalid UTF-8 at byte 3; {advice}")
    );
    assert_eq!(filter(b"a\0b\0").error(), format!("stdin:1:2: a NUL at byte 1; {advice}"));
}

#[test]
fn answers_each_line_while_the_input_is_open() {
    let mut child = example("filter").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, answers) = mpsc::channel();
    thread::spawn(move || BufReader::new(output).lines().try_for_each(|line| sender.send(line)));
    for (question, answer) in [("192.0.2.1", "<address>"), ("a@example.org b", "<email> b")] {
        writeln!(input, "{question}").unwrap();
        assert_eq!(answers.recv_timeout(Duration::from_secs(30)).unwrap().unwrap(), answer);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let (_, writer) = io::pipe().unwrap();
    let input = File::open("examples/data/sample.log").unwrap();
    let Outcome { code, stderr, .. } = Outcome::of(example("filter").stdin(input).stdout(writer));
    assert_eq!((code, stderr.as_str()), (Some(0), ""));
}
