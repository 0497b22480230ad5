//! With `LEXGEN_DUMP=dir`, writes a report, the DFA and the generated code for each enum.

mod dot;
mod fast_paths;
pub mod report;
mod source;

use std::io;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use lexgen_automata::{Automaton, CollectVec};
use lexgen_codegen::Backend;
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Input;
use crate::model::plain;
use crate::util::errors::Warning;
use crate::util::host;

const VARIABLE: &str = "LEXGEN_DUMP";

/// Returns code that makes Cargo rebuild when the variable changes, and warns if writing failed.
pub fn if_asked(input: &Input, code: &TokenStream) -> TokenStream {
    let directory = std::env::var_os(VARIABLE).filter(|directory| !directory.is_empty());
    let failure = directory.and_then(|directory| {
        let error = write(Path::new(&directory), input, code).err()?;
        let message = format!("{VARIABLE}: cannot write to {directory:?}: {error}");
        Some(Warning { span: input.model.name.span(), name: "dump_failed", message })
    });
    quote! {
        const _: ::core::option::Option<&::core::primitive::str> = ::core::option_env!(#VARIABLE);
        #failure
    }
}

fn write(directory: &Path, input: &Input, code: &TokenStream) -> io::Result<()> {
    let Some(report) = report(input) else { return Ok(()) };
    std::fs::create_dir_all(directory)?;
    let stem = file_stem(&plain(&input.model.name), host::is_compiler());
    let save = |extension: &str, content: String| {
        std::fs::write(directory.join(format!("{stem}.{extension}")), content)
    };
    save("txt", report)?;
    save("rs", source::render(code))?;
    graph(input).map_or(Ok(()), |graph| save("dot", graph))
}

pub fn report(input: &Input) -> Option<String> {
    Some(report::render(input, input.compiled?, input.plan?))
}

pub fn graph(input: &Input) -> Option<String> {
    let compiled = input.compiled?;
    let dfa = match (&input.plan?.backend, &compiled.automaton) {
        (Backend::Code(code, _), _) => &code.dfa,
        (_, Automaton::Full(dfa)) => dfa,
        (_, Automaton::Lazy(_)) => return None,
    };
    Some(dot::render(input, dfa, &compiled.alphabet))
}

/// The crate and the enum, and a number from the second enum of that name.
///
/// An editor's server lives long and expands each enum again and again, so it numbers nothing.
fn file_stem(name: &str, is_compiler: bool) -> String {
    static WRITTEN: Mutex<Vec<String>> = Mutex::new(Vec::new());
    let stem = std::env::var("CARGO_CRATE_NAME")
        .map_or_else(|_| name.to_owned(), |package| format!("{package}.{name}"));
    if !is_compiler {
        return stem;
    }
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    written.push(stem.clone());
    match written.iter().filter(|other| **other == stem).count() {
        1 => stem,
        count => format!("{stem}.{count}"),
    }
}

/// The name of what `action` does.
fn action_name(input: &Input, action: lexgen_automata::ActionId) -> String {
    let variant = match input.actions.all.get(action.index()) {
        None if action == lexgen_automata::ActionId::DEFER => return "(to the table)".to_owned(),
        None => None,
        Some(action) => action.variant(input.model),
    };
    variant.map_or_else(|| "(skip)".to_owned(), |variant| plain(&input.model.variant(variant).name))
}

/// Ranges of symbols as a character class, or its complement if that is shorter.
fn class(ranges: &[(u32, u32)], is_bytes: bool) -> String {
    const SHOWN: usize = 8;
    let last_symbol = if is_bytes { 0xFF } else { char::MAX.into() };
    let starts = std::iter::once(0).chain(ranges.iter().map(|range| range.1 + 1));
    let ends = ranges.iter().map(|range| range.0).chain([last_symbol + 1]);
    let gaps: Vec<(u32, u32)> = starts
        .zip(ends)
        .filter(|(start, end)| start < end)
        .map(|(start, end)| (start, end - 1))
        .collect_vec();
    let symbol = |symbol: u32| match char::from_u32(symbol) {
        Some(' ') => "␣".to_owned(),
        Some(c @ ('\t' | '\n' | '\r')) => c.escape_default().to_string(),
        Some(c) if c.is_ascii_graphic() || !is_bytes && symbol < 0x590 && c.is_alphabetic() => {
            c.to_string()
        }
        _ if symbol <= 0xFF => format!("\\x{symbol:02X}"),
        _ => format!("\\u{{{symbol:X}}}"),
    };
    let member = |value: u32| {
        if "\\]-^".chars().any(|c| u32::from(c) == value) {
            format!("\\{}", symbol(value))
        } else {
            symbol(value)
        }
    };
    let (negation, listed) = match ranges {
        [(first, last)] if first == last => return symbol(*first),
        _ if gaps.is_empty() => return "any".to_owned(),
        _ if gaps.len() < ranges.len() => ("^", &gaps[..]),
        _ => ("", ranges),
    };
    let range = |&(first, last): &(u32, u32)| match last - first {
        0 => member(first),
        1 => member(first) + &member(last),
        _ => format!("{}-{}", member(first), member(last)),
    };
    let more = if listed.len() > SHOWN {
        format!(" and {} more ranges", listed.len() - SHOWN)
    } else {
        String::new()
    };
    format!("[{negation}{}{more}]", listed.iter().take(SHOWN).map(range).collect::<String>())
}

#[cfg(test)]
mod tests;
