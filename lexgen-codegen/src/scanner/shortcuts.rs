//! The code of the [shortcuts](crate::plan::Shortcuts) at the start of a token.
//!
//! One bounds check gives a window that all of them read. One table serves them all: its first half
//! says what a byte starts, and its second half what a byte continues, in the same bits. There is no
//! loop and no call, so they need few registers.

use lexgen_automata::{ActionId, ByteSet, Opening};

use super::bytes::{Tables, members, stops};
use crate::plan::{Blanks, Code, First, Quoted, Shortcuts, TABLE_ACTIONS, VETOES, Word};

// Above an action: five flags, and one for each veto.
const SINGLE: u32 = TABLE_ACTIONS;
const BLANK: u32 = SINGLE << 1;
/// In the first half: the byte continues a run of blanks.
const AFTER_BLANK: u32 = BLANK << 1;
const QUOTED: u32 = AFTER_BLANK << 1;
const WORD: u32 = QUOTED << 1;
const VETO: u32 = WORD << 1;
const _: () = assert!(VETO.leading_zeros() as usize + 1 == VETOES);
const ACTION: u32 = TABLE_ACTIONS - 1;

const WINDOW: &str = "match quick.window(pos) { Some(window) => window, None => break 'aside }";

/// Where a shortcut goes. Names are commoner than punctuation, and that is commoner than the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// Into every call of `next`.
    InLine,
    /// Before the automaton: strings and long names, in a mode that has names.
    Apart,
}

/// How long a run may be, in vectors of 16 bytes.
#[derive(Clone, Copy)]
enum Reach {
    One,
    Two,
}

/// The body of `shortcut`.
pub fn shortcut(code: &Code) -> String {
    let mut tables = Tables::default();
    let block = block(code, Part::InLine, &mut tables);
    format!("{} Ok('found: {{ {block} return Err(pos) }})", tables.definitions())
}

/// A statement that leaves `'found` with a match, or stands aside with `pos` at the start of a token.
pub fn block(code: &Code, part: Part, tables: &mut Tables) -> String {
    let arm = |(mode, shortcuts): (usize, &Shortcuts)| {
        Some(format!("{mode} => {{ {} }}", of_mode(code, shortcuts, part, tables)?))
    };
    let arms: String = code.shortcuts.iter().enumerate().filter_map(arm).collect();
    format!("#[cfg(not({}))] 'aside: {{ match mode {{ {arms} _ => {{}} }} }}", code.unoptimised)
}

fn of_mode(code: &Code, shortcuts: &Shortcuts, part: Part, tables: &mut Tables) -> Option<String> {
    let has_names = shortcuts.word.as_ref().is_some_and(|word| word.firsts.len() > 16);
    (!shortcuts.firsts().is_empty() && (has_names || part == Part::InLine)).then_some(())?;
    let reach = if has_names && part == Part::InLine { Reach::One } else { Reach::Two };
    let table = tables.wide(&table(shortcuts));
    let check = check_before(&shortcuts.exceptions, tables);
    let mut text =
        format!("let mut window = {WINDOW}; let mut first = {table}[window[0] as usize]; {check}");
    let mut blanks = None;
    match shortcuts.blanks.as_ref().filter(|_| part == Part::InLine) {
        Some(skipped) if skipped.is_skip() => text += &skip_blanks(skipped, &table, &check, tables),
        kept => blanks = kept.map(|kept| keep_blanks(kept, &table, reach, tables)),
    }
    let singles = (!shortcuts.singles.is_empty()).then(|| {
        let is_allowed = is_allowed(&shortcuts.singles, &table);
        format!(
            "if first & {SINGLE} != 0 {{ {} }}",
            found(&is_allowed, &format!("first & {ACTION}"), "pos + 1")
        )
    });
    let quoted = shortcuts.quoted.as_ref().map(|Quoted { inside, close, action, .. }| {
        format!(
            "if first & {QUOTED} != 0 {{ {} {} }}",
            run(&tables.run(inside, &stops(inside)), 1, reach),
            found(&format!("stop == {close}"), &action.0.to_string(), "end")
        )
    });
    let word = shortcuts.word.as_ref().map(|found| word(code, found, &table, reach, tables));
    let branches = match part {
        Part::InLine if has_names => vec![blanks, word, singles],
        Part::InLine => vec![blanks, singles, quoted, word],
        Part::Apart => vec![quoted, word],
    };
    Some(text + &branches.into_iter().flatten().collect::<Vec<String>>().join("else "))
}

