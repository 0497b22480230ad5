//! Copies standard input to standard output, with e-mail and IPv4 addresses masked. It takes input
//! of any size in constant memory, and answers each line as soon as it is typed.
//!
//!     cargo run --release --example filter < examples/data/sample.log

mod common;

use std::cell::RefCell;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use common::{Escaped, Failure, Output};
use lexgen_runtime::{ErrorKind, Lexer};

#[derive(Lexer)]
#[lexer(skip_bom)]
enum Token<'s> {
    #[regex(r"[\w.+-]+@[\w-]+(\.[\w-]+)+")]
    Email,
    #[regex(r"[0-9]{1,3}(\.[0-9]{1,3}){3}\b")]
    Address,
    #[regex(r"\w+|[^\w\p{Cc}]|\t|\r?\n")]
    Text(&'s str),
    /// All but NUL, so that UTF-16 is refused instead of passing unmasked.
    #[regex(r"[\p{Cc}--[\x00\t\n]]|[\u{2028}-\u{202e}\u{2066}-\u{2069}]", priority = 3)]
    // Whole, or the `m` that ends a colour code would join an address to a word.
    #[regex(r"\x1B\[[0-9;]*m")]
    Control(&'s str),
}

/// Standard input, which flushes the output before it waits. The lexer reads only when it has no
/// token to give, so answers are prompt and bulk output stays buffered.
struct Input<'a>(&'a RefCell<&'a mut Output>);

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.borrow_mut().flush()?;
        io::stdin().read(buffer)
    }
}

fn main() -> ExitCode {
    common::run(|out| {
        let [] = common::arguments("filter < FILE")?;
        let out = RefCell::new(out);
        let mut stream = Token::from_reader(Input(&out));
        while let Some((token, span)) = stream.next_token()? {
            let mut out = out.borrow_mut();
            match token {
                Ok(Token::Email) => out.write_all(b"<email>")?,
                Ok(Token::Address) => out.write_all(b"<address>")?,
                Ok(Token::Text(text)) => out.write_all(text.as_bytes())?,
                Ok(Token::Control(text)) => write!(out, "{}", Escaped(text))?,
                Err(error) => {
                    let is_nul = error.kind() == ErrorKind::NoMatch;
                    let cause = if is_nul { "a NUL" } else { "invalid UTF-8" };
                    return Err(Failure::Input(format!(
                        "stdin:{}: {cause} at byte {}; convert the input to UTF-8",
                        stream.location(),
                        span.start
                    )));
                }
            }
        }
        Ok(())
    })
}
