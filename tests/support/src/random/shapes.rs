//! The patterns that realistic grammars are put together from, grouped by the path they exercise.

pub const SPACES: &[&str] = &[
    r" +",
    r" ",
    r"[ \t]+",
    r"[ \t\r\n]+",
    r"[ \t\n\x0C]+",
    r"[ \n]",
    r"\s+",
    r"[\x00- ]+",
    r"( |\t|\r?\n)+",
    r"[ \u{A0}\u{2028}]+",
    r"([ \t]|\\\n)+",
    r"([ \n]|#[^\n]*\n)+",
    r"([ \t\n]|/\*[^*]*\*/)+",
    r" [ \t]*",
    r"\n[ \t]*",
];

pub const IDENTIFIERS: &[&str] = &[
    r"[a-z]+",
    r"[a-zA-Z]+",
    r"[a-zA-Z_][a-zA-Z0-9_]*",
    r"[a-zA-Z_][a-zA-Z0-9_]*",
    r"[a-zA-Z_$][a-zA-Z0-9_$]*",
    r"[a-z][a-z0-9_-]*",
    r"(?i)[a-z_][a-z0-9_]*",
    r"([a-zA-Z_]|[^\x00-\x7F])([a-zA-Z0-9_]|[^\x00-\x7F])*",
    r"[a-zA-Z_à-ÿα-ω][a-zA-Z0-9_à-ÿα-ω]*",
    r"[a-zA-Z_\p{Greek}]+",
    r"[a-zA-Z_][a-zA-Z0-9_]*[?!]?",
    r"[a-zA-Z]+(_[a-zA-Z0-9]+)*",
    r"[a-z]+(-[a-z0-9]+)*",
    r"%?[a-z][a-z0-9]*(-[a-z][a-z0-9]*)*|[A-Z]+",
    r"[a-z](-?[a-z])*",
    r"[a-z][a-z0-9]*|[A-Z][A-Z0-9]*",
    r"[a-z_][a-zA-Z0-9_]*",
    r"[a-zA-Z_]{1,17}",
    r#"[^ \t\n()"';]+"#,
];

/// Rules that share their run with one of [`IDENTIFIERS`].
pub const TYPE_NAMES: &[&str] =
    &[r"[A-Z][a-zA-Z0-9_]*", r"[$@][a-zA-Z0-9_]*", r"[0-9][a-zA-Z0-9_]*"];

/// Hundreds of states over bytes, so only `str` grammars take them.
pub const UNICODE_IDENTIFIERS: &[&str] = &[
    r"\p{XID_Start}\p{XID_Continue}*",
    r"[\p{XID_Start}_]\p{XID_Continue}*",
    r"\w+",
    r"\p{L}[\p{L}\p{Nd}_]*",
    r"\p{Ll}+",
];

pub const KEYWORDS: &[&str] = &[
    "a",
    "k",
    "s",
    "_",
    "if",
    "in",
    "is",
    "If",
    "IF",
    "as",
    "int",
    "ask",
    "i32",
    "for",
    "else",
    "self",
    "Self",
    "kiss",
    "break",
    "class",
    "select",
    "struct",
    "default",
    "continue",
    "continues",
    "namespace",
    "static_cast",
    "synchronized",
    "else if",
    "not-in",
    "né",
    "straße",
    "λ",
    "σας",
    "ſk",
    "is?",
    "x0",
    "a_b",
];

/// Cut anywhere, this gives keywords that differ only at or past the end of a machine word.
pub const LONG_KEYWORD: &str = "stacksize_of_tasks_k";

pub const OPERATORS: &[&str] = &[
    "(", ")", "{", "}", "[", "]", ",", ";", ":", "::", ".", "..", "...", "..=", "+", "++", "+=",
    "-", "--", "->", "-=", "*", "**", "**=", "/", "/=", "<", "<<", "<<=", "<=", "<=>", "<!--", ">",
    ">>", ">>=", ">>>", "=", "==", "===", "=>", "!", "!=", "!==", "&", "&&", "|", "||", "#", "\\",
    "\"", "'", "\n", "\r\n", "\0", "\x7F", "→", "≤", "×", "😀", "\u{FEFF}",
];

pub const NUMBERS: &[&str] = &[
    r"[0-9]+",
    r"[0-9][0-9_]*",
    r"0x[0-9a-fA-F]+",
    r"[0-9]+\.[0-9]+",
    r"[0-9]+\.[0-9]*([eE][+-]?[0-9]+)?",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    r"[0-9](_?[0-9])*",
    r"[0-9]{1,3}(\.[0-9]{1,3}){3}",
    r"[0-9٠-٩]+",
];

pub const STRINGS: &[&str] = &[
    r#""[^"]*""#,
    r#""([^"\\]|\\.)*""#,
    r#""[^"\\\n]*(\\(?s:.)[^"\\\n]*)*""#,
    r#""([^"\\\x00-\x1F]|\\["\\/bnrt]|\\u[0-9a-f]{4})*""#,
    r#""[^"]*"?"#,
    r#""""(?s:.)*?""""#,
    r#"".*?""#,
    r#""(\\.|.)*?""#,
    r"'([^']|'')*'",
    r"'([^'\\]|\\.)'",
    r"'[ -&(-~]*'",
    r"«[^»]*»",
    r"\[\[(?s:.)*?\]\]",
];

