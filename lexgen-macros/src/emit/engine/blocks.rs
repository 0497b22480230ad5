//! The tables by which `tokenize` reads 64 bytes a step.

use lexgen_codegen::plan::{Blocks, Code, Layout};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// Items for the engine's scope, and for its `impl`.
pub fn items(code: &Code) -> (TokenStream, TokenStream) {
    let modes = code.blocks.iter().enumerate();
    let (mut constants, mut arms) = (TokenStream::new(), TokenStream::new());
    for (mode, blocks) in modes.filter_map(|(mode, blocks)| Some((mode, blocks.as_ref()?))) {
        let (name, tables) = (format_ident!("BLOCKS_{mode}"), tables(blocks));
        constants.extend(quote!(const #name: &rt::BlockTables = &#tables;));
        arms.extend(quote!(#mode => Some(#name),));
    }
    if arms.is_empty() {
        return Default::default();
    }
    let members = quote! {
        const HAS_BLOCKS: bool = true;

        #[inline(always)]
        fn blocks(mode: usize) -> Option<&'static rt::BlockTables> {
            match mode { #arms _ => None }
        }
    };
    (quote!(rt::if_alloc! {{ #constants } {}}), quote!(rt::if_alloc! {{ #members } {}}))
}

fn tables(blocks: &Blocks) -> TokenStream {
    let Layout { defaults_first, highest_action, sets, multiplier, slot_bits, bytes, lanes } =
        Layout::new(blocks);
    let (sets, bytes, folds) =
        (Literal::byte_string(&sets), Literal::byte_string(&bytes), blocks.folds());
    let lanes = match lanes.as_deref().map(Literal::byte_string) {
        Some(lanes) => quote!(Some(&rt::Aligned(*#lanes).0)),
        None => quote!(None),
    };
    let (keeps_blanks, quotes_only_ascii) =
        (blocks.sets.keeps_blanks, blocks.sets.quotes_only_ascii);
    quote! {
        rt::BlockTables {
            keeps_blanks: #keeps_blanks,
            quotes_only_ascii: #quotes_only_ascii,
            folds: #folds,
            defaults_first: #defaults_first,
            highest_action: #highest_action,
            sets: #sets,
            multiplier: #multiplier,
            slot_bits: #slot_bits,
            bytes: &rt::Aligned(*#bytes).0,
            lanes: #lanes,
        }
    }
}