/// Stands aside where an assertion makes the first byte lead somewhere unusual.
fn check_before(exceptions: &[u8], tables: &mut Tables) -> String {
    if exceptions.is_empty() {
        return String::new();
    }
    let mut both: Vec<u8> = (0..=u8::MAX).map(Opening::after_byte).collect();
    both.extend(exceptions);
    both.resize(512, 0);
    format!(
        "let before = match quick.byte_before(pos) {{ Some(byte) => {table}[byte as usize], None => {} }};
        if before & {table}[256 + window[0] as usize] != 0 {{ break 'aside; }}",
        Opening::AT_START,
        table = tables.narrow(&both),
    )
}

/// Passes blanks, and goes on to the token after. One blank is the commonest run, and needs no vector.
fn skip_blanks(blanks: &Blanks, table: &str, check: &str, tables: &mut Tables) -> String {
    let rest = tables.run(&blanks.rest, &stops(&blanks.rest));
    let length = format!("1 + __rt::stop_in(window, {rest}).unwrap_or(16)");
    let first = format!("{table}[window[0] as usize]");
    let run = match blanks.can_be_cut {
        true => format!("pos += {length}; window = {WINDOW}; first = {first};"),
        false => format!(
            "let end = pos + {length};
            window = match quick.window(end) {{ Some(window) => window, None => break 'aside }};
            first = {first};
            if first & {AFTER_BLANK} != 0 {{ break 'aside; }}
            pos = end;"
        ),
    };
    format!(
        "if first & {BLANK} != 0 {{
            first = {table}[window[1] as usize];
            if first & {AFTER_BLANK} == 0 {{ pos += 1; window = {WINDOW}; }} else {{ {run} }}
            {check}
        }}"
    )
}

fn keep_blanks(blanks: &Blanks, table: &str, reach: Reach, tables: &mut Tables) -> String {
    let action = blanks.action.0.to_string();
    let is_usual = match blanks.unusual.is_empty() {
        true => "true".to_owned(),
        false => format!("{table}[stop as usize] & {AFTER_BLANK} == 0"),
    };
    format!(
        "if first & {BLANK} != 0 {{
            if {table}[window[1] as usize] & {AFTER_BLANK} == 0 {{ {} }}
            {} {}
        }}",
        give(&action, "pos + 1"),
        run(&tables.run(&blanks.rest, &stops(&blanks.rest)), 0, reach),
        found(&is_usual, &action, "end"),
    )
}

fn give(action: &str, end: &str) -> String {
    format!("break 'found __rt::Lexeme {{ action: {action}, start: pos, end: {end} }};")
}

/// Marking the other way as cold keeps `condition` a branch, and off the path to the next token.
fn found(condition: &str, action: &str, end: &str) -> String {
    format!("if {condition} {{ {} }} __rt::cold();", give(action, end))
}

/// Sets `length` to that of the first byte and all after it that the run `rest` takes, `stop` to the next
/// byte, and `end` to `extra` bytes past the run. It stands aside past its `reach`.
fn run(rest: &str, extra: usize, reach: Reach) -> String {
    // The next token waits for `end`, so each branch adds it up in one step.
    let scan = |window: &str, passed: usize, otherwise: &str| {
        format!(
            "if let Some(at) = __rt::stop_in({window}, {rest}) {{
                ({passed} + 1 + at, {window}[1 + at], pos + ({passed} + 1 + {extra}) + at)
            }} else {{ {otherwise} }}"
        )
    };
    let second = match reach {
        Reach::One => "break 'aside".to_owned(),
        Reach::Two => format!(
            "let Some(more) = quick.window(pos + 16) else {{ break 'aside }}; {}",
            scan("more", 16, "break 'aside")
        ),
    };
    format!("let (length, stop, end) = {{ {} }};", scan("window", 0, &second))
}

/// An expression for whether the second byte has no veto.
fn is_allowed(firsts: &[First], table: &str) -> String {
    match firsts.iter().any(|first| first.veto.is_some()) {
        true => format!("first & {table}[256 + window[1] as usize] < {VETO}"),
        false => "true".to_owned(),
    }
}

fn word(
    code: &Code,
    Word { firsts, rest, joiner, unusual, action }: &Word,
    table: &str,
    reach: Reach,
    tables: &mut Tables,
) -> String {
    let hash = code.hosts.get(action);
    let look_up = match hash {
        Some(_) => format!("__KEYWORDS_{}.get(window, length)", action.0),
        None => format!("{}_u32", action.0),
    };
    // No keyword starts as a word of another rule does, so the table holds the step from this action.
    let result = match firsts.iter().any(|first| first.action != *action) {
        true => format!("action.wrapping_add(first) & {ACTION}"),
        false => "action".to_owned(),
    };
    let mut conditions = vec!["true".to_owned()];
    conditions.extend(
        (!unusual.is_empty()).then(|| format!("{table}[256 + stop as usize] & {WORD} == 0")),
    );
    conditions.extend(hash.filter(|hash| hash.defers).map(|_| "action != __rt::DEFER".to_owned()));
    let stops = match joiner {
        Some((byte, followers)) => {
            format!(
                "{}.without(vector.is({byte}).hits().and({}.skip(1)))",
                stops(rest),
                members(followers)
            )
        }
        None => stops(rest),
    };
    format!(
        "if first & {WORD} != 0 && {} {{ {} let action = {look_up}; {} }}",
        is_allowed(firsts, table),
        run(&tables.run(rest, &stops), 0, reach),
        found(&conditions.join(" && "), &result, "end")
    )
}

fn table(shortcuts: &Shortcuts) -> Vec<u32> {
    let mut table = vec![0; 512];
    let mut mark = |half: usize, bytes: &ByteSet, flag: u32| {
        bytes.iter().for_each(|byte| table[256 * half + usize::from(byte)] |= flag);
    };
    if let Some(blanks) = &shortcuts.blanks {
        mark(0, &blanks.firsts, BLANK);
        mark(0, &blanks.rest.union(&blanks.unusual), AFTER_BLANK);
    }
    shortcuts.word.iter().for_each(|word| mark(1, &word.unusual, WORD));
    shortcuts.vetoes.iter().enumerate().for_each(|(index, veto)| mark(1, veto, VETO << index));

    shortcuts.quoted.iter().for_each(|quoted| table[usize::from(quoted.open)] |= QUOTED);
    let mut start = |first: &First, flag: u32, ActionId(base): ActionId| {
        let veto = first.veto.map_or(0, |index| VETO << index);
        table[usize::from(first.byte)] |= flag | veto | first.action.0.wrapping_sub(base) & ACTION;
    };
    shortcuts.singles.iter().for_each(|first| start(first, SINGLE, ActionId(0)));
    if let Some(word) = &shortcuts.word {
        word.firsts.iter().for_each(|first| start(first, WORD, word.action));
    }
    table
}
