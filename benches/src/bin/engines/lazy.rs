//! A lazy quantifier against the greedy spelling of the same block comment.

use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::Race;
use lexgen_benches::report;
use lexgen_benches::workload::input;

/// A lexer that does little but find comments, so that their speed shows.
macro_rules! comment_lexer {
    ($comment:tt) => {{
        #[derive(lexgen_runtime::Lexer)]
        enum Token {
            #[regex($comment)]
            Comment,
            #[regex("[^/]+|/")]
            Code,
        }

        |text: &str| consumer::fold!(Token::lexer(text))
    }};
}

pub fn compare(arguments: &Arguments) {
    let lazy = comment_lexer!(r"/\*(?s:.)*?\*/");
    let greedy = comment_lexer!(r"/\*[^*]*\*+([^/*][^*]*\*+)*/");
    let text = input("sqlite3.c");
    let race = Race::new(arguments, "c-comments", text.len())
        .enter("lazy", || lazy(&text))
        .enter("greedy", || greedy(&text));
    report::compare(arguments, "Lazy quantifiers", "lazy", &["lazy", "greedy"], [race.run()]);
}
