"""The lexers of published crates, cut out of their sources with all callbacks, and text for each.

Each becomes one Rust file for lexgen and one for logos 0.16. The two differ only where 0.16 refuses
an older spelling. A port is for lexgen alone: it has patterns in place of the callbacks that scan.
"""

import pathlib
import re

from .packages import crate, join, npm, pypi

VERSIONS = {
    "bluejay-parser": "0.5.0",
    "yara-x-parser": "1.25.0",
    "nickel-lang-parser": "0.4.0",
    "nickel-lang-core": "0.19.0",
    "partiql-parser": "0.15.0",
    "starlark_syntax": "0.14.2",
    "taplo": "0.14.0",
    "databend-common-ast": "0.2.5",
    "pddl-parser": "0.2.3",
    "c_lexer_logos": "0.1.1",
}


def root(name):
    return crate(name, VERSIONS[name])


def source(name, path):
    """A file without its tests, inner attributes and inner docs."""
    text = (root(name) / "src" / path).read_text()
    text = re.sub(r"^#\[cfg\(test\)\]\nmod \w+ \{.*", "", text, flags=re.M | re.S)
    return re.sub(r"^(//!|#!\[).*\n", "", text, flags=re.M)


def items(text, *heads):
    """The top-level items that start so, with their attributes. The crates use rustfmt's layout."""
    def item(head):
        pattern = rf"^(?:#\[.*\n|//.*\n)*(?:pub(?:\(\w+\))? )?{re.escape(head)}(?:.*;\n|(?s:.*?)^\}}\n)"
        return re.search(pattern, text, re.M)[0]

    return "\n".join(map(item, heads))


def module(name, text):
    return f"pub mod {name} {{\n{text}}}\n"


def entry(lexer):
    return f"consumer::real_lexer!(|text| {lexer});\n"


def without_error_variant(text):
    return re.sub(r" *#\[error\]\n", "", text)


def bluejay():
    def part(path):
        text = source("bluejay-parser", path)
        return re.sub(r"use crate::(\{.*?\}|[\w:]+);", "use super::*;", text, flags=re.S)

    main = items(
        part("lexer/logos_lexer.rs"),
        "struct Extras", "enum Token<", "fn validate_number_no_trailing_name_start", "fn parse_integer", "fn parse_float",
    )
    errors = items(part("lexer/lex_error.rs"), "enum LexError", "impl From<Vec<", "enum StringValueLexError")
    strings = [module(name, part(f"lexer/logos_lexer/{name}.rs")) for name in ["string_lexer", "block_string_lexer"]]
    imports = "use logos::Logos;\nuse span::Span;\nuse std::borrow::Cow;\n"
    return "".join([imports, main, errors, module("span", part("span.rs")), *strings, entry("Token::lexer(text)")])


def yara():
    token = items(source("yara-x-parser", "tokenizer/mod.rs"), "enum NormalToken")
    return token + entry("<NormalToken as logos::Logos>::lexer(text.as_bytes())")


def nickel():
    """With the crate's own driver, which morphs between three enums at each string."""
    name = "nickel-lang-parser"
    imports = """use malachite::base::num::conversion::traits::{FromSciString, FromStringBase};
        use malachite::{Integer, Rational as Number};
        pub struct ParseNumberError;
    """
    lexer = re.sub(r"use crate::\{.*?\};", imports, source(name, "lexer.rs"), count=1, flags=re.S)
    numbers = items(source(name, "utils.rs"), "fn parse_number_sci", "fn parse_number_base")
    driver = "consumer::real_lexer!(triples |text| Lexer::new(text));\n"
    return lexer + numbers + items(source(name, "error.rs"), "enum LexicalError") + driver


def partiql():
    token = items(source("partiql-parser", "lexer/partiql.rs"), "enum Token<")
    return "use logos::Logos;\n" + token + entry("Token::lexer(text)")


def starlark():
    token = items(source("starlark_syntax", "lexer.rs"), "enum Token ", "enum TokenInt", "enum FStringQuote")
    imports = "use logos::Logos;\nuse num_bigint::BigInt;\n"
    return imports + token.replace(", derive_more::Display", "") + entry("Token::lexer(text)")


def taplo():
    callbacks = ["string", "multi_line_string", "string_literal", "multi_line_string_literal"]
    token = items(source("taplo", "syntax.rs"), "enum SyntaxKind", *(f"fn lex_{name}(" for name in callbacks))
    # A class had the priority 1 in logos 0.12.
    token = without_error_variant(token).replace('"[*?A-Za-z0-9_-]+")', '"[*?A-Za-z0-9_-]+", priority = 1)')
    return "use logos::{Lexer, Logos};\n" + token + entry("SyntaxKind::lexer(text)")


def databend():
    callbacks = ["is_ident_start", "is_ident_continue", "bump_ident_continue", "lex_ascii_ident", "lex_unicode_ident", "lex_comment_block"]
    token = items(source("databend-common-ast", "parser/token.rs"), "enum TokenKind", *(f"fn {name}(" for name in callbacks))
    token = without_error_variant(token).replace("EnumIter, ", "")
    token = token.replace("FilterResult<()>", "FilterResult<(), ()>").replace("FilterResult::Error", "FilterResult::Error(())")
    return "use logos::{Lexer, Logos};\nuse memchr::memchr_iter;\n" + token + entry("TokenKind::lexer(text)")


