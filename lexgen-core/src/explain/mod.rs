//! Explaining an error. A lexer only notes a `failure`; all else is worked out on request, from the table.

mod expected;
pub(crate) mod failure;
mod message;
mod replay;
pub(crate) mod scene;

use core::fmt::{self, Display, Write};
use core::ops::RangeInclusive;

use expected::Expected;
use failure::{Cause, Failure};
use lexgen_format::action::SKIP;
use lexgen_format::explain::Notes;
use replay::{Goals, Replay, Stop};
use scene::Scene;

use crate::ErrorKind;
use crate::lexeme::{Ending, Lexeme, Span};
use crate::location::{Counted, Location};
use crate::table::Table;
use crate::util::shown::{Escaping, Symbol};

/// What explanations need of a grammar.
#[derive(Clone, Copy)]
pub struct Explainer<'a> {
    pub(crate) table: &'a Table,
    pub(crate) notes: Notes<&'a [u8]>,
    pub(crate) names: &'a dyn Names,
    pub(crate) has_conditions: bool,
    #[cfg(feature = "dynamic")]
    pub(crate) lazy: Option<&'a lexgen_automata::LazyDfa>,
}

impl<'a> Explainer<'a> {
    #[inline]
    pub fn new(table: &'a Table, notes: Notes<&'a [u8]>, names: &'a dyn Names) -> Self {
        Self {
            table,
            notes,
            names,
            has_conditions: false,
            #[cfg(feature = "dynamic")]
            lazy: None,
        }
    }

    #[inline]
    pub fn with_conditions(self) -> Self {
        Self { has_conditions: true, ..self }
    }
}

/// The names of the tokens that a grammar's actions give.
pub trait Names {
    /// One number for all actions that give the same token; `None` for a skip.
    fn token(&self, action: u32) -> Option<u32>;

    fn write(&self, token: u32, out: &mut dyn Write) -> fmt::Result;
}

/// A derived grammar has a line for each action, which is empty for a skip.
impl Names for &str {
    #[inline]
    fn token(&self, action: u32) -> Option<u32> {
        let name = self.lines().nth(action as usize).filter(|name| !name.is_empty())?;
        self.lines().position(|other| other == name).map(|first| first as u32)
    }

    #[inline]
    fn write(&self, action: u32, out: &mut dyn Write) -> fmt::Result {
        out.write_str(self.lines().nth(action as usize).unwrap_or_default())
    }
}

/// An error as the user of a program should see it, made by [`Lexer::explain`](crate::Lexer::explain).
///
/// It is shown as one line, and has its parts for a crate that draws diagnostics.
///
/// ```
/// #[derive(lexgen_runtime::Lexer)]
/// enum Token {
///     #[regex(r#""[^"]*""#)]
///     Text,
/// }
///
/// let mut lex = Token::lexer("\"abc");
/// assert!(lex.next().unwrap().is_err());
/// let why = lex.explain();
/// assert_eq!(why.to_string(), "1:1: unfinished `Text`: expected `\"`, found the end of the input");
/// assert_eq!((why.span(), why.found()), (0..1, Some(4..4)));
/// assert!(why.expected().eq(['"'..='"']));
/// ```
#[derive(Clone)]
pub struct Explanation<'a> {
    kind: Option<ErrorKind>,
    span: Span,
    location: Location,
    text: &'a [u8],
    detail: Detail<'a>,
}

#[derive(Clone)]
enum Detail<'a> {
    Attempt(Attempt<'a>),
    /// The best match, which its condition has refused. A skip has no name.
    Refused(Span, &'a [u8], Option<Name<'a>>),
    Opener(Span, Location),
    Words(&'a str),
    None,
}

/// What is known of an attempt that failed.
#[derive(Clone)]
struct Attempt<'a> {
    /// The text before the stop.
    read: &'a [u8],
    found: Found,
    span: Span,
    location: Location,
    goals: Goals,
    names: &'a dyn Names,
    expected: Expected,
    is_utf8: bool,
}

#[derive(Clone, Copy)]
enum Found {
    Symbol(Symbol),
    InvalidUtf8,
    End,
}

impl<'a> Explanation<'a> {
    #[inline]
    pub(crate) fn new(
        failure: Option<Failure<&'a str>>,
        scene: &Scene<'a>,
        explainer: Option<Explainer<'a>>,
    ) -> Self {
        let Some(Failure { kind, start, end, cause }) = failure else {
            let Counted { offset, location } = scene.known;
            return Self {
                kind: None,
                span: scene.span(offset, offset),
                location,
                text: &[],
                detail: Detail::None,
            };
        };
        let scene = &Scene { known: scene.count(start), ..*scene };
        let detail = match (cause, explainer) {
            (Cause::Attempt { start, mode }, Some(explainer)) if start < scene.visible => {
                Detail::replayed(start, mode, scene, explainer)
            }
            (Cause::Opener(opener), _) => {
                Detail::Opener(opener.start..opener.end, scene.locate_opener(opener))
            }
            (Cause::Words(words), _) => Detail::Words(words),
            _ => Detail::None,
        };
        let text = scene.input.get(start..end).unwrap_or_default();
        Self {
            kind: Some(kind),
            span: scene.span(start, end),
            location: scene.known.location,
            text,
            detail,
        }
    }

