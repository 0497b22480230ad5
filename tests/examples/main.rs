//! Runs the examples as a user would.

mod c;
mod files;
mod filter;
mod json;
mod python;
mod run;
mod rust;
mod search;
mod tokenize;
