//! Keywords with a condition, against callbacks that choose between the keyword and a name.

use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::Race;
use lexgen_benches::report;
use lexgen_benches::workload::input;

/// A lexer of C in which the commonest keywords have these options.
macro_rules! lexer {
    ($($option:tt)*) => {{
        #[derive(lexgen_runtime::Lexer)]
        #[lexer(extras = bool, skip r"\s+", skip r"/\*(?s:.)*?\*/")]
        enum Token {
            #[token("if", $($option)*)]
            #[token("int", $($option)*)]
            #[token("return", $($option)*)]
            #[token("else", $($option)*)]
            #[token("void", $($option)*)]
            #[token("static", $($option)*)]
            #[token("char", $($option)*)]
            #[token("const", $($option)*)]
            Keyword,
            #[regex("[A-Za-z_][A-Za-z0-9_]*")]
            Name,
            #[regex(r#"[0-9][0-9A-Za-z.]*|"([^"\\]|\\.)*""#)]
            Literal,
            #[regex("[[:punct:]]", priority = 1)]
            Sign,
        }

        |text: &str, holds: bool| consumer::fold!(Token::lexer_with_extras(text, holds))
    }};
}

pub fn compare(arguments: &Arguments) {
    let when = lexer!(when = |lex| lex.extras);
    let callback = lexer!(|lex| if lex.extras { Token::Keyword } else { Token::Name });
    let text = input("sqlite3.c");
    let races = [("keywords-taken", true), ("keywords-refused", false)].map(|(name, holds)| {
        let holds = std::hint::black_box(holds);
        Race::new(arguments, name, text.len())
            .enter("when", || when(&text, holds))
            .enter("callback", || callback(&text, holds))
            .run()
    });
    report::compare(arguments, "Conditions", "conditions", &["when", "callback"], races);
}
