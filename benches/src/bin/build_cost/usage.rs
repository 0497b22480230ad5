//! The time and memory that a command takes, on Linux.

use std::process::{Command, Stdio};
use std::time::Instant;
use std::{io, mem};

use lexgen_benches::fail;

pub struct Usage {
    pub success: bool,
    pub seconds: f64,
    /// The largest resident set of any process that the command ran.
    pub peak_megabytes: f64,
    /// The standard error.
    pub messages: String,
}

impl Usage {
    pub fn succeeded(self) -> Self {
        if !self.success {
            fail(&format!("a build failed:\n{}", self.messages));
        }
        self
    }
}

#[expect(clippy::zombie_processes, reason = "wait4 reaps the child")]
pub fn measure(command: &mut Command) -> Usage {
    let start = Instant::now();
    let mut child = command.stderr(Stdio::piped()).spawn().expect("a command that starts");
    let messages = io::read_to_string(child.stderr.take().expect("a pipe")).expect("UTF-8");
    let mut status = 0;
    // SAFETY: `rusage` holds only integers, for which zero is valid.
    let mut usage: libc::rusage = unsafe { mem::zeroed() };
    // SAFETY: both pointers are to live locals.
    let reaped = unsafe { libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage) };
    assert!(reaped > 0, "{}", io::Error::last_os_error());
    Usage {
        success: status == 0,
        seconds: start.elapsed().as_secs_f64(),
        peak_megabytes: usage.ru_maxrss as f64 * 1024.0 / 1e6,
        messages,
    }
}
