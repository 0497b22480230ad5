fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("set by cargo"));
    let modules = grammars::emit::Derive::LOGOS.shared_modules();
    std::fs::write(out.join("shared.rs"), modules).expect("a writable OUT_DIR");
}
