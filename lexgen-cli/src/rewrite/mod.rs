//! From a file with derives to one without. It is edited as text, so that comments and layout stay.

pub mod conditions;
mod edits;
pub mod header;
mod layout;
mod paths;

use edits::Edits;
use header::VERSION;
use lexgen_core::__private::REVISION;
use lexgen_expand::{Dialect, Expansion};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::spanned::Spanned;
use syn::{Attribute, Data};

use crate::source::find::derived;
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
        remove_attributes(found, &mut edits);
        let bytes = found.item.span().byte_range();
        let code =
            layout::items(items(found, expansion, &command)?, edits.indentation(bytes.start))?;
        edits.insert(bytes.end, format!("\n\n{}", code.trim_end()));
    }
    let imports =
        file.contents.imports.iter().filter(|import| file.contents.may_bring_derive(import));
    let mut starts: Vec<usize> = imports.map(|import| import.item.byte_range().start).collect();
    starts.dedup();
    for start in starts {
        edits.insert(start, format!("#[allow(unused_imports)]\n{}", edits.indentation(start)));
    }
    paths::point_at_core(&edits.apply(), &replaced_crates(enums))
}

/// `logos` is among them only for its derive, and unless `crate = logos` says that the core has that name.
fn replaced_crates(enums: &[(&TokenEnum, Expansion)]) -> Vec<&'static str> {
    let mut paths = enums.iter().filter_map(|(_, expansion)| expansion.model.runtime.as_ref());
    let is_named =
        paths.any(|path| path.segments.first().is_some_and(|root| root.ident == "logos"));
    let has_logos = enums.iter().any(|(found, _)| found.dialect == Dialect::Logos);
    ["lexgen_runtime"].into_iter().chain((has_logos && !is_named).then_some("logos")).collect()
}

fn remove_attributes(found @ TokenEnum { item, derive, .. }: &TokenEnum, edits: &mut Edits) {
    let mut attributes: Vec<&Attribute> = item.attrs.iter().collect();
    if let Data::Enum(data) = &item.data {
        for variant in &data.variants {
            attributes.extend(&variant.attrs);
            attributes.extend(variant.fields.iter().flat_map(|field| &field.attrs));
        }
    }
    for attribute in attributes {
        let names = derived(&attribute.meta);
        let names: Vec<_> = names.iter().map(|name| name.span().byte_range()).collect();
        match names.iter().position(|name| *name == derive.span().byte_range()) {
            Some(0) if names.len() > 1 => edits.replace(names[0].start..names[1].start, ""),
            Some(index @ 1..) => edits.replace(names[index - 1].end..names[index].end, ""),
            None if !found.is_helper(&attribute.meta) => {}
            _ => edits.remove_with_blanks(attribute.span().byte_range()),
        }
    }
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
