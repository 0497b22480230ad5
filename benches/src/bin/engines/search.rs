//! `find_iter` beside regex-automata's multi-pattern search. The patterns are such that
//! leftmost-first and leftmost-longest give the same matches.

use consumer::{Digest, Fold};
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::Race;
use lexgen_benches::report;
use lexgen_benches::workload::input;
use regex_automata::meta::Regex;

struct Search {
    patterns: &'static [&'static str],
    lexgen: Fold,
}

macro_rules! search {
    ($($variant:ident = $pattern:tt,)*) => {{
        #[derive(lexgen_runtime::Lexer)]
        enum Token {
            $(#[regex($pattern)] $variant,)*
        }

        Search {
            patterns: &[$($pattern),*],
            lexgen: |text| {
                let mut digest = Digest::default();
                for (token, span) in Token::find_iter(text) {
                    match token {
                        Ok(token) => digest.token(token as u32, span),
                        Err(_) => digest.errors += 1,
                    }
                }
                digest
            },
        }
    }};
}

const TIMES_AND_HOSTS: Search = search! {
    Timestamp = "[0-9]{4}[-/][0-9]{2}[-/][0-9]{2}([ T][0-9]{2}:[0-9]{2}(:[0-9]{2})?)?",
    Ipv4 = r"[0-9]{1,3}(\.[0-9]{1,3}){3}",
};
const URLS: Search = search! {
    Web = "https?://[a-zA-Z0-9./_?=&%#~-]+",
    File = "file:/[a-zA-Z0-9./_?=&%#~-]+",
};
const EMAIL: Search = search! {
    Address = r"[a-zA-Z0-9._+-]+@[a-zA-Z0-9-]+(\.[a-zA-Z0-9-]+)+",
};

const CASES: &[(&str, Search, &str)] = &[
    ("timestamps-sparse", TIMES_AND_HOSTS, "sqlite3.c"),
    ("timestamps-dense", TIMES_AND_HOSTS, "flights.json"),
    ("urls-sparse", URLS, "sqlite3.c"),
    ("urls-dense", URLS, "earthquakes.json"),
    ("email-sparse", EMAIL, "library.py"),
];

pub fn compare(arguments: &Arguments) {
    let cases = CASES.iter().filter(|(name, ..)| arguments.allows_row(name));
    let races = cases.map(|(name, search, file)| {
        let text = input(file);
        let regex = Regex::new_many(search.patterns).expect("valid patterns");
        Race::new(arguments, name, text.len())
            .enter("lexgen", || (search.lexgen)(&text))
            .enter("regex", || regex_search(&regex, &text))
            .run()
    });
    report::compare(arguments, "Search", "search", &["lexgen", "regex"], races);
}

#[inline(never)]
fn regex_search(regex: &Regex, text: &str) -> Digest {
    let mut digest = Digest::default();
    for found in regex.find_iter(text) {
        digest.token(found.pattern().as_u32(), found.range());
    }
    digest
}
