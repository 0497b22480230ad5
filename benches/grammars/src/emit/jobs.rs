//! Enums for the jobs of a parser.

use super::shared::{is_name, is_trivia, pattern};
use super::{Derive, MOST_LEXERS};
use crate::Grammar;
use crate::languages::forms;

impl Derive {
    /// A module for each grammar; `JOBS`, which lists them; and `FEATURES`.
    pub fn job_modules(self) -> String {
        let (mut modules, mut entries) = (String::new(), String::new());
        for grammar in forms::for_jobs().into_iter().take(MOST_LEXERS) {
            modules += &self.module(&grammar, &self.jobs(&grammar));
            entries += &format!("({0:?}, {0}::JOBS),", grammar.name);
        }
        let Self { import, attribute, .. } = self;
        format!(
            "{modules}
            pub const JOBS: &[(&str, consumer::jobs::Jobs)] = &[{entries}];
            #[allow(unused, clippy::all)]
            mod features {{ use {import}; consumer::features!({import}, {attribute}); }}
            pub use features::FEATURES;"
        )
    }

    fn jobs(self, grammar: &Grammar) -> String {
        let counting = (self.name == Self::LOGOS.name).then(|| {
            let declaration = self.declaration("Counting", &forms::counting_lines(grammar), &[]);
            declaration.replacen('\n', "\n#[logos(extras = (usize, usize))]\n", 1)
        });
        format!(
            "{types} {counting}
            consumer::{generator}_cursor!(Token::Absent);
            consumer::{generator}_jobs!();
            consumer::cursor_jobs!(Token, name: {name}, others: [location, lines, push, reader, line_index]);",
            types = self.types(grammar),
            counting = counting.unwrap_or_default(),
            generator = self.name,
            name = pattern(grammar, |name| is_name(name) || name == "String" || is_trivia(name) && false),
        )
    }
}
