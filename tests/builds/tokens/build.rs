use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let call = |name: &str, count: usize| {
        let keywords: String = (0..count).map(|n| format!("K{n} \"k{n}\" ")).collect();
        format!("tokens!({name}: {keywords});\n")
    };
    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join("calls.rs");
    fs::write(path, call("Small", 3) + &call("Large", 900)).unwrap();
}
