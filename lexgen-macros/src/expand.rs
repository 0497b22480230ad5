//! The driver: attributes, checked grammar, automata, plan, Rust tokens.
//!
//! No stage stops at a mistake. The impls are emitted in any case, over an empty automaton if need
//! be, so one build shows every mistake and none of their consequences.

use lexgen_automata::{Dialect, Fuel, Strategy};
use lexgen_codegen::{Options, Plan};
use proc_macro2::TokenStream;

use crate::model::actions::Actions;
use crate::model::generics::Signature;
use crate::model::{EngineChoice, Model};
use crate::util::errors::Errors;
use crate::{dump, emit, parse, problems};

/// Set in this project's own builds, where a fault of the planner must not pass as a loss of speed.
const STRICT: &str = "__LEXGEN_STRICT";

pub fn derive(input: TokenStream, dialect: Dialect) -> TokenStream {
    derive_observed(input, dialect, dump::if_asked)
}

/// `observe` sees the results of all stages and the code, and may add to it.
fn derive_observed(
    input: TokenStream,
    dialect: Dialect,
    observe: impl FnOnce(&emit::Input, &TokenStream) -> TokenStream,
) -> TokenStream {
    let input = match parse::item(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let fuel = Fuel::default();
    let model = parse::model(&input, dialect, &fuel, &mut errors);
    let signature = Signature::new(&input, &model, &mut errors);
    let (actions, spec) = Actions::of(&model, &signature);
    let strategy =
        if model.engine == Some(EngineChoice::Lazy) { Strategy::Lazy } else { Strategy::Full };
    let (compiled, found) = lexgen_automata::compile(&spec, strategy, &|_, _| false, &fuel);
    let warnings = problems::report(&model, compiled.as_ref(), found, &mut errors);
    let plan = compiled
        .as_ref()
        .filter(|_| errors.is_empty())
        .map(|compiled| Plan::new(compiled, options(&model), &fuel));
    if std::env::var_os(STRICT).is_some() {
        plan.iter().for_each(|plan| report_refuted(&model, plan, &mut errors));
    }

    let input = emit::Input {
        model: &model,
        signature: &signature,
        actions: &actions,
        spec: &spec,
        compiled: compiled.as_ref(),
        plan: plan.as_ref(),
    };
    let mut output = emit::all(&input);
    output.extend(observe(&input, &output));
    output.extend(warnings);
    output.extend(errors.into_tokens());
    output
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
    let mut found = None;
    let output = derive_observed(input, Dialect::Lexgen, |stages, code| {
        found = stages.plan.map(|_| read(stages, code));
        TokenStream::new()
    });
    found.unwrap_or_else(|| panic!("the enum has a mistake: {output}"))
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
        assert!(errors.into_tokens().to_string().contains("wrong fast path: a gap is malformed"));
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
        let first = super::derive(input.clone(), Default::default()).to_string();
        assert!(
            first.contains("Keywords")
                && !first.contains("compile_error")
                && !first.contains("unsafe")
        );
        for _ in 0..3 {
            assert_eq!(super::derive(input.clone(), Default::default()).to_string(), first);
        }
    }
}
