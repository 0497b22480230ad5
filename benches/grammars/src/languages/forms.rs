//! C, JavaScript and JSON in the forms that programs give their token enums.

use super::{BLOCK_COMMENT, c, javascript, json, python, rust, sql};
use crate::{Grammar, Pattern};

/// Each language with unit variants, with `&str` fields, and with blanks and line ends as tokens;
/// then C's blanks and comments skipped in two other ways, and three languages held out.
pub fn shared() -> Vec<Grammar> {
    let forms = |grammar: Grammar| [grammar.clone(), with_text(grammar.clone()), lossless(grammar)];
    let mut all = [c(), javascript(), json()].map(forms).concat();
    all.extend([skipped_by_callbacks(), merged_skip()]);
    all.extend([with_text(rust()), lossless(python()), with_text(sql())]);
    all
}

/// The grammars on which the jobs of a parser are measured.
pub fn for_jobs() -> Vec<Grammar> {
    let plain = [javascript(), c(), json(), sql()].map(with_text);
    let with_kinds =
        [with_text(sql()), with_text(with_comments(c())), with_text(lossless(javascript()))];
    let with_kinds = with_kinds.map(|grammar| Grammar {
        name: grammar.name + "_kinds",
        has_kinds: true,
        ..grammar
    });
    plain.into_iter().chain(with_kinds).collect()
}

/// `grammar` with a callback that keeps the number of the line and its start in the extras.
pub fn counting_lines(grammar: &Grammar) -> Grammar {
    let mut counting = grammar.clone();
    // The first rule of each language is its blanks.
    counting.rules.remove(0);
    counting = counting.skip(r"[ \t\r\x0b\x0c]+").skip(r"\n");
    counting.rules.last_mut().expect("a rule").callback =
        Some("callback = |lex| lex.extras = (lex.extras.0 + 1, lex.span().end)");
    counting
}

/// C with `&str` fields, and enough of SQL's keywords to make 150.
pub fn with_many_keywords() -> Grammar {
    let words = |grammar: Grammar| {
        grammar.rules.into_iter().filter_map(|rule| match rule.pattern {
            Pattern::Literal { text, .. } if text.contains(char::is_alphabetic) => Some(text),
            _ => None,
        })
    };
    let known: Vec<String> = words(c()).collect();
    let more = words(sql()).filter(|word| !known.contains(word)).take(150 - known.len());
    with_text(c().tokens(&Vec::from_iter(more).join(" ")))
}

/// Grammars that leave the inside of a string to [`pieces`].
pub fn morphing() -> Vec<Grammar> {
    let opening = |mut grammar: Grammar| {
        let name = format!("{}_morph", grammar.name);
        grammar.rules.retain(|rule| rule.variant.as_deref() != Some("String"));
        grammar.regex("Quote", "\"").named(&name)
    };
    vec![opening(c()), opening(json())]
}

/// The inside of a string.
pub fn pieces() -> Grammar {
    Grammar::new("pieces")
        .regex("Text", r#"[^"\\]+"#)
        .regex("Escape", r"\\(?s:.)")
        .regex("Quote", "\"")
}

fn with_text(mut grammar: Grammar) -> Grammar {
    for rule in &mut grammar.rules {
        rule.holds_text = rule.variant.is_some() && matches!(rule.pattern, Pattern::Regex(_));
    }
    grammar.name += "_text";
    grammar
}

/// `grammar` with a token for each skip but its blanks, which are the first rule of each language.
fn with_comments(mut grammar: Grammar) -> Grammar {
    for (index, rule) in grammar.rules.iter_mut().enumerate().skip(1) {
        rule.variant.get_or_insert(format!("Trivia{index}"));
    }
    grammar
}

fn lossless(grammar: Grammar) -> Grammar {
    let mut grammar = with_comments(grammar);
    grammar.rules.remove(0);
    grammar.rules.retain(|rule| rule.variant.as_deref() != Some("Newline"));
    grammar.name += "_lossless";
    grammar.regex("TriviaBlank", r"[ \t\x0b\x0c]+").regex("TriviaNewline", r"\r?\n")
}

fn skipped_by_callbacks() -> Grammar {
    let mut grammar = c().named("c_skip_callbacks");
    for (index, rule) in grammar.rules.iter_mut().enumerate() {
        if rule.variant.get_or_insert(format!("Skipped{index}")).contains("Skipped")
            || rule.is_comment()
        {
            rule.callback = Some("skip");
        }
    }
    grammar
}

fn merged_skip() -> Grammar {
    let mut grammar = c().named("c_merged_skip");
    grammar.rules.retain(|rule| rule.variant.is_some() && !rule.is_comment());
    grammar.skip(&format!(r"([ \t\r\n\x0b\x0c]|\\\r?\n|//[^\n]*\n|{BLOCK_COMMENT})+"))
}
