//! What the benchmarks share: arguments, inputs, timing and reports.

pub mod arguments;
pub mod count;
pub mod race;
pub mod report;
pub mod workload;

use std::path::PathBuf;
use std::{env, process, thread};

/// Ends the benchmark with a message.
pub fn fail(message: &str) -> ! {
    eprintln!("error: {message}");
    process::exit(1)
}

/// Cargo's target directory, in which the running program lies.
pub fn target_directory() -> PathBuf {
    let program = env::current_exe().expect("the path of this program");
    program.ancestors().nth(2).expect("target/PROFILE/PROGRAM").into()
}

/// Runs `main` on a stack deep enough for logos, which recurses when it is not optimised.
pub fn with_deep_stack(main: fn()) {
    keep_freed_memory();
    let thread = thread::Builder::new().stack_size(1 << 30).spawn(main);
    if thread.expect("a thread").join().is_err() {
        process::exit(101);
    }
}

/// Otherwise each round gets its `Vec` fresh from the kernel, and mostly measures page faults.
fn keep_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (option, value) in
        [(libc::M_MMAP_MAX, 0), (libc::M_TRIM_THRESHOLD, i32::MAX), (libc::M_ARENA_MAX, 1)]
    {
        // SAFETY: these options take any value, and no other thread runs yet.
        unsafe { libc::mallopt(option, value) };
    }
}
