//! Grammars made by the run-time builder, as subjects.

use std::io::Read;

use lexgen_runtime::dynamic::{Engine, Grammar, Ignore, Recover};
use lexgen_runtime::stream::Next;
use lexgen_runtime::{Error, ErrorKind, Explanation};
use lexgen_test_support::{Case, ModeChange, Pattern, Spec};

use crate::{Sink, Subject, text};

/// The builder's choice of engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Config {
    Automatic,
    Dfa,
    Lazy,
    /// A lazy DFA whose cache holds next to nothing.
    TinyCache,
    Nfa,
}

impl Config {
    pub const ALL: [Self; 5] = [Self::Automatic, Self::Dfa, Self::Lazy, Self::TinyCache, Self::Nfa];
}

pub struct Built {
    config: Config,
    grammar: EitherGrammar,
}

enum EitherGrammar {
    Text(Grammar<usize, str>),
    Bytes(Grammar<usize, [u8]>),
}

/// Gives `$spec` to either builder. `$literal` turns a token's bytes into what that one takes.
macro_rules! build {
    ($builder:expr, $spec:ident, $config:ident, $literal:path) => {{
        let mut builder = $builder.default_ignore(ignore($spec.case));
        if !$spec.modes.is_empty() {
            builder = builder.modes($spec.modes.iter().map(String::as_str));
        }
        for rule in &$spec.rules {
            let kind = rule.variant.as_ref().map(|name| $spec.variant_index(name));
            builder = match (rule.pattern.literal(), kind) {
                (Some(literal), Some(kind)) => builder.token($literal(literal), kind),
                (None, Some(kind)) => builder.regex(regex(&rule.pattern).as_str(), kind),
                (_, None) => builder.skip(regex(&rule.pattern).as_str()),
            };
            if let Some(priority) = rule.priority {
                builder = builder.priority(priority as _);
            }
            assert_eq!(rule.gives_back, 0, "the builder has no callbacks");
            builder = match rule.case {
                case if case == $spec.case => builder,
                Case::Unicode => builder.ignore_case(),
                case => builder.ignore(ignore(case)),
            };
            builder = match rule.more {
                None => builder,
                Some(true) => builder.more(),
                Some(false) => builder.no_more(),
            };
            if let Some(context) = rule.followed_by.as_deref() {
                builder = builder.followed_by(context);
            }
            if let Some(context) = rule.not_followed_by.as_deref() {
                builder = builder.not_followed_by(context);
            }
            if let Some(condition) = rule.when {
                builder = builder.when(move |candidate| condition.holds(candidate.span()));
            }
            for &mode in &rule.modes {
                builder = builder.mode($spec.modes[mode].as_str());
            }
            builder = match rule.change {
                None => builder,
                Some(ModeChange::Push(mode)) => builder.push($spec.modes[mode].as_str()),
                Some(ModeChange::Pop) => builder.pop(),
                Some(ModeChange::Switch(mode)) => builder.switch($spec.modes[mode].as_str()),
            };
        }
        if let Some(name) = &$spec.fallback {
            builder = builder.fallback($spec.variant_index(name));
        }
        if let Some(name) = &$spec.end {
            builder = builder.end($spec.variant_index(name));
        }
        if $spec.skip_bom {
            builder = builder.skip_bom();
        }
        if $spec.recovers_attempt {
            builder = builder.recover(Recover::Attempt);
        }
        builder = match $config {
            Config::Automatic => builder,
            Config::Dfa => builder.engine(Engine::Dfa),
            Config::Lazy => builder.engine(Engine::Lazy),
            Config::TinyCache => builder.engine(Engine::Lazy).cache_limit(512),
            Config::Nfa => builder.engine(Engine::Nfa),
        };
        builder.build().map_err(|error| error.to_string())
    }};
}

fn ignore(case: Case) -> Ignore {
    match case {
        Case::Exact => Ignore::None,
        Case::Unicode => Ignore::Case,
        Case::Ascii => Ignore::AsciiCase,
    }
}

