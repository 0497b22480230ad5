//! Arguments, output and exit codes. `println!` panics on a closed pipe, so nothing here uses it.

use std::env;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::PathBuf;
use std::process::ExitCode;

pub type Output = BufWriter<StdoutLock<'static>>;

pub enum Failure {
    /// The arguments that were expected.
    Usage(&'static str),
    /// A message that is safe to print.
    Input(String),
    Io(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// Runs `job` on standard output. Exits with 1 for bad input, and 2 for bad arguments.
pub fn run(job: impl FnOnce(&mut Output) -> Result<(), Failure>) -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let result = job(&mut out);
    let flushed = out.flush();
    let (message, code) = match result.and(flushed.map_err(Failure::Io)) {
        Ok(()) => return ExitCode::SUCCESS,
        // The reader has seen enough, as in `… | head`.
        Err(Failure::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Io(error)) => (error.to_string(), 1),
        Err(Failure::Input(message)) => (message, 1),
        Err(Failure::Usage(usage)) => (format!("usage: {usage}"), 2),
    };
    report(&message);
    ExitCode::from(code)
}

/// Exactly `N` paths from the command line.
pub fn arguments<const N: usize>(usage: &'static str) -> Result<[PathBuf; N], Failure> {
    let paths: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.iter().any(|path| path.as_os_str() == "--help" || path.as_os_str() == "-h") {
        return Err(Failure::Usage(usage));
    }
    paths.try_into().map_err(|_| Failure::Usage(usage))
}

/// Prints to standard error, if that is still open.
pub fn report(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}
