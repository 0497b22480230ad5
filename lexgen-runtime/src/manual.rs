//! The manual. Start with the [tutorial], and look options up in [attributes].
//!
//! This module exists only in the documentation.

/// A module for each file of `docs/`. Its snippets run as tests, straight from that file.
macro_rules! pages {
    ($($name:ident)*) => {$(
        #[cfg_attr(doctest, doc = include_str!(concat!("../docs/", stringify!($name), ".md")))]
        #[cfg_attr(not(doctest), doc = lexgen_macros::__manual_page!($name))]
        pub mod $name {
            // Cargo watches only the files that the compiler itself has read.
            const _: &str = include_str!(concat!("../docs/", stringify!($name), ".md"));
        }
    )*};
}

pages! {
    tutorial recipes attributes matching errors modes parsers streams command guarantees performance logos
}

#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
mod readme {}
