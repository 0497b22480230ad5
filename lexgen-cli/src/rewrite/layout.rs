//! Generated code as text that can be read and compared.
//!
//! `prettyplease` lays it out, as its result does not depend on the tools that are installed. It cannot
//! break a table's literal, and it runs the items inside a macro together. So each of those is laid
//! out apart, and a numbered mark keeps its place.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::format_ident;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, File, Item, ItemMacro, Lit, Macro, Stmt, StmtMacro, parse_quote};

use crate::util::text;

/// The characters of a table on one line.
const WIDTH: usize = 76;
const STEP: &str = "    ";

/// The lines of the items in `code`, each after `margin`.
pub fn items(code: TokenStream, margin: &str) -> syn::Result<String> {
    let (mut marks, spelt) =
        (Marks { stem: "__mark".to_owned(), parts: Vec::new() }, code.to_string());
    while spelt.contains(&marks.stem) {
        marks.stem.push('_');
    }
    let file = syn::parse2(marks.mark_literals(code))?;
    let (printed, mut text) = (marks.print(file), String::new());
    marks.restore(&printed, margin, &mut text);
    Ok(text)
}

struct Marks {
    /// What stands on both sides of a mark's number, and nowhere else.
    stem: String,
    parts: Vec<Part>,
}

enum Part {
    /// The inside of a byte string, in lines.
    Table(Vec<String>),
    /// What takes the place of the mark's whole line.
    Lines(String),
}

impl Marks {
    fn mark(&mut self, part: Part) -> String {
        self.parts.push(part);
        format!("{0}{1}{0}", self.stem, self.parts.len() - 1)
    }

    fn mark_literals(&mut self, code: TokenStream) -> TokenStream {
        let convert = |token: TokenTree| match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), self.mark_literals(group.stream())).into()
            }
            TokenTree::Literal(literal) => self.on_one_line(literal).into(),
            _ => token,
        };
        code.into_iter().map(convert).collect::<Vec<TokenTree>>().into_iter().collect()
    }

    /// A margin would change a string that has several lines.
    fn on_one_line(&mut self, literal: Literal) -> Literal {
        let spelt = literal.to_string();
        match Lit::new(literal.clone()) {
            Lit::ByteStr(bytes) if spelt.len() > WIDTH || spelt.contains('\n') => {
                Literal::byte_string(self.mark(Part::Table(table(&bytes.value()))).as_bytes())
            }
            Lit::Str(string) if spelt.contains(text::is_control) => {
                Literal::string(&string.value())
            }
            Lit::CStr(string) if spelt.contains('\n') => Literal::c_string(&string.value()),
            _ => literal,
        }
    }

    fn print(&mut self, mut file: File) -> String {
        self.visit_file_mut(&mut file);
        prettyplease::unparse(&file)
    }

    /// The mark for one of the runtime's macros around lists of items, as in `if_std! {{ a } { b }}`.
    fn mark_macro(&mut self, invocation: &Macro) -> Option<Item> {
        let name = runtime_macro(invocation)
            .filter(|name| name.contains("::if_") || name.ends_with("module"))?;
        let mut lists = Vec::new();
        for token in invocation.tokens.clone() {
            let TokenTree::Group(list) = token else { return None };
            let printed = self.print(syn::parse2(list.stream()).ok()?);
            let lines: String = printed.lines().map(|line| format!("\n{STEP}{line}")).collect();
            lists.push(if lines.is_empty() { "{}".to_owned() } else { format!("{{{lines}\n}}") });
        }
        let mark =
            format_ident!("{}", self.mark(Part::Lines(format!("{name}! {{{}}}", lists.join(" ")))));
        Some(parse_quote!(mod #mark {}))
    }

    fn restore(&self, printed: &str, margin: &str, text: &mut String) {
        for line in printed.lines() {
            let inner = format!("{margin}{}", &line[..line.len() - line.trim_start().len()]);
            let pieces: Vec<&str> = line.split(&self.stem).collect();
            let part = |index: usize| self.parts.get(pieces.get(index)?.parse::<usize>().ok()?);
            if let Some(Part::Lines(lines)) = part(1) {
                self.restore(lines, &inner, text);
                continue;
            }
            text.push_str(margin);
            for (index, piece) in pieces.iter().enumerate() {
                match part(index).filter(|_| index % 2 == 1) {
                    Some(Part::Table(rows)) => {
                        rows.iter().for_each(|row| *text += &format!("\\\n{inner}{STEP}{row}"));
                    }
                    _ => text.push_str(piece),
                }
            }
            text.truncate(text.trim_end_matches([' ', '\t']).len());
            text.push('\n');
        }
    }
}

impl VisitMut for Marks {
    fn visit_item_mut(&mut self, item: &mut Item) {
        let marked = match item {
            Item::Macro(ItemMacro { mac, .. }) => self.mark_macro(mac),
            _ => None,
        };
        match marked {
            Some(mark) => *item = mark,
            None => visit_mut::visit_item_mut(self, item),
        }
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        for statement in &mut block.stmts {
            if let Stmt::Macro(StmtMacro { mac, .. }) = statement
                && let Some(mark) = self.mark_macro(mac)
            {
                *statement = Stmt::Item(mark);
            }
        }
        visit_mut::visit_block_mut(self, block);
    }

    /// The macro around a callback is of use only if that has a mistake of syntax.
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        if let Expr::Macro(held) = expression
            && runtime_macro(&held.mac).is_some_and(|name| name.ends_with("::verbatim"))
            && let Ok(callback) = held.mac.parse_body()
        {
            *expression = callback;
        }
        visit_mut::visit_expr_mut(self, expression);
    }
}

fn runtime_macro(invocation: &Macro) -> Option<String> {
    let names: Vec<String> =
        invocation.path.segments.iter().map(|part| part.ident.to_string()).collect();
    matches!(&names[..], [module, _] if module == "__rt" || module == "rt")
        .then(|| names.join("::"))
}

fn table(bytes: &[u8]) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for &byte in bytes {
        let spelt = match byte {
            0 => "\\0".to_owned(),
            // A blank would be lost at the start of a line, and a digit after `\0` reads as octal.
            b' ' | b'0'..=b'9' => format!("\\x{byte:02x}"),
            _ => byte.escape_ascii().to_string(),
        };
        match rows.last_mut().filter(|row| row.len() + spelt.len() <= WIDTH) {
            Some(row) => *row += &spelt,
            None => rows.push(spelt),
        }
    }
    rows
}
