//! Grammars on which restarting after each longest match takes quadratic time.

use crate::{Grammar, languages};

/// The grammars that only the hostile inputs use.
pub fn all() -> Vec<Grammar> {
    let ascii = [star("star", 'a'), cycle("cycle", "abc"), periods("periods", 'a')];
    let unicode = [
        star("star_unicode", 'é'),
        cycle("cycle_unicode", "αβγ"),
        periods("periods_unicode", '語'),
    ];
    let bytes =
        ascii.clone().into_iter().chain([languages::c(), languages::json()]).map(|grammar| {
            let name = format!("{}_bytes", grammar.name);
            grammar.named(&name).over_bytes()
        });
    ascii.into_iter().chain(unicode).chain(bytes).collect()
}

fn star(name: &str, letter: char) -> Grammar {
    Grammar::new(name).tokens(&letter.to_string()).regex("Run", &format!("{letter}*b"))
}

fn cycle(name: &str, word: &str) -> Grammar {
    Grammar::new(name).tokens(word).regex("Run", &format!("({word})*d"))
}

fn periods(name: &str, letter: char) -> Grammar {
    let single = Grammar::new(name).tokens(&letter.to_string());
    [2, 3, 5, 7].iter().fold(single, |grammar, period| {
        grammar.regex(&format!("Period{period}"), &format!("({letter}{{{period}}})*{period}"))
    })
}
