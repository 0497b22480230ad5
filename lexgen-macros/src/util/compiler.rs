//! What the arguments of the process that runs the macro tell.

/// Whether it is the compiler, which is given a source file or a file of arguments.
pub fn is_compiler() -> bool {
    arguments().any(|argument| argument.ends_with(".rs") || argument.starts_with('@'))
}

/// Whether the user's crate is being optimised. No `cfg` tells. `debug_assertions` usually does, but
/// a release build may turn those on, so they decide only where this is `false`.
pub fn is_optimised() -> bool {
    asks_to_optimise(arguments())
}

fn arguments() -> impl Iterator<Item = String> {
    std::env::args_os().map(|argument| argument.to_string_lossy().into_owned())
}

fn asks_to_optimise(arguments: impl Iterator<Item = String>) -> bool {
    let level =
        |argument: String| match argument.trim_start_matches("--codegen=").trim_start_matches("-C")
        {
            "-O" => Some(true),
            option => option.strip_prefix("opt-level=").map(|level| level != "0"),
        };
    arguments.filter_map(level).last().unwrap_or(false)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_last_level_counts() {
        let asks = |line: &str| super::asks_to_optimise(line.split(' ').map(String::from));
        let optimised =
            ["rustc -C opt-level=3 -C debug-assertions=on", "rustc -Copt-level=s", "rustc -O"];
        assert_eq!(optimised.map(asks), [true; 3]);
        assert_eq!(["rustc lib.rs", "rustc -C opt-level=3 -Copt-level=0"].map(asks), [false; 2]);
    }
}
