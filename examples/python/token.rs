//! The tokens of Python, as the `tokenize` module of CPython 3.11 gives them.
//!
//! What a line break or a space means depends on the mode:
//!
//! | Mode | Where |
//! |---|---|
//! | `LineStart` | Before the first token of a line, where spaces are indentation |
//! | `AfterComment` | On a line that holds only a comment |
//! | `Code` | In a statement, which a line break ends |
//! | `Brackets` | In brackets, where a line break ends nothing |

use lexgen_runtime::{ErrorKind, Lexer};

use super::error::Error;
use super::layout::{self, Layout};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(LineStart, AfterComment, Code, Brackets), default_mode(Code, Brackets))]
#[lexer(extras = Layout, pending = layout::pending)]
#[lexer(error(Error, explain))]
#[lexer(allow(unused_mode))] // Only callbacks enter `Code`.
#[lexer(skip(r"[ \t\f]+", mode = LineStart))]
#[lexer(skip r"[ \t\f]+|\\(?&newline)")]
#[lexer(subpattern newline = r"\r\n?|\n")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern exponent = "[eE][-+]?(?&digits)")]
#[lexer(subpattern prefix = "(?i:[bfru]|[bf]r|r[bf])?")]
#[lexer(subpattern escape = r"\\(.|(?&newline))")]
pub enum Token {
    /// Letters and digits, as in `tokenize`. The compiler takes all of `\p{XID_Continue}`.
    #[regex(r"[\p{L}\p{Nl}_][\p{L}\p{N}_]*")]
    Name,

    #[regex("0(_?0)*|[1-9](_?[0-9])*|(?&digits)(?&exponent)?[jJ]")]
    #[regex("(?i)0x(_?[0-9a-f])+|0o(_?[0-7])+|0b(_?[01])+")]
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?[jJ]?")]
    #[regex("(?&digits)(?&exponent)")]
    Number,

    #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"(?&prefix)'''([^\\]|(?&escape))*?'''")]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#)]
    // An opening quote is the longest match only if nothing closes it.
    #[regex(r#"(?&prefix)('|"|'''|""")"#, unclosed)]
    String,

    #[regex(r"([-+*/%&|^@<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[~.,;]")]
    #[regex(r"[(\[{]", push = Brackets)]
    #[regex(r"[)\]}]", pop)]
    Op,

    #[regex("#.*")]
    #[regex("#.*", mode = LineStart, switch = AfterComment)]
    Comment,

    /// The end of a statement.
    #[regex("(?&newline)", mode = Code, switch = LineStart)]
    Newline,
    /// Any other line break.
    #[regex("(?&newline)", mode = Brackets)]
    #[regex("(?&newline)", mode(LineStart, AfterComment), switch = LineStart)]
    Nl,

    #[regex(r"[ \t\f]+", layout::indentation, mode = LineStart, followed_by = r"[^ \t\f#\r\n]", priority = 3)]
    Indent,
    /// Made by `layout::pending`.
    Dedent,
    #[end]
    EndMarker,
}

fn explain(lex: &mut Lexer<'_, Token>) -> Error {
    match (lex.error_kind(), lex.slice().chars().next()) {
        (ErrorKind::NoMatch, Some(character)) => Error::Unexpected(character),
        (kind, _) => Error::Lexer(kind),
    }
}

fn unclosed(_: &mut Lexer<'_, Token>) -> Result<(), Error> {
    Err(Error::UnclosedString)
}
