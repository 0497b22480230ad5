//! Where `derive(Logos)` reads the same attributes otherwise than `derive(Lexer)`.

use lexgen_automata::{CollectVec, Dialect};
use proc_macro2::{Delimiter, TokenTree};
use syn::{Attribute, Meta};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Lexgen,
    Logos {
        /// Whether the enum declares modes, as none written for logos does.
        has_modes: bool,
    },
}

impl Reading {
    /// `attributes` are those of the enum.
    pub fn new(dialect: Dialect, attributes: &[Attribute]) -> Self {
        let plain = Self::Logos { has_modes: false };
        let declares_modes = |attribute: &Attribute| {
            let Meta::List(list) = &attribute.meta else { return false };
            let tokens: Vec<TokenTree> = list.tokens.clone().into_iter().collect_vec();
            plain.enum_attributes().iter().any(|name| list.path.is_ident(name))
                && tokens.windows(2).any(|pair| {
                    matches!(pair, [TokenTree::Ident(name), TokenTree::Group(group)]
                        if name == "modes" && group.delimiter() == Delimiter::Parenthesis)
                })
        };
        match dialect {
            Dialect::Lexgen => Self::Lexgen,
            Dialect::Logos => Self::Logos { has_modes: attributes.iter().any(declares_modes) },
        }
    }

    pub fn is_logos(self) -> bool {
        self != Self::Lexgen
    }

    /// The names of the attributes that hold the lexer's options.
    pub fn enum_attributes(self) -> &'static [&'static str] {
        if self.is_logos() { &["logos", "lexer"] } else { &["lexer"] }
    }

    /// Whether `word`, alone and right after a pattern, is a callback even if it names an option.
    pub fn takes_for_callback(self, word: &str) -> bool {
        match self {
            Self::Lexgen => false,
            Self::Logos { has_modes } => !(has_modes && word == "pop"),
        }
    }
}
