//! The enum as its attributes describe it. It keeps the user's tokens, so late checks can point.

pub mod actions;
pub mod callback;
pub mod generics;
pub mod labels;
pub mod reach;

use callback::Callback;
use lexgen_automata::{Case, Change, CollectVec, Dialect, Lint, Recovery, RuleSpec, Written};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use reach::Ahead;
use syn::ext::IdentExt;
use syn::{Attribute, Fields, Ident, Lifetime, Lit, Path, Type, Visibility};

pub struct Model {
    /// Which derive was asked for.
    pub dialect: Dialect,
    pub name: Ident,
    pub visibility: Visibility,
    /// The `#[allow(…)]`s of the enum and its variants, whose names the enum of kinds repeats.
    pub lint_levels: Vec<Attribute>,
    pub variants: Vec<Variant>,
    /// Skips first, then the variants' rules.
    pub rules: Vec<Rule>,
    pub subpatterns: Vec<(Ident, Literal)>,
    pub modes: Vec<Ident>,
    /// The modes of rules that name none; empty for the initial mode.
    pub default_modes: Vec<Ident>,
    pub fallback: Option<VariantId>,
    pub end: Option<VariantId>,
    pub extras: Option<Type>,
    pub error: Option<(Type, Option<Callback>)>,
    pub pending: Option<Callback>,
    pub utf8: Option<bool>,
    pub skip_bom: bool,
    /// For the rules that do not say.
    pub case: Case,
    pub display: bool,
    /// The name of `kind = …`.
    pub kind: Option<Ident>,
    /// For the callbacks whose rules do not say, and those of no rule.
    pub ahead: Option<Ahead>,
    pub recovery: Recovery,
    pub runtime: Option<Path>,
    /// `Some(None)` for `lifetime = none`.
    pub lifetime: Option<Option<Lifetime>>,
    pub concrete: Vec<(Ident, Type)>,
    pub engine: Option<EngineChoice>,
    pub allowed: Vec<Lint>,
    /// Leaves the guard out, so that its cost can be measured and its tests seen to fail.
    pub unguarded: bool,
    /// Leaves tagged DFAs out, so that tests reach what is behind them.
    pub untagged: bool,
}

impl Model {
    pub fn new(name: Ident, visibility: Visibility, dialect: Dialect) -> Self {
        Self {
            dialect,
            name,
            visibility,
            lint_levels: Vec::new(),
            variants: Vec::new(),
            rules: Vec::new(),
            subpatterns: Vec::new(),
            modes: Vec::new(),
            default_modes: Vec::new(),
            fallback: None,
            end: None,
            extras: None,
            error: None,
            pending: None,
            utf8: None,
            skip_bom: false,
            case: Case::Exact,
            display: false,
            kind: None,
            ahead: None,
            recovery: match dialect {
                Dialect::Lexgen => Recovery::Symbol,
                Dialect::Logos => Recovery::Attempt,
            },
            runtime: None,
            lifetime: None,
            concrete: Vec::new(),
            engine: None,
            allowed: Vec::new(),
            unguarded: false,
            untagged: false,
        }
    }

    pub fn is_bytes(&self) -> bool {
        self.utf8 == Some(false)
    }

    /// The type of the input.
    pub fn source_type(&self) -> TokenStream {
        if self.is_bytes() {
            quote!([::core::primitive::u8])
        } else {
            quote!(::core::primitive::str)
        }
    }

    pub fn variant(&self, id: VariantId) -> &Variant {
        &self.variants[id.0]
    }

    pub fn error_callback(&self) -> Option<&Callback> {
        self.error.as_ref()?.1.as_ref()
    }

    /// Whether the lexer runs any code of the user's that sees it.
    pub fn has_callbacks(&self) -> bool {
        let is_called = |rule: &Rule| {
            rule.condition.is_some() || rule.callback.as_ref().is_some_and(|it| !it.returns_slice())
        };
        self.pending.is_some()
            || self.error_callback().is_some()
            || self.rules.iter().any(is_called)
    }

    /// The groups that a match of `rule` needs, each with the type of the field that takes it, if any.
    pub fn groups<'a>(&'a self, rule: &'a Rule) -> Vec<(&'a Ident, Option<&'a Type>)> {
        let fields = rule.variant.filter(|_| rule.takes_text()).map(|id| &self.variant(id).fields);
        let mut fields = fields.into_iter().flatten();
        if rule.groups.is_empty() {
            return fields
                .filter_map(|field| Some((field.ident.as_ref()?, Some(&field.ty))))
                .collect_vec();
        }
        rule.groups.iter().map(|name| (name, fields.next().map(|field| &field.ty))).collect_vec()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EngineChoice {
    Table,
    Lazy,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariantId(pub usize);

pub struct Variant {
    pub name: Ident,
    pub fields: Fields,
    pub label: Option<String>,
    pub is_trivia: bool,
}

/// A token, regex or skip.
pub struct Rule {
    /// `None` for a skip.
    pub variant: Option<VariantId>,
    pub pattern: Literal,
    pub callback: Option<Callback>,
    /// That of `when = …`.
    pub condition: Option<Callback>,
    /// The options that go to the automata as they are. The other fields replace their likes here.
    pub spec: RuleSpec,
    /// The options as they were written, for the report.
    pub written: Vec<TokenStream>,
    /// `None` leaves it to the lexer.
    pub case: Option<Case>,
    /// Where `more = true` stands, if it does.
    pub more: Option<Ident>,
    /// Those of `groups(…)`.
    pub groups: Vec<Ident>,
    pub ahead: Option<Ahead>,
    pub followed_by: Option<Literal>,
    pub not_followed_by: Option<Literal>,
    pub modes: Vec<Ident>,
    pub change: Option<Change<Ident>>,
    pub allowed: Vec<Lint>,
    /// Whether an option was wrong. What it meant is unknown, so conflicts are not reported.
    pub is_damaged: bool,
}

impl Rule {
    /// Whether the matched text fills the fields. A wrong option may have been meant as a callback.
    pub fn takes_text(&self) -> bool {
        self.callback.is_none() && !self.is_damaged
    }
}

/// A string or byte-string literal.
pub struct Literal {
    pub text: Written,
    pub token: Lit,
}

impl ToTokens for Literal {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.token.to_tokens(tokens);
    }
}

/// An identifier as text, without any `r#`.
pub fn plain(name: &Ident) -> String {
    name.unraw().to_string()
}

/// `ty` without the invisible groups and parentheses that macros put around it.
pub fn peeled(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => peeled(&group.elem),
        Type::Paren(paren) => peeled(&paren.elem),
        _ => ty,
    }
}

pub fn is_static_reference(ty: &Type) -> bool {
    let Type::Reference(reference) = peeled(ty) else { return false };
    reference.lifetime.as_ref().is_some_and(|lifetime| lifetime.ident == "static")
}

/// The `T` of a type written `Option<T>`.
pub fn option_of(ty: &Type) -> Option<&Type> {
    let Type::Path(path) = peeled(ty) else { return None };
    let last = path.path.segments.last().filter(|segment| segment.ident == "Option")?;
    let syn::PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    if let Some(syn::GenericArgument::Type(inner)) = arguments.args.first() {
        Some(inner)
    } else {
        None
    }
}
