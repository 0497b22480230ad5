//! Rust source for logos and lexgen, which spell their attributes alike.

use super::MOST_LEXERS;
use super::shared::is_trivia;
use crate::{Grammar, Pattern, Rule};

/// A derive macro and how to call it.
#[derive(Clone, Copy)]
pub struct Derive {
    /// The name in reports, and the prefix of the symbols.
    pub name: &'static str,
    pub(super) import: &'static str,
    pub(super) attribute: &'static str,
    option: Option<&'static str>,
}

impl Derive {
    pub const LOGOS: Self =
        Self { name: "logos", import: "logos::Logos", attribute: "logos", option: None };
    pub const LEXGEN: Self =
        Self { name: "lexgen", import: "lexgen_runtime::Lexer", attribute: "lexer", option: None };
    /// lexgen without its guard against quadratic time.
    pub const UNGUARDED: Self =
        Self { name: "unguarded", option: Some("__unguarded"), ..Self::LEXGEN };

    /// The enum `Token` and the import that it needs.
    pub fn token_enum(self, grammar: &Grammar) -> String {
        format!("use {};\n\n{}", self.import, self.declaration("Token", grammar, &[]))
    }

    /// An enum called `name`, with `extra` variants that have no rule.
    pub(super) fn declaration(self, name: &str, grammar: &Grammar, extra: &[&str]) -> String {
        let Self { import, attribute, .. } = self;
        let (_, derive) = import.split_once("::").expect("a path");
        let mut options = Vec::from_iter(self.option.map(String::from));
        if !grammar.utf8 {
            options.push("utf8 = false".into());
        }
        let has_kinds = grammar.has_kinds && self.name == Self::LEXGEN.name;
        options.extend(has_kinds.then(|| "kind = Kind".to_owned()));
        let mut variants = String::new();
        for rule in &grammar.rules {
            let (kind, arguments) = spell(rule);
            let field = if rule.holds_text { "(&'s str)" } else { "" };
            match &rule.variant {
                Some(variant) => {
                    let trivia =
                        if has_kinds && is_trivia(variant) { "#[lexer(trivia)] " } else { "" };
                    variants += &format!("    #[{kind}({arguments})] {trivia}{variant}{field},\n")
                }
                None => options.push(format!("skip({arguments})")),
            }
        }
        let options: String =
            options.iter().map(|option| format!("#[{attribute}({option})]\n")).collect();
        variants.extend(extra.iter().map(|variant| format!("    {variant},\n")));
        let lifetime = if grammar.borrows() { "<'s>" } else { "" };
        format!(
            "#[derive({derive}, Clone, Copy, PartialEq)]\n{options}pub enum {name}{lifetime} {{\n{variants}}}\n"
        )
    }

    /// A module for each grammar, and `fold`, which finds a lexer by its grammar's name.
    ///
    /// The entry points are unmangled, as in `lexgen_json`, for profilers and disassemblers.
    pub fn modules(self, grammars: &[Grammar]) -> String {
        let (mut modules, mut arms) = (String::new(), String::new());
        // Some benchmarks name lexgen's modules.
        let most = if self.name == Self::LOGOS.name { MOST_LEXERS } else { usize::MAX };
        for grammar in grammars.iter().take(most) {
            let name = &grammar.name;
            let entry = format!("{}_{name}", self.name);
            let token_enum = self.token_enum(grammar);
            let input = if grammar.utf8 { "text" } else { "text.as_bytes()" };
            modules += &format!(
                "#[allow(clippy::duplicated_attributes, reason = \"two skips may each have a priority\")]
pub mod {name} {{\n{token_enum}
#[inline(never)]
#[unsafe(no_mangle)]
pub fn {entry}(text: &str) -> consumer::Digest {{
    consumer::fold!(Token::lexer({input}))
}}\n}}\n\n"
            );
            arms += &format!("        {name:?} => Some({name}::{entry}),\n");
        }
        format!(
            "{modules}pub fn fold(grammar: &str) -> Option<consumer::Fold> {{
    match grammar {{\n{arms}        _ => None,\n    }}\n}}\n"
        )
    }
}

/// The name and the arguments of a rule's attribute.
fn spell(rule: &Rule) -> (&'static str, String) {
    let (kind, text, option) = match &rule.pattern {
        Pattern::Literal { text, ignore_case } => {
            ("token", text, ignore_case.then_some("ignore(case)"))
        }
        // logos refuses a loop over the rest of the line unless told that it is meant.
        Pattern::Regex(regex) => {
            ("regex", regex, regex.contains(r"[^\n]*").then_some("allow_greedy = true"))
        }
    };
    let mut arguments = vec![format!("{text:?}")];
    arguments.extend(rule.callback.into_iter().chain(option).map(String::from));
    arguments.extend(rule.priority.map(|priority| format!("priority = {priority}")));
    (kind, arguments.join(", "))
}