/// The builder takes every regex as `&str`, so a flag stands for the byte-string literal.
fn regex(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Regex(regex) => regex.clone(),
        Pattern::ByteRegex(regex) => format!("(?-u){regex}"),
        Pattern::Token(_) | Pattern::ByteToken(_) => panic!("a skip is a regex"),
    }
}

impl Built {
    /// Fails with the builder's message.
    pub fn new(spec: &Spec, config: Config) -> Result<Self, String> {
        let grammar = if spec.bytes {
            EitherGrammar::Bytes(build!(Grammar::byte_builder(), spec, config, crate::bytes)?)
        } else {
            EitherGrammar::Text(build!(Grammar::builder(), spec, config, text)?)
        };
        Ok(Self { config, grammar })
    }
}

/// Runs `$body` with `$grammar` as either grammar and `$source` as the conversion of its input.
macro_rules! with_grammar {
    ($built:ident, |$grammar:ident, $source:ident| $body:block) => {
        match &$built.grammar {
            EitherGrammar::Text($grammar) => {
                let $source = text;
                $body
            }
            EitherGrammar::Bytes($grammar) => {
                let $source = crate::bytes;
                $body
            }
        }
    };
}

impl Subject for Built {
    fn engine(&self) -> String {
        format!("run-time builder with {:?}", self.config)
    }

    fn lex(&self, input: &[u8], allowance: Option<usize>, sink: &mut Sink) {
        with_grammar!(self, |grammar, source| {
            let mut lexer = grammar.lexer(source(input));
            if let Some(bytes) = allowance {
                lexer.__set_allowance(bytes);
            }
            while let Some(token) = lexer.next() {
                // Only the first few, as each takes far longer than a token.
                if let Err(error) = &token
                    && lexer.span().start < 6
                {
                    check_explanation(error, &lexer.explain(), input);
                }
                sink.push(token, lexer.span());
            }
            assert!(lexer.next().is_none(), "the lexer is not fused");
        });
    }

    fn search(&self, input: &[u8], sink: &mut Sink) {
        with_grammar!(self, |grammar, source| {
            for (token, span) in grammar.find_iter(source(input)) {
                sink.push(token, span);
            }
        });
    }

    fn stream(&self, read: &mut dyn Read, _: &[u8], sink: &mut Sink) {
        with_grammar!(self, |grammar, _source| {
            let mut stream = grammar.from_reader(read);
            while let Some((token, span)) = stream.next_token().expect("the stream goes on") {
                sink.push_streamed(token, span);
            }
        });
    }

    fn saved(&self, read: &mut dyn Read, input: &[u8], sink: &mut Sink) {
        with_grammar!(self, |grammar, _source| {
            let (mut stream, mut piece) = (grammar.push_lexer(), vec![0; input.len() + 1]);
            loop {
                match stream.next_token().expect("the stream goes on") {
                    Next::Token(token, span) => sink.push_streamed(token, span),
                    Next::End => break,
                    Next::NeedMore => {
                        stream = stream.clone();
                        match read.read(&mut piece).expect("the reader does not fail") {
                            0 => stream.finish(),
                            len => stream.feed(&piece[..len]),
                        }
                    }
                }
            }
        });
    }
}

/// An explanation is of its error, takes one line, and never expects what it has found.
fn check_explanation(error: &Error, why: &Explanation, input: &[u8]) {
    assert_eq!((why.kind(), why.span()), (Some(error.kind()), error.span()));
    assert!(!why.to_string().contains(char::is_control), "{why}");
    // A long attempt may not be read again in full.
    let may_be_cut = input.len() - error.span().end > 256 && why.found().is_none();
    assert!(may_be_cut || why.found().is_some() == (error.kind() == ErrorKind::NoMatch), "{why}");
    if let Some(&[byte @ ..0x80]) = why.found().map(|span| &input[span]) {
        assert!(!why.expected().any(|range| range.contains(&byte.into())), "{why}");
    }
}
