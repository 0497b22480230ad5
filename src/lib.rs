//! The examples and integration tests of lexgen.
