//! A lexer generator: derive a fast, linear-time lexer from a token enum.