    /// What went wrong, or `None` if there has been no error.
    #[must_use]
    #[inline]
    pub fn kind(&self) -> Option<ErrorKind> {
        self.kind
    }

    /// The span of the error.
    #[must_use]
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The line and column at which that starts.
    #[must_use]
    #[inline]
    pub fn location(&self) -> Location {
        self.location
    }

    /// The line without that location.
    #[must_use]
    #[inline]
    pub fn message(&self) -> impl Display {
        message::Message(self)
    }

    /// If no rule matched, the span of the character that stopped the attempt. It is empty at the end
    /// of the input. If a condition refused the best match, it is the span of that.
    #[must_use]
    #[inline]
    pub fn found(&self) -> Option<Span> {
        match &self.detail {
            Detail::Attempt(Attempt { span, .. }) | Detail::Refused(span, ..) => Some(span.clone()),
            _ => None,
        }
    }

    /// If a mode is never closed, the span of the token that pushed it. If only kept text is left open, the span
    /// of that.
    #[must_use]
    #[inline]
    pub fn opener(&self) -> Option<Span> {
        if let Detail::Opener(span, _) = &self.detail { Some(span.clone()) } else { None }
    }

    /// The names of up to four tokens that the attempt was on its way to.
    #[inline]
    pub fn unfinished(&self) -> impl Iterator<Item = impl Display> {
        self.begun().into_iter().flat_map(Attempt::names)
    }

    /// What would have let that attempt go on. If nearly anything would, it is what leads to the token's
    /// end. A byte is given as the character of its number, and of those beyond ASCII only a few ranges.
    #[inline]
    pub fn expected(&self) -> impl Iterator<Item = RangeInclusive<char>> {
        self.begun().into_iter().flat_map(|attempt| attempt.expected.ranges())
    }

    #[inline]
    fn begun(&self) -> Option<&Attempt<'a>> {
        match &self.detail {
            Detail::Attempt(attempt) if !attempt.read.is_empty() => Some(attempt),
            _ => None,
        }
    }
}

impl<'a> Detail<'a> {
    #[inline]
    fn replayed(start: usize, mode: u8, scene: &Scene<'a>, explainer: Explainer<'a>) -> Self {
        let (input, Explainer { table, notes, names, has_conditions, .. }) =
            (&scene.input[..scene.visible], explainer);
        let ending = if input.len() < scene.input.len() { Ending::Barrier } else { Ending::Final };
        let replay = Replay {
            table,
            notes: &notes,
            input,
            ending,
            start,
            mode: mode.into(),
            has_conditions,
        };
        #[cfg(feature = "dynamic")]
        let stop = explainer.lazy.map_or_else(|| replay.on_table(), |dfa| replay.on_lazy_dfa(dfa));
        #[cfg(not(feature = "dynamic"))]
        let stop = replay.on_table();
        let Stop { pos, goals, expected } = match stop {
            Ok(stop) => stop,
            Err(Lexeme { action, end, .. }) => {
                let name = names.token(action).map(|token| Name(names, token));
                return Self::Refused(scene.span(start, end), &input[start..end], name);
            }
        };
        let (found, len) = match Symbol::first_of(&input[pos..], scene.is_utf8) {
            Some(symbol) => (Found::Symbol(symbol), symbol.len()),
            None if ending == Ending::Barrier => (Found::InvalidUtf8, 0),
            None => (Found::End, 0),
        };
        let (span, location) = (scene.span(pos, pos + len), scene.count(pos).location);
        Self::Attempt(Attempt {
            read: &input[start..pos],
            found,
            span,
            location,
            goals,
            names,
            expected,
            is_utf8: scene.is_utf8,
        })
    }
}

impl<'a> Attempt<'a> {
    #[inline]
    fn names(&self) -> impl Iterator<Item = Name<'a>> + use<'a> {
        let Self { goals, names, .. } = *self;
        let tokens = goals.map(|action| (action < SKIP).then(|| names.token(action)).flatten());
        let distinct =
            (0..tokens.len()).filter(move |&index| !tokens[..index].contains(&tokens[index]));
        distinct.filter_map(move |index| Some(Name(names, tokens[index]?)))
    }
}

#[derive(Clone)]
struct Name<'a>(&'a dyn Names, u32);

impl Display for Name<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write(self.1, &mut Escaping(f))
    }
}

impl Display for Explanation<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.message())
    }
}

impl fmt::Debug for Explanation<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Explanation").field(&format_args!("{self}")).finish()
    }
}
