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
        let counting = (self.name == Self::LOGOS.name && !grammar.has_kinds).then(|| {
            let declaration = self.declaration("Counting", &forms::counting_lines(grammar), &[]);
            declaration.replacen('\n', "\n#[logos(extras = (usize, usize))]\n", 1)
        });
        let is_lexgen = self.name == Self::LEXGEN.name;
        let trivia = pattern(grammar, if grammar.has_kinds { is_trivia } else { |_| false });
        format!(
            "{types} {counting}
            consumer::{generator}_cursor!({trivia});
            {jobs}
            consumer::cursor_jobs!({asked}, name: {name}, others: [{others}]);",
            types = self.types(grammar),
            counting = counting.unwrap_or_default(),
            generator = self.name,
            trivia = if is_lexgen { "" } else { &trivia },
            asked = if is_lexgen && grammar.has_kinds { "Kind" } else { "Token" },
            name = pattern(grammar, |name| is_name(name) || name == "String"),
            // Kinds and trivia change nothing outside the cursor.
            jobs = if grammar.has_kinds {
                String::new()
            } else {
                format!("consumer::{}_jobs!();", self.name)
            },
            others =
                if grammar.has_kinds { "" } else { "location, lines, push, reader, line_index" },
        )
    }
}
