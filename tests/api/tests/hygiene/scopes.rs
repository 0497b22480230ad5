//! Names in the user's scope that generated code might mistake for its own.

mod ordinary {
    with_every_engine!({});
}

mod own_prelude {
    with_every_engine!(
        #[allow(dead_code, non_camel_case_types, unused_macros)]
        {
            struct Result;
            struct Option;
            struct Error;
            struct Some;
            struct None;
            struct Ok;
            struct Err;
            struct Vec;
            struct Lexer;
            struct Skip;
            struct Mode;
            struct Engine;
            struct Source;
            trait Default {}
            trait Clone {}
            trait Copy {}
            trait Iterator {}
            trait Into {}
            trait From {}
            struct u8;
            struct u16;
            struct u32;
            struct u64;
            struct usize;
            struct bool;
            struct str;
            mod core {}
            mod std {}
            mod alloc {}
            mod lexgen_runtime {}
            macro_rules! vec {
                () => {};
            }
            macro_rules! unreachable {
                () => {};
            }
        }
    );
}

mod no_prelude {
    with_every_engine!(
        #[no_implicit_prelude]
        {}
    );
}

mod constants_named_like_locals {
    with_every_engine!(
        #[allow(dead_code, non_upper_case_globals)]
        {
            const pos: () = ();
            const len: () = ();
            const start: () = ();
            const end: () = ();
            const input: () = ();
            const source: () = ();
            const extras: () = ();
            const reader: () = ();
            const byte: () = ();
            const last: () = ();
            const action: () = ();
            const mode: () = ();
            static block: () = ();
            static window: () = ();
            static budget: () = ();
            static next: () = ();
        }
    );
}

#[allow(clippy::enum_glob_use)]
mod variants_imported {
    use lexgen_runtime::Lexer;

    use self::Token::*;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Token {
        #[token("none")]
        None,
        #[regex("[0-9]+")]
        Some(u8),
        #[regex("[a-z]+", |lex| lex.slice() != "no")]
        Ok,
        #[token("!")]
        Err,
        // These are also the names of associated types.
        #[token("?")]
        Error,
        #[token("$")]
        Source,
        #[regex("@(?<n>[0-9])")]
        Extras { n: u8 },
    }

    #[test]
    fn lexes() {
        let found: Vec<_> = Token::lexer("none 1 a ! ? $ @2").flatten().collect();
        assert_eq!(found, [None, Some(1), Ok, Err, Error, Source, Extras { n: 2 }]);
    }
}

#[test]
fn inside_a_function() {
    use lexgen_runtime as renamed;

    const LIMIT: usize = 2;

    #[derive(renamed::Lexer, Debug, PartialEq)]
    #[lexer(crate = renamed, modes(Only))]
    enum Token {
        #[regex("a+", |lex| lex.slice().len() <= LIMIT)]
        Short,
    }

    assert_eq!(crate::tokens("aa"), [Some(Token::Short)]);
    assert_eq!(crate::tokens::<Token>("aaa"), [None]);
    assert_eq!(Token::lexer("").mode(), TokenMode::Only);
}

/// An `allow` of one of these in generated code would be an error.
mod lints_forbidden {
    with_every_engine! {
        #[forbid(unreachable_patterns, unused_variables, unused_mut, unused_labels, unused_parens)]
        #[forbid(unused_assignments, unused_imports, unused_must_use, clippy::panic)]
        {}
    }
}
