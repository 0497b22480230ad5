fn main() {
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("set by cargo"));
    let modules = grammars::emit::crate_modules("lexgen");
    std::fs::write(out.join("lexers.rs"), modules).expect("a writable OUT_DIR");
}
