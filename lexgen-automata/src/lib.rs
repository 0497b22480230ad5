//! Patterns, automata and analyses behind lexgen-runtime.
