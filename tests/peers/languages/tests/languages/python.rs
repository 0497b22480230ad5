//! The `python` example against CPython 3.11's `tokenize`, on its standard library.

use std::process::Command;
use std::{env, fs, thread};

use crate::python_example::token::Token;
use crate::tally::{Spanned, Tally};

#[test]
fn standard_library() {
    let (mut tally, mut omitted) = (Tally::default(), 0);
    for line in references().iter().flat_map(|output| output.lines()) {
        match line.split('\t').collect::<Vec<_>>()[..] {
            [path, "tokens", tokens] => {
                let text = fs::read_to_string(path).unwrap();
                let ours = Token::lexer(&text).spanned().map(|(token, span)| (token.ok(), span));
                tally.compare(path, &text, &ours.collect::<Vec<_>>(), &parse(tokens));
            }
            [path, "omitted", reason] => {
                println!("left out {path}: {reason}");
                omitted += 1;
            }
            _ => panic!("unexpected output from reference.py: {line:.200}"),
        }
    }
    println!("Python: left out {omitted} files");
    // Some distributions ship the library without its tests, which are over half of it.
    tally.check("Python", 500, 1_000_000);
    assert!(omitted <= 20, "too many files were left out");
}

/// `tokenize` is slow, so each core takes a share of the files.
fn references() -> Vec<String> {
    let shares = thread::available_parallelism().map_or(1, usize::from);
    let workers: Vec<_> =
        (0..shares).map(|share| thread::spawn(move || reference(share, shares))).collect();
    workers.into_iter().map(|worker| worker.join().expect("no reference tokens")).collect()
}

fn reference(share: usize, shares: usize) -> String {
    let python = env::var_os("PYTHON").unwrap_or_else(|| "python3".into());
    let output = Command::new(&python)
        .arg("-I")
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/languages/reference.py"))
        .args([share.to_string(), shares.to_string()])
        .output()
        .unwrap_or_else(|error| {
            panic!("cannot run {python:?} ({error}): set PYTHON to CPython 3.11")
        });
    assert!(output.status.success(), "{python:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn parse(tokens: &str) -> Vec<Spanned<Option<Token>>> {
    let words: Vec<_> = tokens.split(' ').collect();
    let offset = |word: &str| word.parse().unwrap();
    words.chunks(3).map(|token| (kind(token[0]), offset(token[1])..offset(token[2]))).collect()
}

fn kind(name: &str) -> Option<Token> {
    Some(match name {
        "NAME" => Token::Name,
        "NUMBER" => Token::Number,
        "STRING" => Token::String,
        "OP" => Token::Op,
        "COMMENT" => Token::Comment,
        "NEWLINE" => Token::Newline,
        "NL" => Token::Nl,
        "INDENT" => Token::Indent,
        "DEDENT" => Token::Dedent,
        "ENDMARKER" => Token::EndMarker,
        "ERRORTOKEN" => return None,
        _ => panic!("unknown token type {name}"),
    })
}
