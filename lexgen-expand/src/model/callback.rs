//! A callback, and the little that the derive needs to know of it.
//!
//! It is kept as tokens. The compiler then reports its mistakes, an editor can complete it while it
//! is unfinished, and no user has to build a parser for all of Rust.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::util::tokens::{is_group, is_punct, is_word, mentions, peeled};

#[derive(Clone)]
pub struct Callback {
    /// At least one.
    tokens: Vec<TokenTree>,
    pub shape: Shape,
    /// Its first token, or the comma or `=` before it if that is a name.
    pub start: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Path,
    /// Its parameters are the tokens between the bars at `open` and `close`.
    Closure {
        open: usize,
        close: usize,
    },
    Other,
}

/// How far past its token a callback may read. The runtime has the same names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Token,
    NextByte,
    Rerun,
    Rest,
}

const READERS: [(&str, Reach); 4] = [
    ("peek_byte", Reach::NextByte),
    ("is_at_end", Reach::NextByte),
    ("bump", Reach::Rest),
    ("remainder", Reach::Rest),
];

/// Members of the lexer that neither read ahead nor lead back to it, but for the error callback.
const CONFINED: [&str; 13] = [
    "blame",
    "extras",
    "slice",
    "span",
    "location",
    "error_kind",
    "explain",
    "mode",
    "mode_depth",
    "push_mode",
    "pop_mode",
    "switch_mode",
    "truncate",
];

impl Callback {
    /// `before` is the place of the token before these.
    pub fn new(tokens: Vec<TokenTree>, before: Span) -> Self {
        let start = match tokens.first() {
            Some(TokenTree::Ident(_)) | None => before,
            Some(first) => first.span(),
        };
        let tokens = peeled(tokens);
        let open =
            usize::from(matches!(&tokens[..], [TokenTree::Ident(word), ..] if word == "move"));
        let close = (open + 1..tokens.len()).find(|&index| is_punct(tokens.get(index), '|'));
        let shape = match close {
            Some(close) if is_punct(tokens.get(open), '|') => Shape::Closure { open, close },
            _ if syn::parse2::<syn::ExprPath>(quote!(#(#tokens)*)).is_ok() => Shape::Path,
            _ => Shape::Other,
        };
        Self { tokens, shape, start }
    }

    pub fn tokens(&self) -> &[TokenTree] {
        &self.tokens
    }

    /// The tokens between a closure's bars, and those after them.
    pub fn head_and_body(&self) -> Option<(&[TokenTree], &[TokenTree])> {
        let Shape::Closure { open, close } = self.shape else { return None };
        Some((&self.tokens[open + 1..close], &self.tokens[close + 1..]))
    }

    /// The name that a closure gives to the lexer.
    fn parameter(&self) -> Option<&Ident> {
        match self.head_and_body()?.0 {
            [TokenTree::Ident(name), rest @ ..]
                if rest.is_empty()
                    || is_punct(rest.first(), ':')
                    || is_punct(rest.first(), ',') =>
            {
                Some(name)
            }
            _ => None,
        }
    }

    /// Whether it is `|lex| lex.slice()`, under any name.
    pub fn returns_slice(&self) -> bool {
        matches!(self.head_and_body(), Some((
            [TokenTree::Ident(name)],
            [TokenTree::Ident(receiver), dot, TokenTree::Ident(method), TokenTree::Group(arguments)],
        )) if name == receiver
            && is_punct(Some(dot), '.')
            && method == "slice"
            && arguments.delimiter() == Delimiter::Parenthesis
            && arguments.stream().is_empty())
    }

    /// Whether it is one of the manual's two spellings of a skip: the function `skip`, or `|_| Skip`.
    pub fn is_skip(&self) -> bool {
        let (path, item) = match self.head_and_body() {
            Some((_, body)) => (body, "Skip"),
            None => (&self.tokens[..], "skip"),
        };
        let is_of_runtime = |token: &TokenTree| {
            is_punct(Some(token), ':')
                || is_word(Some(token), &["lexgen_runtime", "lexgen_core", "logos"])
        };
        matches!(path, [root @ .., last] if is_word(Some(last), &[item]) && root.iter().all(is_of_runtime))
    }

    /// A closure shows how far it reads. For a function, the rule must say so.
    pub fn reach(&self) -> Reach {
        let uses = self.uses();
        if uses.escapes && uses.calls_reader { Reach::Rest } else { uses.direct }
    }

    /// Whether it may do things with the lexer that the derive does not see.
    pub fn is_opaque(&self) -> bool {
        self.uses().escapes
    }

    /// Whether it may enter `mode`, which is one of `all`. Only a closure can show that it does not.
    pub fn may_enter(&self, mode: &Ident, all: &[Ident]) -> bool {
        let has = |name: &Ident| mentions(self.to_token_stream(), name);
        let changes = ["push_mode", "switch_mode"]
            .iter()
            .any(|name| has(&Ident::new(name, Span::call_site())));
        has(mode) || self.is_opaque() || changes && !all.iter().any(has)
    }

    fn uses(&self) -> Uses<'_> {
        let body = self.head_and_body().map_or(&self.tokens[..], |(_, body)| body);
        let lexer = self.parameter();
        let mut uses =
            Uses { lexer, direct: Reach::Token, escapes: lexer.is_none(), calls_reader: false };
        uses.scan(body);
        uses
    }
}

/// What the body of a closure does with the lexer.
struct Uses<'a> {
    lexer: Option<&'a Ident>,
    /// By the calls on the lexer itself.
    direct: Reach,
    /// Whether the lexer may be reached under another name.
    escapes: bool,
    /// Whether a method with the name of one of [`READERS`] is called, but on the extras.
    calls_reader: bool,
}

