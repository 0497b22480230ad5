//! The names of all options. The parser takes no other, and the manual must list each.

/// The options of `#[lexer(…)]`.
pub const OF_LEXER: &[&str] = &[
    "skip",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "skip_bom",
    "ignore",
    "display",
    "kind",
    "reads_ahead",
    "rerun",
    "recover",
    "modes",
    "default_mode",
    "pending",
    "engine",
    "allow",
    "lifetime",
    "type",
    "crate",
];

/// The options of `#[lexer(…)]` on a variant.
pub const OF_VARIANT: &[&str] = &["label", "trivia"];

/// The options of a token, regex or skip.
pub const OF_RULE: &[&str] = &[
    "callback",
    "priority",
    "ignore",
    "followed_by",
    "not_followed_by",
    "mode",
    "push",
    "pop",
    "switch",
    "reads_ahead",
    "rerun",
    "allow",
    "allow_greedy",
    "more",
    "groups",
    "when",
];

/// The words that are options even alone, with those that are mistakes for one. Any other bare word is a
/// callback.
pub const BARE_WORDS: &[&str] = &[
    "pop",
    "reads_ahead",
    "allow_greedy",
    "ignore_case",
    "priority",
    "followed_by",
    "not_followed_by",
];

#[cfg(test)]
mod tests {
    #[test]
    fn the_manual_lists_every_option() {
        let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../lexgen-runtime/docs/attributes.md");
        let page = std::fs::read_to_string(page).unwrap();
        let first_cells: Vec<&str> = page.lines().filter_map(|row| row.split('|').nth(1)).collect();
        for name in super::OF_LEXER.iter().chain(super::OF_VARIANT).chain(super::OF_RULE) {
            let spellings = ["`", " ", "("].map(|after| format!("`{name}{after}"));
            let has_row =
                first_cells.iter().any(|cell| spellings.iter().any(|one| cell.contains(one)));
            assert!(has_row, "attributes.md has no row for `{name}`");
        }
    }
}
