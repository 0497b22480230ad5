//! Kinds, labels, and the messages of `expect`.

use lexgen_runtime::{Lexer, Logos, Unexpected};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(allow(carriage_return))]
#[lexer(kind = Kind, display, skip " +")]
enum Token<'s> {
    #[token(",")]
    Comma,
    #[token(")")]
    Close,
    #[token("\n")]
    Break,
    #[token("if", ignore(case))]
    If,
    #[regex("[a-zé\x1b]+")]
    #[lexer(label = "a name")]
    Name(&'s str),
    #[regex("(?<whole>[0-9]+)")]
    Number { whole: u8 },
    #[token("#", |lex| lex.bump(lex.remainder().len()))]
    Rest,
    #[regex("'[^']*'")]
    #[lexer(label = "a text")]
    Text,
}

fn message(text: &str, wanted: &[Kind]) -> String {
    Token::lexer(text).cursor().expect(wanted).unwrap_err().to_string()
}

#[test]
fn a_kind_has_a_literal_a_label_and_a_number() {
    assert_eq!(Token::Number { whole: 1 }.kind(), Kind::Number);
    assert!(Kind::ALL.into_iter().filter_map(Kind::literal).eq([",", ")", "\n", "if"]));
    assert_eq!(
        Kind::ALL.map(|kind| kind.to_string()),
        [",", ")", "\n", "if", "a name", "Number", "#", "a text"]
    );
    assert_eq!(Token::Name("x").to_string(), "a name");
    assert!((0..8).map(Kind::try_from).eq(Kind::ALL.map(Ok)));
    assert_eq!((u16::from(Kind::Name), Kind::try_from(8)), (4, Err(8)));
}

#[test]
fn the_cursor_takes_tokens_kinds_lists_and_sets() {
    const SIGNS: KindSet = KindSet::of(&[Kind::Comma]).union(KindSet::of(&[Kind::Close]));
    assert!(SIGNS.contains(Kind::Close) && !SIGNS.contains(Kind::If));
    assert_eq!(format!("{SIGNS:?}"), "{Comma, Close}");
    let mut tokens = Token::lexer("a b , ) 7").cursor();
    assert!(tokens.at(Kind::Name) && !tokens.at(Token::Name("b")) && tokens.eat(Token::Name("a")));
    assert_eq!(tokens.expect([Kind::If, Kind::Name]), Ok(2..3));
    assert!(tokens.eat(SIGNS) && tokens.eat(&[Kind::Close][..]) && !tokens.eat(SIGNS));
    assert_eq!(tokens.expect_token(Kind::Number), Ok(Token::Number { whole: 7 }));
    assert!(!tokens.at(Kind::ALL));
}

#[test]
fn a_message_lists_what_was_asked_for_at_this_token_only() {
    let mut tokens = Token::lexer("a\n width").cursor();
    assert!(!tokens.at(Kind::If) && tokens.eat(Kind::Name) && tokens.eat(Kind::Break));
    let start = tokens.checkpoint();
    assert!(!tokens.eat(Token::Comma) && !tokens.eat(Token::Name("other")));
    tokens.rewind(start);
    let error: Unexpected<Kind> = tokens.expect(Kind::Close).unwrap_err();
    assert_eq!(error.to_string(), "2:2: expected `,` or `)`, found `width`");
    assert_eq!(format!("{}: {}", error.location, error.message()), error.to_string());
    assert!(error.labels().eq(["`,`", "`)`"]) && size_of_val(&error) < 128);
    assert_eq!(
        (error.expected, error.found, error.span),
        (Kind::Close, Some(Ok(Kind::Name)), 3..8)
    );
}

#[test]
fn texts_are_cut_short_and_escaped() {
    assert_eq!(message("a\x1b", &[Kind::Break]), r"1:1: expected `\n`, found `a\u{1b}`");
    assert_eq!(
        message(&"é".repeat(99), &[Kind::Text]),
        format!("1:1: expected a text, found `{}…`", "é".repeat(10))
    );
    assert_eq!(
        message("", &[Kind::Name, Kind::Number]),
        "1:1: expected a name or `Number`, found the end of the input"
    );
}

