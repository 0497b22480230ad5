//! The command `lexgen`, which writes a lexer ahead of time, checks its rules and tries them on a text.
//!
//! The page `command` of [lexgen-runtime](https://docs.rs/lexgen-runtime)'s manual describes it. As a
//! library this crate has one function, so that a test can run the version that Cargo has locked.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod arguments;
mod cfg;
mod command;
mod output;
mod rewrite;
mod source;
mod util;

use std::ffi::OsString;
use std::process::ExitCode;
use std::{panic, thread};

use arguments::Command;
use util::failure::Failure;

/// syn recurses on the user's code, and a long chain of operators is as deep as it is long.
const STACK_BYTES: usize = 256 << 20;

/// Runs the command with these `arguments`, which do not include its name.
///
/// ```no_run
/// let status = lexgen_cli::run(["generate", "token.rs", "-o", "src/token.rs", "--check"]);
/// assert_eq!(status, std::process::ExitCode::SUCCESS);
/// ```
#[must_use]
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    let command = match arguments::parse(arguments.into_iter().map(Into::into).collect()) {
        Ok(command) => command,
        Err(status) => return status,
    };
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(|| perform(command));
    let outcome = match worker {
        Ok(worker) => worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
        Err(error) => Err(Failure::new(format!("cannot start a thread: {error}"))),
    };
    outcome.map_or_else(output::diagnostics::conclude, |()| ExitCode::SUCCESS)
}

fn perform(command: Command) -> Result<(), Failure> {
    match command {
        Command::Generate(arguments) => command::generate::run(&arguments),
        Command::Check(arguments) => command::check::run(&arguments),
        Command::Tokens(arguments) => command::tokens::run(&arguments),
        Command::Report(choice) => command::show::report(&choice),
        Command::Dot(choice) => command::show::graph(&choice),
    }
}
