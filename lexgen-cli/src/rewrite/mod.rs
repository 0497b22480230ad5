//! From a file with derives to one without. It is edited as text, so that comments and layout stay.

mod attributes;
pub mod conditions;
mod crates;
mod edits;
pub mod header;
mod layout;
mod paths;

use edits::Edits;
use header::VERSION;
use lexgen_core::__private::REVISION;
use lexgen_expand::Expansion;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::Error;
use syn::spanned::Spanned;

use crate::source::token_enum::TokenEnum;
use crate::source::{self, SourceFile};

/// `file` with the code of its `enums`. `name` is its own, without the folders, so that the result is
/// the same wherever the command runs.
pub fn file(
    file: &SourceFile,
    name: &str,
    enums: &[(&TokenEnum, Expansion)],
) -> syn::Result<String> {
    let command = format!("lexgen generate {name} -o <this file>");
    let mut edits = Edits::new(&file.text);
    edits.insert(source::shebang(&file.text).len(), header::new(name, &command));
    for (found, expansion) in enums {
        attributes::remove(found, &mut edits);
        let bytes = found.item.span().byte_range();
        let code = items(found, expansion, &command)
            .and_then(|items| layout::items(items, edits.indentation(bytes.start)))
            .map_err(|error| {
                Error::new(error.span(), format!("this does not parse as Rust: {error}"))
            })?;
        edits.insert(bytes.end, format!("\n\n{}", code.trim_end()));
    }
    let imports =
        file.contents.imports.iter().filter(|import| file.contents.may_bring_derive(import));
    let mut starts: Vec<_> = imports.map(|import| (import.start, import.is_extern)).collect();
    starts.dedup();
    for (start, is_extern) in starts {
        let lints =
            if is_extern { "unused_imports, unused_extern_crates" } else { "unused_imports" };
        edits.insert(start, format!("#[allow({lints})]\n{}", edits.indentation(start)));
    }
    let code = edits.apply();
    crates::check_others(&file.contents, enums, &code)?;
    paths::point_at_core(&code, &crates::replaced(&file.contents, enums))
}

/// The items that go after the enum.
fn items(found: &TokenEnum, expansion: &Expansion, command: &str) -> syn::Result<TokenStream> {
    let runtime = match &expansion.model.runtime {
        Some(path) => quote!(#path),
        None => quote!(::lexgen_core),
    };
    let message = format!(
        "this file was generated for another version of lexgen-core ({VERSION}, revision {REVISION}); \
         with the lexgen-cli of the version in use, run `{command}`"
    );
    let conditions = found.item.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let (conditions, quiet) = (quote!(#(#conditions)*), quiet_attributes());
    let items = syn::parse2::<syn::File>(expansion.code(&runtime))?.items;
    let revision = Literal::u32_unsuffixed(REVISION);
    Ok(quote! {
        #conditions #quiet const _: () = { #runtime::__private::require_core!(#revision, #VERSION, #message); };
        #(#conditions #quiet #items)*
    })
}

/// Lints and rustfmt pass over a macro's output, but this code they take for the user's. The plain
/// `rustfmt::skip` would need the prelude.
fn quiet_attributes() -> TokenStream {
    quote! {
        #[allow(warnings, unused, nonstandard_style, rust_2018_idioms, unreachable_pub)]
        #[allow(unused_qualifications, unused_results, unused_lifetimes, single_use_lifetimes)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        #[cfg_attr(rustfmt, rustfmt::skip)]
    }
}
