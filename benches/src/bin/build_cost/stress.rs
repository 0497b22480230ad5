//! Grammars that strain the macro.

use std::collections::BTreeSet;

use grammars::Grammar;

/// The variant that makes an explosive grammar so.
pub const CULPRIT: &str = "Explosive";

pub fn large() -> Vec<Grammar> {
    let mut grammars = vec![
        Grammar::new("caseless-1000").caseless_tokens(&keywords(1000)),
        Grammar::new("letters").regex("Letters", r"\p{L}{1,10}"),
    ];
    for count in [100, 1000, 10_000] {
        let bare = Grammar::new(&format!("keywords-{count}")).tokens(&keywords(count));
        let with_identifier = bare.clone().regex("Identifier", "[a-zA-Z_][a-zA-Z0-9_]*");
        grammars.extend([bare, with_identifier.named(&format!("keywords-{count}-ident"))]);
    }
    grammars.into_iter().map(|grammar| grammar.skip(" +")).collect()
}

pub fn explosive() -> [Grammar; 2] {
    ["[01]*1[01]{40}", "((a{1000}){1000}){1000}"]
        .map(|pattern| Grammar::new(&format!("`{pattern}`")).regex(CULPRIT, pattern))
}

/// Distinct pseudo-random words of 3 to 12 letters, the same on every run.
fn keywords(count: usize) -> String {
    let mut state = 1_u64;
    let mut below = |limit: u64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        ((state >> 33) % limit) as u8
    };
    let mut words = BTreeSet::<String>::new();
    while words.len() < count {
        let length = 3 + below(10);
        words.insert((0..length).map(|_| char::from(b'a' + below(26))).collect());
    }
    Vec::from_iter(words).join(" ")
}