#[test]
fn a_lexical_error_is_explained() {
    assert_eq!(
        message(" 'ab", &[Kind::Comma]),
        "1:2: a text is unfinished: expected `'`, found the end of the input"
    );
    assert_eq!(message("300", &[Kind::Number]), "1:1: invalid or out-of-range value `300`");
}

#[test]
fn any_number_of_variants_will_do() {
    macro_rules! many {
        ($($name:ident)*) => {
            #[derive(Lexer)]
            #[lexer(kind = Many)]
            #[allow(dead_code)]
            enum Token { #[token("x")] X, $($name,)* #[token("z")] Z }
        };
    }
    many! {
        V0 V1 V2 V3 V4 V5 V6 V7 V8 V9 V10 V11 V12 V13 V14 V15 V16 V17 V18 V19
        V20 V21 V22 V23 V24 V25 V26 V27 V28 V29 V30 V31 V32 V33 V34 V35 V36 V37 V38 V39
        V40 V41 V42 V43 V44 V45 V46 V47 V48 V49 V50 V51 V52 V53 V54 V55 V56 V57 V58 V59
        V60 V61 V62 V63 V64 V65 V66 V67 V68 V69 V70 V71 V72 V73 V74 V75 V76 V77 V78 V79
        V80 V81 V82 V83 V84 V85 V86 V87 V88 V89 V90 V91 V92 V93 V94 V95 V96 V97 V98 V99
        V100 V101 V102 V103 V104 V105 V106 V107 V108 V109 V110 V111 V112 V113 V114 V115 V116 V117 V118 V119
        V120 V121 V122 V123 V124 V125 V126 V127 V128 V129 V130 V131 V132 V133 V134 V135 V136 V137 V138 V139
        V140 V141 V142 V143 V144 V145 V146 V147 V148 V149 V150 V151 V152 V153 V154 V155 V156 V157 V158 V159
        V160 V161 V162 V163 V164 V165 V166 V167 V168 V169 V170 V171 V172 V173 V174 V175 V176 V177 V178 V179
        V180 V181 V182 V183 V184 V185 V186 V187 V188 V189 V190 V191 V192 V193 V194 V195 V196 V197 V198 V199
    }
    let mut tokens = Token::lexer("z").cursor();
    assert!(!tokens.at(ManySet::of(&[Many::V199, Many::X])));
    assert_eq!(
        tokens.expect(Many::V70).unwrap_err().to_string(),
        "1:1: expected `x`, `V70` or `V199`, found `z`"
    );
    let error = tokens.expect(&Many::ALL[..201]).unwrap_err().to_string();
    assert!(error.ends_with("`V6`, `V7` or 192 more, found `z`"), "{error}");
    assert!(tokens.eat(ManySet::of(&[Many::Z])));
}

#[test]
fn a_generic_enum_and_one_for_logos_have_kinds_too() {
    #[derive(Logos)]
    #[logos(kind = Sort, type N = u8)]
    enum Token<N> {
        #[regex("[0-9]", |lex| lex.slice().parse().ok())]
        #[lexer(label = "a digit")]
        Digit(N),
        #[token(" ")]
        #[lexer(trivia)]
        Blank,
    }
    let mut tokens = Token::lexer(" 1").cursor();
    assert!(matches!(tokens.expect_token(Sort::Digit), Ok(Token::Digit(1))));
    let error = tokens.expect(Sort::Digit).unwrap_err();
    assert_eq!(error.to_string(), "1:3: expected a digit, found the end of the input");
}

#[test]
#[deny(warnings)]
fn the_kinds_may_have_the_names_that_the_enum_allows() {
    #[derive(Lexer)]
    #[lexer(kind = Kind)]
    enum Token {
        #[allow(non_camel_case_types)]
        #[token("(")]
        L_PAREN,
    }
    assert!(Token::lexer("(").cursor().eat(Kind::L_PAREN));
}
