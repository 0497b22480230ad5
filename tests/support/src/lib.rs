//! What the differential tests compare lexgen with.
//!
//! A [`Spec`] describes a grammar. It comes from the [`corpus`] or from [`random`], the [`Oracle`]
//! says what it means, and [`derive_source`] prints it as an enum for the real derive.
//!
//! This crate must never depend on lexgen: a mistake shared by both sides is invisible.

#![forbid(unsafe_code)]

pub mod corpus;
mod item;
mod oracle;
mod print;
pub mod random;
mod spec;
mod syntax;

pub use item::{Fault, Item, first_difference, show_text};
pub use oracle::{MODE_LIMIT, Oracle};
pub use print::{Backend, derive_source, logos_source, registry_source};
pub use spec::{Case, Condition, Form, ModeChange, Pattern, Rule, Spec};
