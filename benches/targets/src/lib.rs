//! What `other-targets` runs under Node. The host writes a job into the buffer, and then runs it.

use std::sync::Mutex;

mod lexgen {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

/// A line with a generator and a grammar, and then the input.
static BUFFER: Mutex<Vec<u8>> = Mutex::new(Vec::new());
static JOB: Mutex<Option<(consumer::Fold, String)>> = Mutex::new(None);

pub fn fold(generator: &str, grammar: &str) -> Option<consumer::Fold> {
    match generator {
        "lexgen" => lexgen::fold(grammar),
        "logos" => targets_on_logos::fold(grammar),
        _ => None,
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn buffer(len: usize) -> *mut u8 {
    let mut buffer = BUFFER.lock().expect("no panic");
    *buffer = vec![0; len];
    buffer.as_mut_ptr()
}

#[unsafe(no_mangle)]
pub extern "C" fn prepare() {
    let buffer = BUFFER.lock().expect("no panic");
    let (line, input) = str::from_utf8(&buffer).expect("UTF-8").split_once('\n').expect("a line");
    let (generator, grammar) = line.split_once(' ').expect("two words");
    *JOB.lock().expect("no panic") =
        Some((fold(generator, grammar).expect("a lexer"), input.into()));
}

/// Lexes the input, and gives the hash of its tokens.
#[unsafe(no_mangle)]
pub extern "C" fn run() -> u64 {
    JOB.lock().expect("no panic").as_ref().map_or(0, |(fold, input)| fold(input).hash)
}
