fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("set by cargo"));
    let modules = grammars::emit::Derive::LOGOS.job_modules();
    std::fs::write(out.join("jobs.rs"), modules).expect("a writable OUT_DIR");
}
