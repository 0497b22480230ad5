//! Unusual but lawful enums.

use lexgen_runtime::Lexer;

use crate::tokens;

#[test]
fn explicit_discriminants_are_kept() {
    #[derive(Lexer, Clone, Copy)]
    #[repr(i16)]
    enum Token {
        #[token("a")]
        A = 700,
        #[token("b")]
        B = -1,
        #[token("c")]
        C,
    }
    let found: Vec<i16> = Token::lexer("cba").flatten().map(|token| token as i16).collect();
    assert_eq!(found, [0, -1, 700]);
}

#[test]
fn cfg_removes_variants_and_rules() {
    #[derive(Lexer, Debug, PartialEq)]
    #[cfg_attr(test, lexer(skip " "))]
    enum Token {
        #[cfg(not(test))]
        #[token("a")]
        Absent,
        #[cfg(test)]
        #[token("a")]
        #[cfg_attr(not(test), token("b"))]
        Present,
    }
    assert_eq!(tokens("a b"), [Some(Token::Present), None]);
}

#[test]
#[allow(non_camel_case_types)]
fn identifiers_can_be_raw() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(r#mod, r#in), subpattern r#type = "[a-z]", allow(unused_mode))]
    enum r#enum {
        #[token("<", push = r#in)]
        r#fn,
        #[regex("(?<type>(?&type))", mode = r#in, pop)]
        r#struct { r#type: char },
    }
    assert_eq!(tokens("<a"), [r#enum::r#fn, r#enum::r#struct { r#type: 'a' }].map(Some));
    assert_eq!(r#enum::lexer("").mode(), enumMode::r#mod);
}

#[test]
fn an_enum_can_be_empty() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Never {}

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Blank {}

    assert_eq!(tokens::<Never>("a "), [None, None]);
    assert_eq!(tokens::<Blank>("a "), [None]);
}

#[test]
fn variants_can_be_hollow_or_deprecated() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(display)]
    #[non_exhaustive]
    #[allow(clippy::empty_enum_variants_with_brackets)]
    enum Token {
        #[token("a")]
        Tuple(),
        #[token("b", |_| true)]
        Struct {},
        #[deprecated]
        #[token("c")]
        #[token("d", |_| true)]
        Old,
    }
    assert_eq!(format!("{:?}", tokens::<Token>("abc")), "[Some(Tuple), Some(Struct), Some(Old)]");
}

#[test]
fn a_field_that_the_user_never_reads_is_still_dead_code() {
    #[derive(Lexer)]
    #[deny(unfulfilled_lint_expectations)]
    enum Token<'s> {
        #[token("a")]
        Unit,
        #[regex("x+")]
        Text(#[expect(dead_code)] &'s str),
    }

    let found: Vec<_> = Token::lexer("xxa").collect();
    assert!(matches!(found[..], [Ok(Token::Text(_)), Ok(Token::Unit)]));
}
