//! The code of the [shortcuts](crate::plan::Shortcuts) at the start of a token.
//!
//! One bounds check gives a window that they read. Without a window, two bytes decide the shortest
//! matches. There is no loop and no call, so they need few registers.

use lexgen_automata::{ActionId, ByteSet, Opening};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::flags::{ACTION, AFTER_BLANK, BLANK, QUOTED, RESTRICTED, SINGLE, WORD, table};
use super::tables::Tables;
use super::vectors::{self, members, stops};
use super::{keywords_name, unoptimised};
use crate::plan::{Blanks, Code, First, Quoted, Shortcuts, Word};

/// Where a shortcut goes. Names are commoner than punctuation, and that is commoner than the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// Into every call of `next`.
    InLine,
    /// Before the automaton: strings and long names, in a mode that has names.
    Apart,
    /// Before the automaton, where there is no window, as near the end: matches of one byte. This
    /// makes inputs of 30 bytes about an eighth quicker.
    NearEnd,
}

/// How long a run may be, in vectors of 16 bytes.
#[derive(Clone, Copy)]
enum Vectors {
    One,
    Two,
}

/// The body of `shortcut`.
pub fn shortcut(code: &Code) -> TokenStream {
    let mut tables = Tables::default();
    let block = block(code, Part::InLine, &mut tables);
    let tables = tables.definitions();
    // Where there is no shortcut, the `if false` keeps the compiler from warning that `Ok` is never
    // reached. An `allow` would be an error in a crate that forbids that lint.
    quote! {
        #tables
        Ok('found: {
            if false {
                break 'found rt::Lexeme { action: rt::DEFER, start: pos, end: pos };
            }
            #block
            return Err(pos);
        })
    }
}

