//! The derive macro behind lexgen-runtime.
