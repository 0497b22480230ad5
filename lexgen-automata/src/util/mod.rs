//! Small helpers that know no stage.

pub(crate) mod byte_set;
pub(crate) mod collect;
pub(crate) mod fuel;
pub(crate) mod graph;
pub(crate) mod id;
pub(crate) mod interner;
pub mod limits;
pub mod sorted;
pub mod text;
