//! The generated code, made readable.

use std::io::Write;
use std::process::{Command, Stdio};

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;

pub fn render(code: &TokenStream) -> String {
    formatted(with_all_features(code.clone()).to_string())
}

/// Writes out the runtime's macros, since `rustfmt` leaves the inside of a macro alone. Of
/// `if_feature! {{ first } { second }}` that leaves `first`.
fn with_all_features(code: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let (mut rest, mut output) = (&tokens[..], TokenStream::new());
    loop {
        rest = match rest {
            [
                TokenTree::Ident(module),
                _,
                _,
                TokenTree::Ident(name),
                _,
                TokenTree::Group(forms),
                rest @ ..,
            ] if module.to_string().ends_with("rt") && holds_items(name) => {
                let first = match forms.stream().into_iter().next() {
                    Some(TokenTree::Group(first)) => with_all_features(first.stream()),
                    _ => TokenStream::new(),
                };
                output.extend(match name == "engine_module" {
                    true => quote!(mod __engine { #first }),
                    false => first,
                });
                rest
            }
            [TokenTree::Group(group), rest @ ..] => {
                let group = Group::new(group.delimiter(), with_all_features(group.stream()));
                output.extend([TokenTree::from(group)]);
                rest
            }
            [token, rest @ ..] => {
                output.extend([token.clone()]);
                rest
            }
            [] => return output,
        };
    }
}

fn holds_items(name: &Ident) -> bool {
    name == "engine_module" || name.to_string().starts_with("if_")
}

/// Formats with `rustfmt`, since a formatting library would cost every user build time.
fn formatted(code: String) -> String {
    let run = || -> Option<String> {
        let program = std::env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into());
        let mut command = Command::new(program);
        // Deep nesting leaves no room within the usual width, and rustfmt then gives up.
        command.args(["--edition", "2021", "--config", "max_width=1000,merge_derives=false,tab_spaces=2,chain_width=100,array_width=100,fn_call_width=120,struct_lit_width=60"]);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .ok()?;
        let sent = child.stdin.take()?.write_all(code.as_bytes());
        let output = child
            .wait_with_output()
            .ok()
            .filter(|output| sent.is_ok() && output.status.success())?;
        String::from_utf8(output.stdout).ok()
    };
    run().unwrap_or_else(|| format!("// Install rustfmt to have this formatted.\n{code}\n"))
}