pub const COMMENTS: &[&str] = &[
    r"//[^\n]*",
    r"//[^\n]*\n",
    r"#.*",
    r"--[^\r\n\u{2028}\u{2029}]*",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"/\*[^*]*\*+([^/*][^*]*\*+)*/",
    r"/\*([^*]|\*[^/])*\*/",
    r"/\*(?s:.)*?\*/",
    r"/\*(.|\n)+?\*/",
    r"/\*.*?\*/",
    r"/\*(?s:.)*?(\*/|\z)",
    r"/\*(?s:.)*\*/",
    r"\(\*(?s:.)*?\*\)",
    r"<!--(?s:.)*?-->",
    r"%%(?s:.)*?%%",
];

/// Classes for self-loops: few and many ranges, negated, and with no, some or all non-ASCII.
pub const CLASSES: &[&str] = &[
    r"x",
    r"[xy]",
    r"[x-z]",
    r"[A-Z0-9]",
    r"[acegikmoqsuwy]",
    r"[!#%)+\-/13579;=?ACE]",
    r"[0-9A-Fa-f:.]",
    r"[\x00-\x1F]",
    r"[\x00-\x7F]",
    r"[\x7F-\u{80}]",
    r"[\x00x\x7F]",
    r"[^x]",
    r"[^\x00]",
    r"[^<&]",
    r"[^,\r\n;]",
    r"[^a-z0-9]",
    r"[^acegikmoq]",
    r"[^\x00-\x7F]",
    r"[^\x00-`{-\x7F]",
    r"[^é;]",
    r"[^;\u{10000}-\u{10FFFF}]",
    r"[^;\u{10FFFF}]",
    r"[^;\u{80}]",
    r"[a-zé]",
    r"[а-яё]",
    r"é",
    r"[\u{7FF}-\u{800}x]",
    r"[\u{D7FF}-\u{E000}]",
    r"[\u{FFFF}-\u{10000}]",
    r"\p{Hiragana}",
    r"[\p{Greek}0-9]",
    r"\S",
    r".",
    r"(?s:.)",
];

/// Classes with Unicode off.
pub const BYTE_CLASSES: &[&str] = &[
    r"[\x80-\xFF]",
    r"[\x7F-\x80]",
    r"\xFF",
    r"[\x00\xFF]",
    r"[^\xFF]",
    r"[^\x00]",
    r"[^,\n]",
    r"[a-z\x80-\xBF]",
    r"[\x70-\x90]",
    r"[\x81\x83\x85\x87\xF1\xF3ace]",
    r"\w",
    r"\S",
    r".",
];

pub const CATCH_ALLS: &[&str] = &[r".", r"(?s:.)", r"[^\x00-\x7F]", r"[^a-z ]", r"\S"];

/// Loops with several entries, and long ways to failure.
pub const TANGLES: &[&str] = &[
    r"(x|yz)(zy|xz)*!",
    r"(x(yx)*y?|y(xy)*x?)z",
    r"@(x[01]*y)*(y[01]*x)*@",
    r"[xy]*x[xy]{3}",
    r"x*y",
    r"(xyz)*!",
    r"(xx)*y|(xxx)*z|(xxxxx)*!",
    r"é*è",
    r"([a-z]+\.)+[a-z]+",
    r"[a-z]+@[a-z]+\.[a-z]{2,3}",
    r"[a-z]+ *:=",
    r"<[a-z]+( [a-z]+=[0-9]+)*/?>",
    r"x{17,20}y",
];

pub const ANCHORED: &[&str] = &[
    r"\A#![^\n]*",
    r"(?m)^#[a-z]+",
    r"(?m)^ +",
    r"(?m) +$",
    r"(?mR)^=.*$",
    r"(?m)^---$(?s:.)*?^---$",
    r"[a-z]+\z",
    r"(?-u:\b)[0-9]+(?-u:\b)",
    r"\b[a-z]+\b",
    r"\B[a-z]",
    r"\<[A-Z].*?\>",
    r"\$(?-u:\b{start-half})[a-z ]+(?-u:\b{end})",
];

/// None holds a letter of one case without the other, so they suit `ignore(case)` rules too.
pub const CONTEXTS: &[&str] = &[
    r"\(",
    r"\.",
    r"[0-9]",
    r"[^.]",
    r"\.\.",
    r"=[^=]",
    r"[ \t]*\(",
    r" *[:=]",
    r"[^;]*;",
    r"([0-9]+,)*\)",
    r"(?i)[a-z_]",
    r"[^\x00-\x7F]",
    r"$",
    r"(?m:$)",
    r" *(?m:$)",
    r"(?-u:\b)",
    r";|\z",
];

pub const ASSERTIONS: &[&str] = &[
    r"^",
    r"$",
    r"\A",
    r"\z",
    r"(?m:^)",
    r"(?m:$)",
    r"(?mR:^)",
    r"(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
];
