//! What the command writes: results to the standard output or a file, and all else to the standard error.

pub mod destination;
pub mod diagnostics;
mod excerpt;

use std::io::{self, BufWriter, Write};

use crate::util::failure::Failure;

/// Lets `write` fill the standard output.
pub fn to_stdout(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    write(&mut out).and_then(|()| out.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Failure::new(format!("cannot write to the standard output: {error}")),
    })
}
