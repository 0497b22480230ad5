//! The examples and integration tests of lexgen. This library only runs the manual's snippets.

#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident = $path:literal,)*) => {$(
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme = "../README.md",
    architecture = "../docs/architecture.md",
    attributes = "../docs/attributes.md",
    errors = "../docs/errors.md",
    guarantees = "../docs/guarantees.md",
    logos = "../docs/logos.md",
    matching = "../docs/matching.md",
    modes = "../docs/modes.md",
    parsers = "../docs/parsers.md",
    performance = "../docs/performance.md",
    streams = "../docs/streams.md",
    tutorial = "../docs/tutorial.md",
}