impl Uses<'_> {
    fn scan(&mut self, tokens: &[TokenTree]) {
        let mut is_in_extras = false;
        for (index, token) in tokens.iter().enumerate() {
            let before = |back: usize| tokens.get(index.wrapping_sub(back));
            let is_member = is_punct(before(1), '.') && !is_punct(before(2), '.');
            match token {
                TokenTree::Group(group) => self.scan(&Vec::from_iter(group.stream())),
                TokenTree::Ident(name) if !is_member && Some(name) == self.lexer => {
                    is_in_extras = self.use_lexer(&tokens[index + 1..]);
                }
                TokenTree::Ident(name) => {
                    is_in_extras &= is_member;
                    let is_method = is_member
                        && is_group(tokens.get(index + 1), Delimiter::Parenthesis)
                        || is_in_type(&tokens[..index]);
                    self.calls_reader |= is_method && !is_in_extras && reader(name).is_some();
                }
                _ => {}
            }
        }
    }

    /// `rest` follows the lexer's name. Tells whether it goes on into the extras.
    fn use_lexer(&mut self, rest: &[TokenTree]) -> bool {
        let member = match rest {
            [dot, TokenTree::Ident(member), ..] if is_punct(Some(dot), '.') => Some(member),
            _ => None,
        };
        match member.and_then(reader) {
            // Too many other things have such methods for the name alone to count.
            None if member
                .is_some_and(|name| name == "seek" || name == "source" || name == "next") =>
            {
                self.direct = Reach::Rest;
                self.escapes |= member.is_some_and(|name| name == "next");
            }
            Some(reach) => self.direct = self.direct.max(reach),
            None => {
                self.escapes |= !member.is_some_and(|name| CONFINED.iter().any(|own| name == own))
            }
        }
        member.is_some_and(|name| name == "extras")
    }
}

/// Whether `path` ends in a type and `::`. Any type may be an alias of the lexer's, but no module.
fn is_in_type(path: &[TokenTree]) -> bool {
    let [.., owner, first, second] = path else { return false };
    let is_type = is_punct(Some(owner), '>') || owner.to_string().starts_with(char::is_uppercase);
    is_type && [first, second].iter().all(|colon| is_punct(Some(colon), ':'))
}

fn reader(name: &Ident) -> Option<Reach> {
    READERS.iter().find(|(method, _)| name == method).map(|&(_, reach)| reach)
}

impl ToTokens for Callback {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.tokens.iter().cloned());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_lexers_own_methods_count_as_reading_ahead() {
        let reach = |source: &str| {
            let tokens = source.parse::<TokenStream>().unwrap().into_iter().collect();
            Callback::new(tokens, Span::call_site()).reach()
        };
        for source in [
            "|lex| { let remainder = lex.slice().len() % 4; remainder * 2 }",
            "|lex| { lex.extras.bump += 1; lex.extras.arena().bump(1) }",
            "|lex| { let mut n = Counter::new(lex.slice()); n.bump(); n.remainder() }",
            "|lex| { let remainder = helper(lex); lex.extras.bump(remainder) }",
            "|lex| { lex.pop_mode()?; counter.bump() }",
            "|_| Parts { remainder: 1 }.remainder()",
            "helper",
            "bump",
            "helpers::remainder",
            "|lex| bump(lex)",
            "|lex| helpers::peek_byte(lex)",
            "counting(bump)",
        ] {
            assert_eq!(reach(source), Reach::Token, "{source}");
        }
        for source in [
            "|l| l.peek_byte().is_some()",
            "move |l: &mut L| { !l.is_at_end() }",
            "|l| if !l.is_at_end() { l.push_mode(Mode::Text)? }",
        ] {
            assert_eq!(reach(source), Reach::NextByte, "{source}");
        }
        for source in [
            "|lex| if !lex.is_at_end() { lex.bump(1) }",
            "|lex| 0..lex.remainder().len()",
            "|lex| lex.source().len()",
            "|lex| lex.next().is_some()",
            "|lex| { let other = lex; other.bump(1) }",
            "|lex| Lexer::remainder(lex)",
            "|lex| lex.peek_byte().is_some() && helper(lex)",
            "Lexer::remainder",
            "|lex| Alias::remainder(lex).len()",
            "logos::Lexer::<Token>::is_at_end",
            "(|lex| lex.bump(1))",
        ] {
            assert_eq!(reach(source), Reach::Rest, "{source}");
        }
    }
}
