//! Groups in real logs, beside `captures_iter`. No pattern can be matched in one pass, and each finds
//! the same matches whether the first or the longest wins.

use consumer::{Digest, Fold};
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::Race;
use lexgen_benches::report;
use lexgen_benches::workload::input;
use regex::Regex;

struct Case {
    name: &'static str,
    file: &'static str,
    pattern: &'static str,
    lexgen: Fold,
}

macro_rules! case {
    ($name:literal, $file:literal, $pattern:tt, $($group:ident)*) => {{
        #[derive(lexgen_runtime::Lexer)]
        enum Token<'s> {
            #[regex($pattern)]
            Match { $($group: &'s str),* },
        }

        let lexgen: Fold = |text| {
            let mut digest = Digest::default();
            for (token, _) in Token::find_iter(text) {
                let Ok(Token::Match { $($group),* }) = token else { continue };
                $(note(&mut digest, text, $group);)*
            }
            digest
        };
        Case { name: $name, file: $file, pattern: $pattern, lexgen }
    }};
}

const CASES: &[Case] = &[
    case!(
        "access-line",
        "access.log",
        r#"(?<host>[0-9.]+) .*\[(?<time>.+)\] "(?<request>.*)" (?<status>[0-9]{3}) .*"#,
        host time request status
    ),
    case!(
        "access-fields",
        "access.log",
        r#"(?<host>\S+) \S+ \S+ \[(?<time>[^\]]+)\] "(?<method>\w+) (?<path>\S+)[^"]*" [0-9]+ .*"#,
        host time method path
    ),
    case!("key-value", "access.log", r"(?<key>\w[\w ]*) *= *(?<value>[^&\n]+)", key value),
    case!("browser", "access.log", r"\b(?<name>[A-Za-z]+)/(?<major>[0-9.]+)\.(?<minor>[0-9]+)", name major minor),
    case!("email", "changes.log", r"(?<user>[\w.+-]+)@(?<host>[\w.-]+)\.(?<top>\w+)", user host top),
];

pub fn compare(arguments: &Arguments) {
    let cases = CASES.iter().filter(|case| arguments.allows_row(case.name));
    let races = cases.map(|case| {
        let (text, regex) = (input(case.file), Regex::new(case.pattern).expect("a valid pattern"));
        Race::new(arguments, case.name, text.len())
            .enter("lexgen", || (case.lexgen)(&text))
            .enter("regex", || with_regex(&regex, &text))
            .run()
    });
    report::compare(arguments, "Groups", "groups", &["lexgen", "regex"], races);
}

#[inline(never)]
fn with_regex(regex: &Regex, text: &str) -> Digest {
    let mut digest = Digest::default();
    for captures in regex.captures_iter(text) {
        captures.iter().skip(1).flatten().for_each(|group| note(&mut digest, text, group.as_str()));
    }
    digest
}

fn note(digest: &mut Digest, text: &str, group: &str) {
    let start = group.as_ptr().addr() - text.as_ptr().addr();
    digest.token(0, start..start + group.len());
}
