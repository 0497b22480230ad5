//! Every way to name the runtime and its derives gives code that needs only the core, or is refused.

use std::path::Path;
use std::process::Command;

use crate::folder::{Folder, Run};

/// `ENUM` stands for an enum.
const SOURCES: [&str; 22] = [
    "#[derive(lexgen_runtime::Lexer)] #[lexer(crate = ::lexgen_runtime)] ENUM",
    "#[derive(::lexgen_runtime::Lexer, Debug)] #[lexer(crate = lexgen_runtime)] ENUM",
    "#[core::prelude::v1::derive(Debug, lexgen_runtime::Lexer)] ENUM",
    "#[derive(lexgen_runtime::Lexer /* Why. */)] ENUM",
    "use {lexgen_runtime as rt, std::fmt}; #[derive(rt::Lexer)] ENUM pub type F = fmt::Error;",
    "use ::{{lexgen_runtime as rt}}; #[derive(rt::Lexer)] #[lexer(crate = rt)] ENUM",
    "use ::lexgen_runtime as rt; #[derive(rt::Lexer)] ENUM",
    "use lexgen_runtime::{self as rt}; #[derive(rt::Lexer)] ENUM",
    "use {::lexgen_runtime::Lexer as Derive}; #[derive(Derive)] ENUM",
    "use r#lexgen_runtime::*; #[derive(Lexer)] ENUM",
    "pub use lexgen_runtime; #[derive(lexgen_runtime::Lexer)] ENUM pub type S = self::lexgen_runtime::Span;",
    "use lexgen_runtime::{self, Lexer}; #[derive(Lexer)] ENUM pub type S = self::lexgen_runtime::Span;",
    "extern crate lexgen_runtime; #[derive(lexgen_runtime::Lexer)] ENUM pub use self::lexgen_runtime::Span;",
    "extern crate lexgen_runtime as rt; #[derive(rt::Lexer)] ENUM",
    "use logos::Lexer; #[derive(Lexer)] ENUM pub type S = logos::Span;",
    "use lexgen_runtime as logos; #[derive(logos::Logos)] ENUM pub type S = logos::Span;",
    "#[derive(::logos::Logos)] ENUM pub struct S { pub logos: ::logos::Span }",
    "#[derive(renamed::Lexer)] ENUM",
    "mod own { pub use lexgen_runtime::Lexer; } use own::Lexer; #[derive(Lexer)] ENUM",
    "pub mod logos { pub struct Own; } #[derive(::logos::Logos)] ENUM pub type S = (logos::Own, ::logos::Span);
     pub mod apart { pub type S = logos::Span; } pub mod near { use super::*; pub type S = logos::Own; }",
    "#[derive(lexgen_runtime::Lexer)] ENUM
     macro_rules! import { ($new:ident, $($path:tt)*) => { pub use $($path)*::Span; pub use lexgen_runtime as $new; } }
     import!(rt, ::lexgen_runtime);",
    "#[derive(logos::Logos)] ENUM pub fn logos<T>() {} pub fn call() { logos::<u8>() }",
];

fn source(text: &str) -> String {
    text.replace("ENUM", r#"pub enum T { #[token("a")] A }"#)
}

#[test]
fn the_result_builds_with_the_core_alone() {
    let (folder, mut library) = (Folder::new(), String::new());
    let at_root = "#[macro_use] extern crate lexgen_runtime; #[derive(Lexer)] ENUM";
    for (index, text) in SOURCES.iter().enumerate() {
        folder.write("in.rs", source(text));
        folder.run(&format!("generate in.rs -o case{index}.rs")).quiet();
        // This type needs the impl, so a derive that went without its code would be seen.
        library += &format!("pub mod case{index};\n");
        library +=
            &format!("const _: usize = size_of::<lexgen_core::Lexer<'_, case{index}::T>>();\n");
    }
    folder.write(
        "in.rs",
        format!("#![deny(warnings, rust_2018_idioms)]\n{}\n{library}", source(at_root)),
    );
    folder.run("generate in.rs -o lib.rs").quiet();
    let core = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("lexgen-core");
    let manifest = format!(
        "package = {{ name = 'user', edition = '2024' }}\nlib.path = 'lib.rs'\n\
         dependencies.lexgen-core = {{ path = {core:?}, features = ['logos'] }}\n[workspace]"
    );
    folder.write("Cargo.toml", manifest);
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "--quiet", "--offline", "--target-dir=../../core-alone"]);
    let run = Run::of(cargo.current_dir(&folder.0));
    assert_eq!(run.status, 0, "{}", run.err);
}

#[test]
fn a_derive_from_an_unknown_crate_is_refused_if_that_would_be_needed() {
    for text in [
        "use other::Lexer; #[derive(Lexer)] ENUM",
        "use other as rt; #[derive(rt::Lexer)] ENUM",
        "extern crate other as rt; use rt::Lexer as Derive; #[derive(Derive)] ENUM",
        "#[derive(other::Lexer)] #[lexer(extras = other::Span)] ENUM",
    ] {
        let run = Folder::with(source(text)).run("generate in.rs");
        run.fails_with("this derive comes from `other`");
        assert_eq!(run.out, "");
        let named = source(&text.replace("ENUM", "#[lexer(crate = other)] ENUM"));
        assert!(!Folder::with(named).run("generate in.rs").quiet().contains("lexgen_core"));
    }
}
