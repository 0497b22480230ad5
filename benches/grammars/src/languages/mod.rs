//! Grammars of real languages, in greedy patterns without look-around, which every peer can take.

mod c;
mod data;
pub mod forms;
mod javascript;
mod python;
mod rust;
mod sql;
mod variants;

pub use c::c;
pub use data::{csv, json, words};
pub use javascript::javascript;
pub use python::python;
pub use rust::rust;
pub use sql::sql;

use crate::Grammar;

const BLOCK_COMMENT: &str = r"/\*[^*]*\*+([^/*][^*]*\*+)*/";

/// The grammars that lexgen is tuned on.
pub fn tuned() -> Vec<Grammar> {
    vec![c(), rust(), python(), sql(), json(), csv(), words()]
}

/// The tuned grammars and those held out from tuning.
pub fn all() -> Vec<Grammar> {
    [tuned(), vec![javascript()], variants::all()].concat()
}

/// Text between two quotes, with backslash escapes and no bare line break.
fn quoted(quote: char) -> String {
    format!(r"{quote}[^{quote}\\\n]*(\\(?s:.)[^{quote}\\\n]*)*{quote}")
}

/// Those that are also measured on other targets.
pub fn portable() -> Vec<Grammar> {
    vec![c(), python(), sql(), json(), csv()]
}
