//! The wording for faults in a pattern's text.

use std::ops::Range;

use regex_syntax::{ast, hir};

use super::Fault;
use crate::spec::Written;
use crate::util::collect::CollectVec;
use crate::util::{limits, text};

pub(super) const UTF8_HELP: &str = "help: this lexer reads `str`; write characters, \
    or lex `[u8]` with `#[lexer(utf8 = false)]` (`Grammar::byte_builder` at run time)";

fn fault(cause: &str, pattern: &str, span: Range<usize>, help: &str) -> Fault {
    let message = format!("{cause}\n{}\n{help}", text::underlined(pattern, span));
    Fault::New(message.trim_end().to_owned())
}

pub(super) fn syntax(pattern: &str, error: &ast::Error) -> Fault {
    use ast::ErrorKind as Kind;
    let span = error.span().start.offset..error.span().end.offset;
    let at = pattern.get(span.clone()).unwrap_or("");
    let rest = pattern.get(span.start..).unwrap_or("");
    let escape = |c: &str| format!("help: to match the character itself, write `\\{c}`");
    let help = match error.kind() {
        Kind::NestLimitExceeded(_) => return Fault::New(too_deep()),
        Kind::UnsupportedBackreference if is_octal(rest) => return octal(pattern, span.start),
        Kind::UnsupportedBackreference => return backreference(pattern, span),
        Kind::EscapeUnrecognized if rest.starts_with(r"\k<") => {
            return backreference(pattern, span);
        }
        Kind::FlagUnrecognized if rest.starts_with("P=") => return backreference(pattern, span),
        Kind::DecimalInvalid => format!("help: a count is at most {}", u32::MAX),
        Kind::UnsupportedLookAround => return look_around(pattern, span.clone(), at),
        Kind::GroupUnclosed => format!("help: close it with `)`\n{}", escape("(")),
        Kind::ClassUnclosed => format!("help: close it with `]`\n{}", escape("[")),
        Kind::GroupUnopened => escape(")"),
        Kind::RepetitionMissing => {
            pattern.get(span.start..=span.start).map(escape).unwrap_or_default()
        }
        Kind::RepetitionCountUnclosed | Kind::RepetitionCountDecimalEmpty => escape("{"),
        Kind::EscapeUnexpectedEof => escape("\\"),
        Kind::EscapeUnrecognized => {
            "help: remove the backslash, or write `\\\\` to match one".into()
        }
        Kind::ClassRangeInvalid | Kind::ClassRangeLiteral => escape("-"),
        Kind::FlagUnrecognized if at == "&" => "help: a subpattern is used as `(?&name)`".into(),
        Kind::FlagUnrecognized => "help: the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`".into(),
        _ => String::new(),
    };
    fault(&error.kind().to_string(), pattern, span, &help)
}

/// Whether `rest` starts with an escape such as `\0` or `\377`, which can be no reference to a group.
fn is_octal(rest: &str) -> bool {
    matches!(rest.as_bytes(), [_, b'0', ..] | [_, b'1'..=b'3', b'0'..=b'7', b'0'..=b'7', ..])
}

fn octal(pattern: &str, start: usize) -> Fault {
    let digits = pattern[start + 1..].chars().take(3).map_while(|c| c.to_digit(8));
    let (count, value) =
        digits.fold((0, 0), |(count, value), digit| (count + 1, 8 * value + digit));
    let help = format!("help: write it in hexadecimal, as `\\x{value:02X}`");
    fault("octal escapes are not supported", pattern, start..start + 1 + count, &help)
}

fn backreference(pattern: &str, span: Range<usize>) -> Fault {
    let help = "note: a lexer is a finite automaton, which cannot remember the text of a group\n\
        help: match the opening part, and find the rest in a callback with `remainder` and `bump`";
    fault("backreferences are not supported", pattern, span, help)
}

fn look_around(pattern: &str, span: Range<usize>, opening: &str) -> Fault {
    let (cause, help) = match opening {
        "(?=" => ("look-ahead", "help: move it to the rule's option `followed_by = \"…\"`"),
        "(?!" => ("look-ahead", "help: move it to the rule's option `not_followed_by = \"…\"`"),
        _ => (
            "look-behind",
            "help: `^` and `\\b` see the character before; for more, give the rule a condition, \
             `when = |lex| …`, as in the manual's recipe \"Looking behind\"",
        ),
    };
    fault(&format!("{cause} cannot stand inside a pattern"), pattern, span, help)
}

