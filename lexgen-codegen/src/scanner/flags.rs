//! The one table that all shortcuts of a mode read. `lexgen_format::shortcut` has its layout.

use std::fmt::Write;

use lexgen_automata::ByteSet;
use lexgen_format::shortcut::{
    ACTION, AFTER_GAP, BLANKS, GAP, LATER, QUOTED, RESTRICTED, SINGLE, WORD,
};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::items::Items;
use crate::claims::{End, RestrictionId, Role, Shortcuts};

/// The flag of the shortcut with this role, as a number and as code.
pub fn flag(role: Role) -> (u32, TokenStream) {
    match role {
        Role::Blanks => (BLANKS, quote!(rt::BLANKS)),
        Role::Word => (WORD, quote!(rt::WORD)),
        Role::Quoted => (QUOTED, quote!(rt::QUOTED)),
        Role::Single => (SINGLE, quote!(rt::SINGLE)),
    }
}

/// The name of the table.
pub fn table(shortcuts: &Shortcuts, items: &mut Items) -> Ident {
    let mut table = [0; 2 * LATER];
    let mut mark = |half: usize, bytes: &ByteSet, flag: u32| {
        bytes.iter().for_each(|byte| table[half + usize::from(byte)] |= flag);
    };
    if let Some(gap) = &shortcuts.gap {
        mark(0, &gap.firsts, GAP);
        mark(0, &gap.unless, AFTER_GAP);
    }
    for (index, restriction) in shortcuts.restrictions.iter().enumerate() {
        mark(LATER, restriction, RESTRICTED << index);
    }
    for shortcut in &shortcuts.tokens {
        let (flag, base) = (flag(shortcut.role).0, shortcut.looks_up.map_or(0, |action| action.0));
        if let End::Unless(bytes) = &shortcut.end {
            mark(LATER, bytes, flag);
        }
        for first in &shortcut.firsts {
            let restriction = first.restriction.map_or(0, |RestrictionId(id)| RESTRICTED << id);
            let action = first.action.0.wrapping_sub(base) & ACTION;
            mark(0, &ByteSet::only(first.byte), flag | restriction | action);
        }
    }
    let mut definition = format!("&[u32; {}] = &[", table.len());
    table.iter().for_each(|entry| _ = write!(definition, "{entry},"));
    items.constant("FLAGS_", definition + "]")
}
