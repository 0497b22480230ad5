//! The scanner's constant tables.

use std::collections::BTreeMap;

use lexgen_automata::ByteSet;
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

use super::parsed;

/// Each table's number, by its type and content.
#[derive(Default)]
pub struct Tables(BTreeMap<String, usize>);

impl Tables {
    /// The name of a table of bytes.
    pub fn bytes(&mut self, entries: &[u8]) -> Ident {
        self.name(format!("&[u8; {}] = b\"{}\"", entries.len(), entries.escape_ascii()))
    }

    /// The name of a table of words.
    pub fn words(&mut self, entries: &[u32]) -> Ident {
        self.name(format!("&[u32; {}] = &{entries:?}", entries.len()))
    }

    /// The name of a table that is not 0 for the members of `set`.
    pub fn members(&mut self, set: &ByteSet) -> Ident {
        self.bytes(&(0..=u8::MAX).map(|byte| set.contains(byte).into()).collect::<Vec<u8>>())
    }

    pub fn definitions(&self) -> TokenStream {
        let define = |(table, number): (&String, &usize)| format!("const TABLE_{number}: {table};");
        parsed(&self.0.iter().map(define).collect::<String>())
    }

    fn name(&mut self, definition: String) -> Ident {
        let next = self.0.len();
        format_ident!("TABLE_{}", *self.0.entry(definition).or_insert(next))
    }
}
