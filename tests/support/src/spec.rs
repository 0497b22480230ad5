//! A grammar as plain data, with one field for each thing that an attribute can say.

/// A grammar.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    /// The input is `[u8]`, not `str`.
    pub bytes: bool,
    /// The declared modes, the initial one first. May be empty.
    pub modes: Vec<String>,
    pub rules: Vec<Rule>,
    /// The name of the `#[fallback]` variant.
    pub fallback: Option<String>,
    /// The name of the `#[end]` variant.
    pub end: Option<String>,
    pub skip_bom: bool,
    /// `ignore(…)` on the lexer. It only changes the spelling: each rule that differs says its own.
    pub case: Case,
    /// `recover = attempt`.
    pub recovers_attempt: bool,
    /// How the derive's variants are written, in turn and then round again. The last is for skips too.
    /// Empty means all [`Form::Bare`].
    pub forms: Vec<Form>,
}

/// Ways to write a rule that give the same tokens, by different paths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Bare,
    /// The variant holds the matched text.
    Text,
    /// A callback that does nothing.
    Callback,
    /// A callback that returns the text for the variant to hold.
    TextByCallback,
}

/// One `#[token]`, `#[regex]` or `skip`.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The variant that the rule yields, or `None` for a skip. Rules may share a variant.
    pub variant: Option<String>,
    pub pattern: Pattern,
    pub priority: Option<usize>,
    /// Applies to the pattern and the contexts.
    pub case: Case,
    /// `more = …`, on a skip.
    pub more: Option<bool>,
    /// A callback gives back so many symbols with `truncate`. Every match must be longer.
    pub gives_back: usize,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    /// The oracle asks those that tie in the order of [`Spec::rules`], and the derive in that of the enum.
    pub when: Option<Condition>,
    /// Indices into [`Spec::modes`]. Empty means the first mode.
    pub modes: Vec<usize>,
    pub change: Option<ModeChange>,
}

/// What `when = …` asks of the proposed token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Always,
    Never,
    EvenLength,
    EvenStart,
}

impl Condition {
    pub fn holds(self, span: std::ops::Range<usize>) -> bool {
        match self {
            Self::Always => true,
            Self::Never => false,
            Self::EvenLength => span.len().is_multiple_of(2),
            Self::EvenStart => span.start.is_multiple_of(2),
        }
    }
}

/// What `ignore(…)` says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Case {
    #[default]
    Exact,
    Unicode,
    Ascii,
}

/// A pattern, and the kind of Rust literal that spells it. Byte strings turn Unicode off.
#[derive(Clone, Debug)]
pub enum Pattern {
    Token(String),
    ByteToken(Vec<u8>),
    Regex(String),
    ByteRegex(String),
}

/// What a rule does to the modes. The numbers index [`Spec::modes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(usize),
    Pop,
    Switch(usize),
}

impl Spec {
    /// The enum's variants in order. Every engine reports a token as its index here.
    pub fn variants(&self) -> Vec<&str> {
        let of_rules = self.rules.iter().flat_map(|rule| &rule.variant);
        let mut names = Vec::new();
        for name in of_rules.chain(&self.fallback).chain(&self.end) {
            if !names.contains(&name.as_str()) {
                names.push(name.as_str());
            }
        }
        names
    }

    /// Whether lexing starts after a leading byte-order mark.
    pub fn passes_mark(&self) -> bool {
        let has_skip = self.rules.iter().any(|rule| rule.variant.is_none());
        let is_mark = |rule: &Rule| rule.pattern.literal() == Some("\u{FEFF}".as_bytes());
        self.skip_bom || !self.bytes && has_skip && !self.rules.iter().any(is_mark)
    }

    /// The same grammar without what only a callback can do.
    pub fn for_builder(mut self) -> Self {
        self.rules.iter_mut().for_each(|rule| rule.gives_back = 0);
        self
    }

    /// The form of the rules of `variant`, or of the skips.
    pub fn form(&self, variant: Option<&str>) -> Form {
        match variant {
            _ if self.forms.is_empty() => Form::Bare,
            Some(name) if self.rules.iter().all(|rule| rule.variant.as_deref() != Some(name)) => {
                Form::Bare
            }
            Some(name) => self.forms[self.variant_index(name) % self.forms.len()],
            None if self.forms.ends_with(&[Form::Callback]) => Form::Callback,
            None => Form::Bare,
        }
    }

    /// The index of `name` in [`Spec::variants`].
    pub fn variant_index(&self, name: &str) -> usize {
        let index = self.variants().iter().position(|&other| other == name);
        index.unwrap_or_else(|| panic!("the grammar has no variant `{name}`"))
    }
}

impl Rule {
    /// A rule with no options.
    pub fn new(variant: Option<String>, pattern: Pattern) -> Self {
        Self {
            variant,
            pattern,
            priority: None,
            case: Case::Exact,
            more: None,
            gives_back: 0,
            followed_by: None,
            not_followed_by: None,
            when: None,
            modes: Vec::new(),
            change: None,
        }
    }

    pub fn is_in_mode(&self, mode: usize) -> bool {
        self.modes.contains(&mode) || (self.modes.is_empty() && mode == 0)
    }
}

impl Pattern {
    /// The text of a `#[token]`.
    pub fn literal(&self) -> Option<&[u8]> {
        match self {
            Self::Token(text) => Some(text.as_bytes()),
            Self::ByteToken(bytes) => Some(bytes),
            Self::Regex(_) | Self::ByteRegex(_) => None,
        }
    }
}