pub(super) fn meaning(pattern: &str, error: &hir::Error) -> Fault {
    let span = error.span().start.offset..error.span().end.offset;
    let help = match error.kind() {
        hir::ErrorKind::InvalidUtf8 => {
            return fault("it can match invalid UTF-8", pattern, span, UTF8_HELP);
        }
        hir::ErrorKind::UnicodeNotAllowed => {
            "help: Unicode is off in byte strings and after `(?-u)`; turn it on with `(?u:…)`"
        }
        hir::ErrorKind::UnicodePropertyNotFound | hir::ErrorKind::UnicodePropertyValueNotFound => {
            "help: name a category, script or property, as in `\\p{L}`, `\\p{Greek}`, `\\p{XID_Start}`"
        }
        _ => "",
    };
    fault(&error.kind().to_string(), pattern, span, help)
}

/// The `fault` of a `pattern` that does not parse, or a better one if it uses a subpattern as flex does.
pub(super) fn subpattern_in_braces(
    pattern: &Written,
    is_known: &dyn Fn(&str) -> bool,
    fault: Fault,
) -> Fault {
    let (Fault::New(cause), Ok(pattern)) = (&fault, str::from_utf8(pattern.as_bytes())) else {
        return fault;
    };
    let mut uses = pattern.match_indices('{').filter_map(|(start, _)| {
        let rest = &pattern[start + 1..];
        let (name, after) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_')?);
        let is_escape =
            ["\\", "\\p", "\\P", "\\b"].iter().any(|escape| pattern[..start].ends_with(escape));
        (after.starts_with('}') && !is_escape && is_known(name)).then_some((start, name))
    });
    let Some((start, name)) = uses.next().filter(|_| cause.contains("repetition")) else {
        return fault;
    };
    let help = format!("help: write `(?&{name})`");
    self::fault(
        "braces hold a count here, and no subpattern",
        pattern,
        start..start + name.len() + 2,
        &help,
    )
}

pub(super) fn subpattern_in_class(pattern: &str, name: &str, span: Range<usize>) -> Fault {
    let help = format!("help: use an alternation, as in `(?:[a-z]|(?&{name}))`");
    fault("a subpattern cannot stand inside a character class", pattern, span, &help)
}

pub(super) fn unknown_subpattern(
    pattern: &str,
    name: &str,
    span: Range<usize>,
    known: &[String],
) -> Fault {
    let help = match text::nearest(name, known.iter().map(String::as_str)) {
        Some(near) => format!("help: did you mean `{}`?", text::printable(near)),
        None => format!("help: define it, as in `#[lexer(subpattern {name} = \"…\")]`"),
    };
    fault(&format!("unknown subpattern `{name}`"), pattern, span, &help)
}

pub(super) fn recursion<'n>(cycle: impl Iterator<Item = &'n str>) -> Fault {
    let others: Vec<String> = cycle.skip(1).map(|name| text::ticked(name.as_bytes())).collect_vec();
    let through =
        if others.is_empty() { String::new() } else { format!(" through {}", others.join(", ")) };
    Fault::New(format!(
        "it refers to itself{through}\nhelp: repeat with `*` or `+`; for nesting, use modes with `push` and `pop`"
    ))
}

pub(super) fn when_verbose(name: &str, fault: Fault) -> Fault {
    let Fault::New(cause) = fault else { return fault };
    // Through a chain of subpatterns, the innermost is the one to name.
    if cause.starts_with("the flag `x`") {
        return Fault::New(cause);
    }
    let name = text::printable(name);
    Fault::New(format!(
        "the flag `x` reaches the subpattern `{name}`: {cause}\nhelp: escape its blanks and `#`, or \
         use it as `(?-x:(?&{name}))`"
    ))
}

pub(super) fn too_large() -> Fault {
    Fault::New(format!(
        "with its subpatterns written out it passes the limit of {} items, where a Unicode class \
         counts {}\nhelp: split it, or use a repetition in place of copies",
        limits::PATTERN_WEIGHT,
        limits::UNICODE_CLASS_WEIGHT
    ))
}

pub(super) fn too_much_folding() -> Fault {
    Fault::New(format!(
        "with it the classes that ignore case pass the limit of {} characters\nhelp: most large \
         classes have both cases already; write them as `(?-i:…)`",
        limits::FOLDED_CHARACTERS
    ))
}

pub(super) fn too_deep() -> String {
    format!("it nests deeper than the limit of {}\nhelp: remove needless groups", limits::NESTING)
}