def pddl():
    """Its error keeps its size, with numbers for the types that the lexer never makes."""
    token = items(source("pddl-parser", "lexer.rs"), "enum Token ").replace(" Display,", "")
    error = items(source("pddl-parser", "error.rs"), "enum ParserError", "impl From<std::num::ParseInt", "impl From<std::num::ParseFloat")
    error = re.sub(r" *#\[error\(.*\n|(?<=derive\()Error, ", "", error)
    error = re.sub(r"\((Requirement|Needed|nom::error::ErrorKind)", "(usize", error)
    return "use logos::Logos;\nuse std::ops::Range;\n" + token + error + entry("Token::lexer(text)")


def c_lexer():
    token = source("c_lexer_logos", "token.rs").replace("use crate::error;", "")
    return token + module("error", source("c_lexer_logos", "error.rs")) + entry("Token::lexer(text)")


def replaced(text, replacements):
    for old, new in replacements.items():
        if text.count(old) != 1:
            raise OSError(f"the source does not hold {old} once")
        text = text.replace(old, new)
    return text


def taplo_port():
    escaped = r'[^"\\]|\\(?s:.)'
    return replaced(taplo(), {
        'r#"""#, lex_string)': f'r#""({escaped})*""#)',
        'r#"""""#, lex_multi_line_string)': f'r#""""("{{0,2}}({escaped}))*"{{3,5}}"#)',
        """r#"'"#, lex_string_literal)""": """"'[^']*'")""",
        """r#"'''"#, lex_multi_line_string_literal)""": """"'''('{0,2}[^'])*'{3,5}")""",
    })


def bluejay_port():
    """A string with an escape or a carriage return matches no new pattern, and goes to the old callback."""
    callbacks = (pathlib.Path(__file__).parent / "bluejay_port.rs").read_text()
    plain = r'''#[regex(r#""[^"\\\n\r]*""#, |lex| plain_string(lex.slice()))]'''
    block = r'''#[regex(r#""""("{0,2}[^"\\\r])*""""#, |lex| block_string(lex.slice()))]'''
    variants = {"    StringValue(Cow": plain, "    BlockStringValue(Cow": block}
    return replaced(bluejay(), {old: f"    {rule}\n{old}" for old, rule in variants.items()}) + callbacks


def for_logos(text):
    # A regex of databend's ties with its tokens `@>`, `@?` and `@@`, which lexgen lets win.
    text = re.sub(r'(#\[regex\(r#"@\(\[\^\\s.*"#)\)\]', r"\1, priority = 3)]", text)
    text = re.sub(r'#\[(?:token\(|regex\(r)"([\w:-]+)", ignore\(ascii_case\)\)\]', r'#[regex("(?i-u)\1")]', text)
    # The skip of c_lexer's ties with its line break in the same way.
    text = text.replace('"\\n")]\n    LineTerminator', '"\\n", priority = 3)]\n    LineTerminator')
    text = text.replace('r";.*", logos::skip', 'r";.*", logos::skip, allow_greedy = true')
    return re.sub(r'(#\[regex\(r#?"[^"\n]*\[\^(?:\\n|\\r\\n|\\n\\r)\]\*"#?(?:, \|.*)?)\)\]', r"\1, allow_greedy = true)]", text)


def tpc_ds():
    return join(pypi("databricks-tpcds", "0.6.0"), "**/*.sql")


def manifests():
    return b"".join(join(root(name), "Cargo.toml*", "Cargo.lock") for name in VERSIONS)


LEXERS = {
    "bluejay": (bluejay, lambda: join(npm("@octokit/graphql-schema", "16.0.0"), "schema.graphql")),
    "yara": (yara, lambda: join(pypi("guarddog", "3.2.0"), "**/*.yar") + join(root("yara-x-parser"), "src/**/*.in")),
    "nickel": (nickel, lambda: join(root("nickel-lang-core"), "stdlib/*.ncl", "benches/**/*.ncl")),
    "partiql": (partiql, tpc_ds),
    "starlark": (starlark, lambda: join(root("starlark_syntax"), "testcases/**/*.star")),
    "taplo": (taplo, manifests),
    "databend": (databend, tpc_ds),
    "pddl": (pddl, lambda: join(root("pddl-parser"), "tests/large-domain.pddl")),
    "c_lexer": (c_lexer, lambda: join(root("c_lexer_logos"), "tests/part_gcc_test.i")),
}

PORTS = {"bluejay": bluejay_port, "taplo": taplo_port}


def recipes():
    all = {}
    for name, (lexer, text) in LEXERS.items():
        all[f"crates/{name}.txt"] = text
        all[f"crates/lexgen/{name}.rs"] = lambda lexer=lexer: lexer().encode()
        all[f"crates/logos/{name}.rs"] = lambda lexer=lexer: for_logos(lexer()).encode()
    for name, port in PORTS.items():
        all[f"crates/lexgen/{name}_port.rs"] = lambda port=port: port().encode()
    return all
