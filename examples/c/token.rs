//! The tokens of C17. A backslash may join lines between tokens, and in comments and strings.

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
// A skip stops at the start of a line, so that a directive can match from there.
#[lexer(skip r"[ \t\x0B\x0C]+|[\r\n]+|(?&splice)")]
#[lexer(subpattern splice = r"\\(\r\n?|\n)")]
#[lexer(subpattern escape = r"\\.|(?&splice)")]
#[lexer(subpattern hex = "[0-9a-fA-F]")]
#[lexer(subpattern exponent = "[-+]?[0-9]+")]
pub enum Token {
    #[regex("auto|break|case|char|const|continue|default|do|double|else|enum|extern|float|for")]
    #[regex("goto|if|inline|int|long|register|restrict|return|short|signed|sizeof|static|struct")]
    #[regex("switch|typedef|union|unsigned|void|volatile|while|_Alignas|_Alignof|_Atomic|_Bool")]
    #[regex("_Complex|_Generic|_Imaginary|_Noreturn|_Static_assert|_Thread_local")]
    Keyword,
    #[regex(r"[\p{XID_Start}_$][\p{XID_Continue}$]*")]
    Identifier,
    #[regex("([0-9]+|0[xX](?&hex)+)[uUlL]*")]
    Integer,
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE](?&exponent))?[fFlL]?")]
    #[regex("[0-9]+[eE](?&exponent)[fFlL]?")]
    #[regex(r"0[xX]((?&hex)+\.?|(?&hex)*\.(?&hex)+)[pP](?&exponent)[fFlL]?")]
    Float,
    #[regex(r"[uUL]?'([^'\\\r\n]|(?&escape))+'")]
    Character,
    #[regex(r#"(u8|[uUL])?"([^"\\\r\n]|(?&escape))*""#)]
    String,
    #[regex(r"[-+*/%&|^<>=!]=?|<<=?|>>=?|\+\+|--|&&|\|\||->|\.\.\.|##?|[~?:;,.(){}\[\]]")]
    Punctuator,
    /// The `#` that opens a line and the name after it, with the header of an `#include <…>`.
    #[regex(r"(?m)^[ \t]*#[ \t]*([a-z_]+|include[ \t]*<[^>\r\n]+>)")]
    Directive,
    #[regex(r"//((?&splice)|.)*")]
    #[regex(r"/\*(?s:.)*?\*/")]
    #[token("/*", |_| false)]
    Comment,
    /// Not an error: `#error don't` and the text under `#if 0` are valid.
    #[fallback]
    Other,
}
