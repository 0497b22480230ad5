//! `from_reader` against the same lexer on a slice.

use std::io::{self, Read};

use consumer::{Digest, Fold};
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::Race;
use lexgen_benches::report;
use lexgen_benches::workload::{TUNED, chosen};

use crate::lexgen;

const READ_SIZE: usize = 64 * 1024;

pub fn compare(arguments: &Arguments) {
    let races = chosen(arguments, TUNED).map(|workload| {
        let text = workload.text();
        let stream = streaming_fold(workload.grammar);
        let slice = lexgen::fold(workload.grammar).expect("a known grammar");
        Race::new(arguments, workload.name, text.len())
            .enter("stream", || stream(&text))
            .enter("slice", || slice(&text))
            .run()
    });
    report::compare(arguments, "Streams, with 64 KiB reads", "stream", &["stream", "slice"], races);
}

fn streaming_fold(grammar: &str) -> Fold {
    macro_rules! one_of {
        ($($grammar:ident)*) => {
            match grammar {
                $(stringify!($grammar) => |text| {
                    let mut stream = lexgen::$grammar::Token::from_reader(Chunks(text.as_bytes()));
                    let mut digest = Digest::default();
                    while let Some((token, span)) = stream.next_token().expect("a read from memory") {
                        match token {
                            Ok(token) => digest.token(token as u32, span.start as usize..span.end as usize),
                            Err(_) => digest.errors += 1,
                        }
                    }
                    digest
                },)*
                _ => panic!("no streaming lexer for {grammar}"),
            }
        };
    }
    one_of!(c rust python sql json csv words)
}

/// Gives out its bytes at most [`READ_SIZE`] at a time.
struct Chunks<'a>(&'a [u8]);

impl Read for Chunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = buffer.len().min(READ_SIZE);
        self.0.read(&mut buffer[..size])
    }
}
