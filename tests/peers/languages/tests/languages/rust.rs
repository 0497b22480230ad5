//! The `rust` example against the compiler's lexer, on the sources of our dependencies.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use ra_ap_rustc_lexer::{self as rustc, DocStyle, FrontmatterAllowed, LiteralKind, TokenKind};

use crate::rust_example::{Error, Style, Token};
use crate::tally::{Spanned, Tally};

#[test]
fn dependencies() {
    let mut tally = Tally::default();
    for path in packages().iter().flat_map(|package| sources(package)) {
        let name = path.display().to_string();
        let text = fs::read_to_string(&path).unwrap_or_else(|error| panic!("{name}: {error}"));
        compare(&mut tally, &name, &text);
    }
    tally.check("Rust", 500, 1_000_000);
}

#[test]
fn rare_forms() {
    let texts = [
        "#!/usr/bin/env run\nfn",
        "#![a] #!b",
        "1..2 1.max(2) 1. 1._a 1.e3 1.0e-3f32 1e3 1E+_3 0x1e+3 0b1_u8 x.0.1 1.é",
        r"'a 'a' 'r#a '_ '\'' '\\' '\u{1F600}' b'\x7f' 'é'x '/' 'static",
        r####"r"\" r#"a"b"# br##"a"#b"##x cr"" c"a\"" b"\\"y r#r k#a k"a" ## #"####,
        "/**/ /***/ /** a */ /*! b */ /* /* */ */ /*/ */ /*/**/*/ ///\n////\n//! a\rb\r\n//",
        "größe\u{85}\u{200e}变量 \\ `",
        "/* /* */",
        r###"r##"a"# b"###,
    ];
    let mut tally = Tally::default();
    for text in texts {
        compare(&mut tally, text, text);
    }
    tally.check("Rust, rare forms", texts.len(), 100);
}

fn compare(tally: &mut Tally, name: &str, text: &str) {
    // The compiler does so before it lexes.
    let text = &text.replace("\r\n", "\n");
    let ours: Vec<_> = Token::lexer(text).spanned().collect();
    tally.compare(name, text, &ours, &reference(text));
}

/// The folder of each package that the main workspace takes from a registry.
fn packages() -> Vec<PathBuf> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--all-features"])
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../.."))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    packages
        .filter(|package| !package["source"].is_null())
        .map(|package| Path::new(package["manifest_path"].as_str().unwrap()).with_file_name(""))
        .collect()
}

fn sources(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        fs::read_dir(path).unwrap().flat_map(|entry| sources(&entry.unwrap().path())).collect()
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        vec![path.to_owned()]
    } else {
        Vec::new()
    }
}

fn reference(text: &str) -> Vec<Spanned<Result<Token, Error>>> {
    let shebang = rustc::strip_shebang(text);
    let mut tokens = Vec::from_iter(shebang.map(|len| (Ok(Token::Shebang), 0..len)));
    let mut start = shebang.unwrap_or(0);
    for token in rustc::tokenize(&text[start..], FrontmatterAllowed::No) {
        let end = start + token.len as usize;
        tokens.push((translate(token.kind), start..end));
        start = end;
    }
    tokens
}

fn translate(kind: TokenKind) -> Result<Token, Error> {
    use TokenKind::*;
    Ok(match kind {
        Whitespace => Token::Whitespace,
        LineComment { doc_style } => Token::LineComment(style(doc_style)),
        BlockComment { doc_style, terminated: true } => Token::BlockComment(style(doc_style)),
        BlockComment { .. } => return Err(Error::UnclosedComment),
        Ident => Token::Ident,
        RawIdent => Token::RawIdent,
        Lifetime { .. } => Token::Lifetime,
        RawLifetime => Token::RawLifetime,
        UnknownPrefix => Token::UnknownPrefix,
        GuardedStrPrefix => Token::GuardedStrPrefix,
        Literal { kind, .. } => return literal(kind),
        _ => {
            let marks = [
                Semi,
                Comma,
                Dot,
                OpenParen,
                CloseParen,
                OpenBrace,
                CloseBrace,
                OpenBracket,
                CloseBracket,
                At,
                Pound,
                Tilde,
                Question,
                Colon,
                Dollar,
                Eq,
                Bang,
                Lt,
                Gt,
                Minus,
                And,
                Or,
                Plus,
                Star,
                Slash,
                Caret,
                Percent,
            ];
            let mut marks = marks.into_iter().zip(";,.(){}[]@#~?:$=!<>-&|+*/^%".chars());
            Token::Punct(marks.find(|(mark, _)| *mark == kind).ok_or(Error::Unexpected)?.1)
        }
    })
}

fn literal(kind: LiteralKind) -> Result<Token, Error> {
    use LiteralKind::*;
    Ok(match kind {
        Int { .. } => Token::Int,
        Float { .. } => Token::Float,
        Char { .. } => Token::Char,
        Byte { .. } => Token::Byte,
        Str { .. } => Token::Str,
        ByteStr { .. } => Token::ByteStr,
        CStr { .. } => Token::CStr,
        RawStr { n_hashes: Some(_) } => Token::RawStr,
        RawByteStr { n_hashes: Some(_) } => Token::RawByteStr,
        RawCStr { n_hashes: Some(_) } => Token::RawCStr,
        RawStr { .. } | RawByteStr { .. } | RawCStr { .. } => return Err(Error::UnclosedRawString),
    })
}

fn style(style: Option<DocStyle>) -> Style {
    match style {
        None => Style::Plain,
        Some(DocStyle::Outer) => Style::OuterDoc,
        Some(DocStyle::Inner) => Style::InnerDoc,
    }
}
