//! The measured grammars as data, and their source text for each generator.
//!
//! Every lexer is generated from the one table, so the generators cannot be given different rules.

pub mod emit;
pub mod hostile;
pub mod languages;

/// The tokens that the benchmark's parser knows, and their variants.
pub const PUNCTUATION: [(&str, &str); 10] = [
    ("(", "OpenParen"),
    (")", "CloseParen"),
    ("[", "OpenBracket"),
    ("]", "CloseBracket"),
    ("{", "OpenBrace"),
    ("}", "CloseBrace"),
    (",", "Comma"),
    (";", "Semicolon"),
    (":", "Colon"),
    (".", "Dot"),
];

/// A list of rules. Where two match the same text, priorities must favour the earlier one, because
/// order is all that re2c and flex go by.
#[derive(Clone)]
pub struct Grammar {
    pub name: String,
    /// Whether the input is `str` rather than `[u8]`.
    pub utf8: bool,
    /// Whether lexgen's enum declares its kinds, and marks its comments and blanks as trivia.
    pub has_kinds: bool,
    pub rules: Vec<Rule>,
}

#[derive(Clone)]
pub struct Rule {
    /// The variant that a match yields, or `None` for a skip.
    pub variant: Option<String>,
    pub pattern: Pattern,
    pub priority: Option<usize>,
    /// Whether the variant holds the matched text.
    pub holds_text: bool,
    /// The source of a callback, which only the derives can take.
    pub callback: Option<&'static str>,
}

#[derive(Clone)]
pub enum Pattern {
    Literal { text: String, ignore_case: bool },
    Regex(String),
}

impl Grammar {
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), utf8: true, has_kinds: false, rules: Vec::new() }
    }

    pub fn named(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Makes the input `[u8]`, and the regexes so far match bytes rather than characters.
    pub fn over_bytes(mut self) -> Self {
        self.utf8 = false;
        for rule in &mut self.rules {
            if let Pattern::Regex(regex) = &mut rule.pattern {
                regex.insert_str(0, "(?-u)");
            }
        }
        self
    }

    pub fn skip(self, regex: &str) -> Self {
        self.rule(None, Pattern::Regex(regex.into()))
    }

    pub fn regex(self, variant: &str, regex: &str) -> Self {
        self.rule(Some(variant.into()), Pattern::Regex(regex.into()))
    }

    /// Adds a token for each whitespace-separated word.
    pub fn tokens(self, words: &str) -> Self {
        self.literals(words, false)
    }

    /// Adds a case-insensitive token for each whitespace-separated word.
    pub fn caseless_tokens(self, words: &str) -> Self {
        self.literals(words, true)
    }

    /// Sets the priority of the last rule.
    pub fn priority(mut self, priority: usize) -> Self {
        self.rules.last_mut().expect("a rule").priority = Some(priority);
        self
    }

    /// Replaces the pattern of a variant.
    pub fn respell(mut self, variant: &str, regex: &str) -> Self {
        let rule = self.rules.iter_mut().find(|rule| rule.variant.as_deref() == Some(variant));
        rule.expect("a known variant").pattern = Pattern::Regex(regex.into());
        self
    }

    pub fn borrows(&self) -> bool {
        self.rules.iter().any(|rule| rule.holds_text)
    }

    /// Each rule with the discriminant of its variant, or `None` for a skip.
    pub fn kinds(&self) -> impl Iterator<Item = (&Rule, Option<u32>)> {
        let mut kinds = 0..;
        self.rules.iter().map(move |rule| (rule, rule.variant.as_ref().and_then(|_| kinds.next())))
    }

    fn literals(self, words: &str, ignore_case: bool) -> Self {
        words.split_whitespace().fold(self, |grammar, word| {
            let named = PUNCTUATION.iter().find(|(text, _)| *text == word);
            let variant =
                named.map_or(format!("Literal{}", grammar.rules.len()), |(_, name)| (*name).into());
            grammar.rule(Some(variant), Pattern::Literal { text: word.into(), ignore_case })
        })
    }

    fn rule(mut self, variant: Option<String>, pattern: Pattern) -> Self {
        self.rules.push(Rule {
            variant,
            pattern,
            priority: None,
            holds_text: false,
            callback: None,
        });
        self
    }
}

impl Rule {
    pub fn is_comment(&self) -> bool {
        self.variant.as_ref().is_some_and(|variant| variant.ends_with("Comment"))
    }
}

impl Pattern {
    /// The pattern in the syntax of the `regex` crate. Case is folded in ASCII only.
    pub fn to_regex(&self) -> String {
        match self {
            Self::Literal { text, ignore_case: false } => regex_syntax::escape(text),
            Self::Literal { text, ignore_case: true } => {
                format!("(?i-u){}", regex_syntax::escape(text))
            }
            Self::Regex(regex) => regex.clone(),
        }
    }
}
