//! Parses strict JSON (RFC 8259), nested at most 128 deep, and prints a summary of its values.
//!
//!     cargo run --release --example json -- examples/data/sample.json

#[path = "../common/mod.rs"]
mod common;
mod parser;
mod string;
mod summary;
mod token;

use std::io::Write;
use std::process::ExitCode;

use common::Failure;
use summary::Summary;

fn main() -> ExitCode {
    common::run(|out| {
        let [path] = common::arguments("json FILE")?;
        let file = common::read(&path)?;
        let value = parser::parse(&file.text)
            .map_err(|error| Failure::Input(format!("{}:{error}", file.name)))?;
        Ok(write!(out, "{}", Summary::of(&value))?)
    })
}
