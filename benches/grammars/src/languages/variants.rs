//! C and JSON as other people would write them. Speed should not depend on the spelling.

use super::{c, json};
use crate::Grammar;

pub fn all() -> Vec<Grammar> {
    vec![
        respelt_c().named("c_respelt"),
        with_priorities_and_catch_all(c()).named("c_catch_all"),
        json().respell("String", r#""([^"\\]|\\.)*""#).named("json_respelt"),
        with_priorities_and_catch_all(json()).named("json_catch_all"),
    ]
}

fn respelt_c() -> Grammar {
    c().respell("Identifier", r"([a-zA-Z_]|[^\x00-\x7f])([a-zA-Z0-9_]|[^\x00-\x7f])*")
        .respell("String", r#"(u8|u|U|L)?"([^"\\]|\\.|\\\n)*""#)
        .respell("Character", r"(u|U|L)?'([^'\\\n]|\\.)*'")
        .respell("BlockComment", r"/\*([^*]|\*+[^*/])*\*+/")
}

fn with_priorities_and_catch_all(grammar: Grammar) -> Grammar {
    let mut grammar = grammar.regex("Unknown", "(?s:.)");
    for (priority, rule) in grammar.rules.iter_mut().rev().enumerate() {
        rule.priority = Some(priority);
    }
    grammar
}
