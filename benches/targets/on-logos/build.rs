fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("set by cargo"));
    let modules = grammars::emit::Derive::LOGOS.modules(&grammars::languages::portable());
    std::fs::write(out.join("lexers.rs"), modules).expect("a writable OUT_DIR");
}
