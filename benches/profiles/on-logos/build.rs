fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("set by cargo"));
    let grammar = grammars::languages::forms::with_many_keywords();
    let source = grammars::emit::Derive::LOGOS.token_enum(&grammar);
    std::fs::write(out.join("token.rs"), source).expect("a writable OUT_DIR");
}
