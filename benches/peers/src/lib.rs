//! The measured grammars compiled by logos, re2c and flex. They are a crate of their own so that a
//! change to lexgen does not rebuild them.

mod scanner;

pub use scanner::{Padded, Scanner};

/// The lexers that logos derives. Their enums stay private, as in a binary: exported, their lexing
/// functions are not inlined into the consumer, which slows JSON down.
pub mod logos {
    pub use lexers::fold;
    pub use parser::logos_json_parser;

    mod lexers {
        include!(concat!(env!("OUT_DIR"), "/logos.rs"));
    }

    mod parser {
        use logos::{Lexer, Logos};

        consumer::json_parser!(logos_json_parser, Logos, logos);
    }
}
