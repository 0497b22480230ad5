//! The driver: attributes, checked grammar, automata, plan, Rust tokens.
//!
//! No stage stops at a mistake, so one run shows every mistake. There is code in any case, over an
//! empty automaton if need be.

use lexgen_automata::{Compiled, Dialect, Fuel, RuleId, Spec, Strategy};
use lexgen_codegen::{Options, Plan};
use proc_macro2::TokenStream;

use crate::model::actions::Actions;
use crate::model::generics::Signature;
use crate::model::{EngineChoice, Model};
use crate::util::errors::{Diagnostics, Errors};
use crate::{dump, emit, parse, problems};

/// Set in this project's own builds, where a fault of the planner must not pass as a loss of speed.
const STRICT: &str = "__LEXGEN_STRICT";

/// What the stages make of one enum.
pub struct Expansion {
    pub model: Model,
    /// Its rules are those of the model, in the same order.
    pub spec: Spec,
    signature: Signature,
    actions: Actions,
    compiled: Option<Compiled>,
    plan: Option<Plan>,
}

impl Expansion {
    /// Runs every stage but the last. It fails only if `input` is no item that a derive can be on.
    pub fn new(input: TokenStream, dialect: Dialect) -> syn::Result<(Self, Diagnostics)> {
        let input = parse::item(input)?;
        let (mut errors, fuel) = (Errors::default(), Fuel::default());
        let model = parse::model(&input, dialect, &fuel, &mut errors);
        let signature = Signature::new(&input, &model, &mut errors);
        let (actions, spec) = Actions::of(&model, &signature);
        let alike = |a: RuleId, b: RuleId| actions.are_alike(a, b);
        let (compiled, found) = lexgen_automata::compile(&spec, strategy(&model), &alike, &fuel);
        let warnings = problems::report(&model, compiled.as_ref(), found, &mut errors);
        let plan = compiled
            .as_ref()
            .filter(|_| errors.is_empty())
            .map(|compiled| Plan::new(compiled, options(&model), &fuel));
        if std::env::var_os(STRICT).is_some() {
            plan.iter().for_each(|plan| report_refuted(&model, plan, &mut errors));
        }
        problems::check_borrows(&model, &signature, &mut errors);
        let expansion = Self { model, spec, signature, actions, compiled, plan };
        Ok((expansion, Diagnostics { errors: errors.into_vec(), warnings }))
    }

    /// The items that go beside the enum. `runtime` is the path of that crate, or of the core.
    pub fn code(&self, runtime: &TokenStream) -> TokenStream {
        emit::all(&self.stages(), runtime)
    }

    /// The decisions that were made, for people to read. `None` after a mistake.
    pub fn report(&self) -> Option<String> {
        dump::report(&self.stages())
    }

    /// The automaton as Graphviz DOT. `None` after a mistake, and for the lazy engine.
    pub fn graph(&self) -> Option<String> {
        dump::graph(&self.stages())
    }

    pub(crate) fn stages(&self) -> emit::Input<'_> {
        let Self { model, spec, signature, actions, compiled, plan } = self;
        let (compiled, plan) = (compiled.as_ref(), plan.as_ref());
        emit::Input { model, signature, actions, spec, compiled, plan }
    }
}

fn strategy(model: &Model) -> Strategy {
    if model.engine == Some(EngineChoice::Lazy) { Strategy::Lazy } else { Strategy::Full }
}

fn options(model: &Model) -> Options {
    Options {
        wants_table: model.engine == Some(EngineChoice::Table),
        wants_guard: !model.unguarded,
    }
}

fn report_refuted(model: &Model, plan: &Plan, errors: &mut Errors) {
    for refutation in &plan.refuted {
        errors.at(&model.name, format!("lexgen has planned a wrong fast path: {refutation}"));
    }
}

/// What `read` finds in the stages of an enum that has no mistake.
#[cfg(test)]
pub fn inspect<T>(input: TokenStream, read: impl FnOnce(&emit::Input, &TokenStream) -> T) -> T {
    let (expansion, diagnostics) = Expansion::new(input, Dialect::Lexgen).unwrap();
    assert!(diagnostics.errors.is_empty(), "the enum has a mistake: {:?}", diagnostics.errors);
    read(&expansion.stages(), &expansion.code(&quote::quote!(::lexgen_runtime)))
}

#[cfg(test)]
mod tests {
    use lexgen_codegen::{Backend, Plan, Refutation};
    use quote::quote;

    #[test]
    fn a_refuted_claim_is_an_error_in_this_project() {
        assert!(std::env::var_os(super::STRICT).is_some(), "`.cargo/config.toml` must set it");
        let refuted = vec![Refutation { claim: "a gap", text: Vec::new() }];
        let (plan, mut errors) =
            (Plan { backend: Backend::Table, is_guarded: false, refuted }, Default::default());
        let input = quote!(
            enum Token {}
        );
        super::inspect(input, |stages, _| super::report_refuted(stages.model, &plan, &mut errors));
        assert!(errors.into_vec()[0].to_string().contains("wrong fast path: a gap is malformed"));
    }

    #[test]
    fn the_output_is_deterministic() {
        let input = quote! {
            #[lexer(skip r"\s+", modes(Code, Text))]
            enum Token<'s> {
                #[token("select", ignore(case))] #[token("where")] Keyword,
                #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Ident(&'s str),
                #[regex(r"/\*(?s:.)*?\*/")] Comment,
                #[regex(r"(?<a>[0-9]+)(?<b>[0-9]*)", not_followed_by = r"\s*x")] Number { a: u8, b: &'s str },
                #[token("\"", push = Text)] Open,
                #[regex(r#"[^"]*"\b"#, mode = Text, pop)] Rest,
            }
        };
        let first = crate::derive(input.clone(), Default::default()).to_string();
        assert!(
            first.contains("Keywords")
                && !first.contains("compile_error")
                && !first.contains("unsafe")
        );
        for _ in 0..3 {
            assert_eq!(crate::derive(input.clone(), Default::default()).to_string(), first);
        }
    }
}
