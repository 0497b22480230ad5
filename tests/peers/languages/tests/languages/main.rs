//! The examples' lexers give the same tokens as the languages' own, on real code.

mod python;
mod rust;
mod tally;

#[path = "../../../../../examples/python"]
mod python_example {
    pub mod error;
    pub mod layout;
    pub mod token;
}

#[path = "../../../../../examples/rust/token.rs"]
mod rust_example;