/// A statement that leaves `'found` with a match, or stands aside with `pos` at the start of a token.
pub fn block(code: &Code, part: Part, tables: &mut Tables) -> TokenStream {
    let arm = |(mode, shortcuts): (usize, &Shortcuts)| {
        let body = of_mode(code, shortcuts, part, tables)?;
        Some(quote!(#mode => { #body }))
    };
    let (arms, unoptimised) =
        (code.shortcuts.iter().enumerate().filter_map(arm), unoptimised(code));
    quote! {
        #[cfg(not(#unoptimised))]
        'aside: {
            match mode {
                #(#arms)*
                _ => {}
            }
        }
    }
}

fn of_mode(
    code: &Code,
    shortcuts: &Shortcuts,
    part: Part,
    tables: &mut Tables,
) -> Option<TokenStream> {
    let has_names = shortcuts.word.as_ref().is_some_and(|word| word.firsts.len() > 16);
    if shortcuts.firsts().is_empty() || !has_names && part == Part::Apart {
        return None;
    }
    let table = tables.words(&table(shortcuts));
    let check_before = check_before(&shortcuts.exceptions, tables);
    let vectors = if has_names && part == Part::InLine { Vectors::One } else { Vectors::Two };
    let mut writer = Writer { code, shortcuts, tables, table, check_before, vectors };
    let whole = quote!(let Some(mut window) = windowed.window(pos) else { break 'aside };);
    let (read, skip, branches) = match part {
        Part::InLine if has_names => (
            whole,
            writer.skipped_blanks(),
            vec![writer.kept_blanks(), writer.word(), writer.singles()],
        ),
        Part::InLine => (
            whole,
            writer.skipped_blanks(),
            vec![writer.kept_blanks(), writer.singles(), writer.quoted(), writer.word()],
        ),
        Part::Apart => (whole, None, vec![writer.quoted(), writer.word()]),
        Part::NearEnd => (
            quote! {
                let None = windowed.window(pos) else { break 'aside };
                let Some(mut window) = rt::pair_at(input, pos) else { break 'aside };
            },
            writer.one_skipped_blank(),
            vec![writer.one_kept_blank(), writer.singles()],
        ),
    };
    let (Writer { table, check_before, .. }, branches) = (writer, branches.into_iter().flatten());
    Some(quote! {
        #read
        let mut first = #table[window[0] as usize];
        #check_before
        #skip
        #(#branches else)* {}
    })
}

/// Stands aside where an assertion makes the first byte lead somewhere unusual.
fn check_before(exceptions: &[u8], tables: &mut Tables) -> TokenStream {
    if exceptions.is_empty() {
        return TokenStream::new();
    }
    let mut both: Vec<u8> = (0..=u8::MAX).map(Opening::after_byte).collect();
    both.extend(exceptions);
    both.resize(512, 0);
    let (table, at_start) = (tables.bytes(&both), Opening::AT_START);
    quote! {
        let before = match windowed.byte_before(pos) {
            Some(byte) => #table[byte as usize],
            None => #at_start,
        };
        if before & #table[256 + window[0] as usize] != 0 {
            break 'aside;
        }
    }
}

/// Writes the shortcuts of one mode. Each is an `if` on the flags of the `first` byte.
struct Writer<'a> {
    code: &'a Code,
    shortcuts: &'a Shortcuts,
    tables: &'a mut Tables,
    table: Ident,
    check_before: TokenStream,
    vectors: Vectors,
}

impl Writer<'_> {
    /// Passes blanks, and goes on to the token after. One blank is the commonest run, and needs no
    /// vector.
    fn skipped_blanks(&mut self) -> Option<TokenStream> {
        let Blanks { rest, can_be_cut, .. } =
            self.shortcuts.blanks.as_ref().filter(|blanks| blanks.is_skip())?;
        let rest = vectors::run(rest, &stops(rest), self.tables);
        let Self { table, check_before, .. } = self;
        let pass_run = match can_be_cut {
            true => quote! {
                pos += length;
                let Some(next) = windowed.window(pos) else { break 'aside };
                (window, first) = (next, #table[next[0] as usize]);
            },
            false => quote! {
                let Some(next) = windowed.window(pos + length) else { break 'aside };
                (window, first) = (next, #table[next[0] as usize]);
                if first & #AFTER_BLANK != 0 {
                    break 'aside;
                }
                pos += length;
            },
        };
        Some(quote! {
            if first & #BLANK != 0 {
                first = #table[window[1] as usize];
                if first & #AFTER_BLANK == 0 {
                    pos += 1;
                    let Some(next) = windowed.window(pos) else { break 'aside };
                    window = next;
                } else {
                    let length = 1 + rt::stop_in(window, #rest).unwrap_or(16);
                    #pass_run
                }
                #check_before
            }
        })
    }

    fn kept_blanks(&mut self) -> Option<TokenStream> {
        let Blanks { rest, unusual, action: ActionId(action), .. } =
            self.shortcuts.blanks.as_ref().filter(|blanks| !blanks.is_skip())?;
        let (run, table) = (self.run(rest, &stops(rest), 0), &self.table);
        let is_usual =
            (!unusual.is_empty()).then(|| quote!(#table[stop as usize] & #AFTER_BLANK == 0));
        let found = found(is_usual, quote!(#action), quote!(end));
        Some(quote! {
            if first & #BLANK != 0 {
                if #table[window[1] as usize] & #AFTER_BLANK == 0 {
                    break 'found rt::Lexeme { action: #action, start: pos, end: pos + 1 };
                }
                #run
                #found
            }
        })
    }

    /// Whether a lone blank comes is hard to predict, so it is passed without a branch.
    fn one_skipped_blank(&self) -> Option<TokenStream> {
        self.shortcuts.blanks.as_ref().filter(|blanks| blanks.is_skip())?;
        let (Self { table, check_before, .. }, is_lone) = (self, self.is_lone_blank());
        Some(quote! {
            pos += (#is_lone) as usize;
            let Some(next) = rt::pair_at(input, pos) else { break 'aside };
            (window, first) = (next, #table[next[0] as usize]);
            #check_before
        })
    }

    fn one_kept_blank(&self) -> Option<TokenStream> {
        let Blanks { action: ActionId(action), .. } =
            self.shortcuts.blanks.as_ref().filter(|blanks| !blanks.is_skip())?;
        let is_lone = self.is_lone_blank();
        Some(quote! {
            if #is_lone {
                break 'found rt::Lexeme { action: #action, start: pos, end: pos + 1 };
            }
        })
    }

    fn is_lone_blank(&self) -> TokenStream {
        let table = &self.table;
        quote!((first & #BLANK != 0) & (#table[window[1] as usize] & #AFTER_BLANK == 0))
    }

    fn singles(&self) -> Option<TokenStream> {
        let singles = Some(&self.shortcuts.singles).filter(|singles| !singles.is_empty())?;
        let found =
            found(self.keeps_restriction(singles), quote!(first & #ACTION), quote!(pos + 1));
        Some(quote! {
            if first & #SINGLE != 0 {
                #found
            }
        })
    }

    fn quoted(&mut self) -> Option<TokenStream> {
        let Quoted { inside, close, action: ActionId(action), .. } =
            self.shortcuts.quoted.as_ref()?;
        let run = self.run(inside, &stops(inside), 1);
        let found = found([quote!(stop == #close)], quote!(#action), quote!(end));
        Some(quote! {
            if first & #QUOTED != 0 {
                #run
                #found
            }
        })
    }

    fn word(&mut self) -> Option<TokenStream> {
        let Word { firsts, rest, joiner, unusual, action } = self.shortcuts.word.as_ref()?;
        let mut stops = stops(rest);
        if let Some((byte, followers)) = joiner {
            let followers = members(followers);
            stops = quote!(#stops.without(vector.is(#byte).hits().and(#followers.skip(1))));
        }
        let (run, table) = (self.run(rest, &stops, 0), &self.table);
        let (hash, keywords) = (self.code.keyword_tables.get(action), keywords_name(*action));
        let look_up = match (hash, action.0) {
            (Some(_), _) => quote!(#keywords.look_up(rt::key_bytes(window), length)),
            (None, action) => quote!(#action),
        };
        // No keyword starts as a word of another rule does, so the table holds the difference.
        let result = match firsts.iter().any(|first| first.action != *action) {
            true => quote!(action.wrapping_add(first) & #ACTION),
            false => quote!(action),
        };
        let is_usual =
            (!unusual.is_empty()).then(|| quote!(#table[256 + stop as usize] & #WORD == 0));
        let is_decided = hash.filter(|hash| hash.defers).map(|_| quote!(action != rt::DEFER));
        let found = found(is_usual.into_iter().chain(is_decided), result, quote!(end));
        let keeps_restriction = self.keeps_restriction(firsts).into_iter();
        Some(quote! {
            if first & #WORD != 0 #(&& #keeps_restriction)* {
                #run
                let action = #look_up;
                #found
            }
        })
    }

    /// Sets `length` to that of the first byte and the run of `rest` after it, `stop` to the next
    /// byte, and `end` to `extra` bytes past the run. It stands aside for a run that is too long.
    fn run(&mut self, rest: &ByteSet, stops: &TokenStream, extra: usize) -> TokenStream {
        let rest = vectors::run(rest, stops, self.tables);
        let longer = match self.vectors {
            Vectors::One => quote!(break 'aside),
            Vectors::Two => quote! {
                let Some(more) = windowed.window(pos + 16) else { break 'aside };
                let Some(at) = rt::stop_in(more, #rest) else { break 'aside };
                (17 + at, more[1 + at], pos + (17 + #extra) + at)
            },
        };
        // The next token waits for `end`, so each branch adds it up in one step.
        quote! {
            let (length, stop, end) = if let Some(at) = rt::stop_in(window, #rest) {
                (1 + at, window[1 + at], pos + (1 + #extra) + at)
            } else {
                #longer
            };
        }
    }

    /// The condition that the second byte keeps the first's follow restriction, if any has one.
    fn keeps_restriction(&self, firsts: &[First]) -> Option<TokenStream> {
        let (table, is_needed) =
            (&self.table, firsts.iter().any(|first| first.restriction.is_some()));
        is_needed.then(|| quote!(first & #table[256 + window[1] as usize] < #RESTRICTED))
    }
}

/// Marking the other way as cold keeps the `conditions` a branch, and off the path to the next token.
fn found(
    conditions: impl IntoIterator<Item = TokenStream>,
    action: TokenStream,
    end: TokenStream,
) -> TokenStream {
    let conditions = conditions.into_iter();
    quote! {
        if true #(&& #conditions)* {
            break 'found rt::Lexeme { action: #action, start: pos, end: #end };
        }
        rt::cold();
    }
}
