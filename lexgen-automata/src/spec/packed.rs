//! A [`Spec`](super::Spec) as bytes, which is how `engine = lazy` takes it from the derive to run time.
//!
//! One version of this crate writes them and reads them, so reading trusts them.

use super::{Case, Change, Dialect, Pattern, Recovery, Written};
use crate::util::id::ActionId;

pub trait Packed: Sized {
    fn pack(&self, out: &mut Vec<u8>);

    /// Takes one from the start of `bytes`.
    fn unpack(bytes: &mut &[u8]) -> Self;
}

/// Declares structs that are packed field by field, so that a new field needs no more code.
macro_rules! packed_structs {
    ($($(#[$outer:meta])* pub struct $name:ident { $($(#[$doc:meta])* pub $field:ident: $ty:ty,)* })*) => {$(
        $(#[$outer])*
        pub struct $name { $($(#[$doc])* pub $field: $ty,)* }

        impl Packed for $name {
            fn pack(&self, out: &mut Vec<u8>) {
                $(self.$field.pack(out);)*
            }

            fn unpack(bytes: &mut &[u8]) -> Self {
                Self { $($field: Packed::unpack(bytes),)* }
            }
        }
    )*};
}
pub(super) use packed_structs;

/// Packs an enum as the number of its variant, and then that one's field.
macro_rules! packed_enums {
    ($($ty:ty $([$generic:ident])? { $($tag:literal: $variant:ident $(($field:ident))?),* })*) => {$(
        impl$(<$generic: Packed>)? Packed for $ty {
            fn pack(&self, out: &mut Vec<u8>) {
                match self {
                    $(Self::$variant $(($field))? => { out.push($tag); $($field.pack(out);)? })*
                }
            }

            fn unpack(bytes: &mut &[u8]) -> Self {
                match u8::unpack(bytes) {
                    $($tag => { $(let $field = Packed::unpack(bytes);)? Self::$variant $(($field))? })*
                    _ => unreachable!("no variant is packed so"),
                }
            }
        }
    )*};
}

packed_enums! {
    Option<T> [T] { 0: None, 1: Some(value) }
    Written { 0: Str(text), 1: Bytes(text) }
    Pattern { 0: Token(text), 1: Regex(text) }
    Change<String> { 0: Push(mode), 1: Pop, 2: Switch(mode) }
    Case { 0: Exact, 1: Unicode, 2: Ascii }
    Recovery { 0: Symbol, 1: Attempt }
    Dialect { 0: Lexgen, 1: Logos }
}

impl Packed for u8 {
    fn pack(&self, out: &mut Vec<u8>) {
        out.push(*self);
    }

    fn unpack(bytes: &mut &[u8]) -> Self {
        *bytes.split_off_first().expect("the bytes are whole")
    }
}

impl Packed for bool {
    fn pack(&self, out: &mut Vec<u8>) {
        out.push(u8::from(*self));
    }

    fn unpack(bytes: &mut &[u8]) -> Self {
        u8::unpack(bytes) == 1
    }
}

/// The derive takes no priority past 32 bits, and lengths have lower limits.
impl Packed for usize {
    fn pack(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(&(*self as u32).to_le_bytes());
    }

    fn unpack(bytes: &mut &[u8]) -> Self {
        u32::from_le_bytes(std::array::from_fn(|_| u8::unpack(bytes))) as usize
    }
}

impl Packed for ActionId {
    fn pack(&self, out: &mut Vec<u8>) {
        self.index().pack(out);
    }

    fn unpack(bytes: &mut &[u8]) -> Self {
        Self::new(usize::unpack(bytes))
    }
}

impl<T: Packed> Packed for Vec<T> {
    fn pack(&self, out: &mut Vec<u8>) {
        self.len().pack(out);
        for item in self {
            item.pack(out);
        }
    }

    fn unpack(bytes: &mut &[u8]) -> Self {
        let mut items = Vec::new();
        for _ in 0..usize::unpack(bytes) {
            items.push(T::unpack(bytes));
        }
        items
    }
}

impl Packed for String {
    fn pack(&self, out: &mut Vec<u8>) {
        self.len().pack(out);
        out.extend_from_slice(self.as_bytes());
    }

    fn unpack(bytes: &mut &[u8]) -> Self {
        Self::from_utf8(Vec::unpack(bytes)).expect("it was packed from a string")
    }
}
