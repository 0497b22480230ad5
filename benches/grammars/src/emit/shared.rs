//! Enums that several consumers share.

use super::{Derive, MOST_LEXERS};
use crate::languages::forms;
use crate::{Grammar, PUNCTUATION};

impl Derive {
    /// A module for each form of each language, and `SHARED` and `MORPHING`, which list them.
    pub fn shared_modules(self) -> String {
        let (mut modules, mut shared, mut morphing) = (String::new(), String::new(), String::new());
        for grammar in forms::shared().into_iter().take(MOST_LEXERS) {
            modules += &self.module(&grammar, &self.consumers(&grammar));
            shared += &format!("({0:?}, {0}::CONSUMERS),", grammar.name);
        }
        for grammar in forms::morphing().into_iter().take(MOST_LEXERS) {
            modules += &self.module(&grammar, "consumer::morphing!();");
            morphing += &format!("({0:?}, {0}::morph),", grammar.name);
        }
        format!(
            "{modules}
            consumer::bulk_jobs!({generator});
            pub const SHARED: &[(&str, consumer::shared::Shared)] = &[{shared}];
            pub const MORPHING: &[(&str, consumer::Fold)] = &[{morphing}];",
            generator = self.name,
        )
    }

    pub(super) fn module(self, grammar: &Grammar, consumers: &str) -> String {
        let has =
            |name: &&str| grammar.rules.iter().any(|rule| rule.variant.as_deref() == Some(name));
        let known = PUNCTUATION.iter().map(|(_, name)| *name).chain(["Absent"]);
        let missing: Vec<&str> = known.filter(|name| !has(name)).collect();
        let runtime = self.runtime();
        format!(
            "#[allow(unused, clippy::all)]
            mod {name} {{
                use {runtime}::skip;
                use {import};
                {token}
                {piece}
                {consumers}
            }}\n",
            name = grammar.name,
            import = self.import,
            token = self.declaration("Token", grammar, &missing),
            piece = self.declaration("Piece", &forms::pieces(), &[]),
        )
    }

    fn consumers(self, grammar: &Grammar) -> String {
        format!(
            "{types}
            consumer::shared!({generator}, string: {string}, name: {name}, literal: {literal}, trivia: {trivia});",
            types = self.types(grammar),
            generator = self.name,
            string = pattern(grammar, |name| name == "String"),
            name = pattern(grammar, is_name),
            literal = pattern(grammar, |name| ["String", "Number", "Integer", "Float"].contains(&name)),
            trivia = pattern(grammar, is_trivia),
        )
    }

    /// The aliases by which the consumers name the enum, its lexer and its items.
    pub(super) fn types(self, grammar: &Grammar) -> String {
        format!(
            "type Enum<'s> = Token{lifetime};
            type Lex<'s> = {runtime}::Lexer<'s, Enum<'s>>;
            type Item<'s> = <Lex<'s> as Iterator>::Item;",
            lifetime = if grammar.borrows() { "<'s>" } else { "" },
            runtime = self.runtime(),
        )
    }

    fn runtime(self) -> &'static str {
        self.import.split_once("::").expect("a path").0
    }
}

/// A pattern for the variants whose names pass `test`.
pub(super) fn pattern(grammar: &Grammar, test: fn(&str) -> bool) -> String {
    let variants = grammar.rules.iter().filter_map(|rule| rule.variant.as_deref());
    let chosen: Vec<String> =
        variants.filter(|name| test(name)).map(|name| format!("Token::{name} {{ .. }}")).collect();
    if chosen.is_empty() { "Token::Absent".to_owned() } else { chosen.join(" | ") }
}

pub(super) fn is_name(variant: &str) -> bool {
    ["Identifier", "Name"].contains(&variant)
}

pub(super) fn is_trivia(variant: &str) -> bool {
    variant.starts_with("Trivia") || variant.ends_with("Comment")
}
