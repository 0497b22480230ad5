//! Where a callback or a type ends in a list of options, found without parsing it.
//!
//! It ends at the first comma that is outside all brackets. Groups hide their commas already, which
//! leaves those between a closure's bars and between angle brackets. A `|` or `<` opens such a pair
//! where an operand is due, and is an operator after one.

use proc_macro2::{Delimiter, TokenTree};
use syn::parse::ParseStream;

use super::names;
use crate::util::tokens::{is_group, is_joint, is_punct, is_word};

const BEFORE_OPERAND: [&str; 15] = [
    "as", "break", "const", "dyn", "else", "for", "if", "in", "let", "match", "move", "mut", "ref",
    "return", "while",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Expression,
    /// Here every `<` is a bracket.
    Type,
    /// A type after `as` or `->`, which an operator or a block ends.
    Cast,
    /// Between the bars of a closure, which is like a type too.
    Parameters,
}

/// Takes the tokens of what starts at `place`.
pub fn take(input: ParseStream, place: Place) -> syn::Result<Vec<TokenTree>> {
    input.step(|cursor| {
        let (mut reader, mut rest) = (Reader::new(place), *cursor);
        while let Some((token, after)) = rest.token_tree()
            && reader.take(token, after.token_tree().map(|(next, _)| next).as_ref())
        {
            rest = after;
        }
        Ok((reader.tokens, rest))
    })
}

/// How many parameters there are in the `head` of a closure.
pub fn count_parameters(head: &[TokenTree]) -> usize {
    let mut reader = Reader::new(Place::Type);
    let inner = head.split_last().map_or(head, |(_, inner)| inner);
    let is_comma =
        |token: &&TokenTree| !reader.take((*token).clone(), None) && is_punct(Some(token), ',');
    inner.iter().filter(is_comma).count() + usize::from(!head.is_empty())
}

struct Reader {
    tokens: Vec<TokenTree>,
    place: Place,
    /// The angle brackets that are open.
    depth: usize,
    is_after_operand: bool,
}

impl Reader {
    fn new(place: Place) -> Self {
        Self { tokens: Vec::new(), place, depth: 0, is_after_operand: false }
    }

    /// Tells whether `token` is still a part.
    fn take(&mut self, token: TokenTree, next: Option<&TokenTree>) -> bool {
        let (this, last) = (Some(&token), self.tokens.last());
        let is_outside = self.depth == 0 && self.place != Place::Parameters;
        // A forgotten comma is reported by the caller.
        let starts_option = self.is_after_operand
            && !is_group(last, Delimiter::Brace)
            && !is_punct(self.tokens.iter().nth_back(1), '\'')
            && is_word(this, names::OF_RULE);
        if is_outside && (is_punct(this, ',') || starts_option) {
            return false;
        }
        match &token {
            TokenTree::Punct(punct) => {
                let is_comparison = is_joint(this, '<') && is_punct(next, '=');
                self.punctuation(punct.as_char(), is_comparison);
            }
            _ => {
                if self.place == Place::Expression && is_outside && is_word(this, &["as"]) {
                    self.place = Place::Cast;
                } else if self.place == Place::Cast
                    && is_outside
                    && is_group(this, Delimiter::Brace)
                {
                    self.place = Place::Expression;
                }
                self.is_after_operand = !is_word(this, &BEFORE_OPERAND);
            }
        }
        self.tokens.push(token);
        true
    }

    fn punctuation(&mut self, c: char, is_comparison: bool) {
        let last = self.tokens.last();
        let was_after_operand = std::mem::replace(&mut self.is_after_operand, c == '?');
        // The second half of `<<` or `||`, whose first was an operator.
        let is_operator = was_after_operand || is_joint(last, c) && self.depth == 0;
        match (c, self.place) {
            ('>', Place::Expression) if is_joint(last, '-') && self.depth == 0 => {
                self.place = Place::Cast
            }
            ('>', _) if is_joint(last, '-') => {}
            ('>', _) if self.depth > 0 => {
                (self.depth, self.is_after_operand) = (self.depth - 1, true)
            }
            ('<', Place::Expression) if self.depth == 0 && is_operator => {}
            ('<', _) if !is_comparison => self.depth += 1,
            _ if self.depth > 0 => {}
            ('|', Place::Parameters) => self.place = Place::Expression,
            ('|', _) if !is_operator => self.place = Place::Parameters,
            (':', _) => {}
            (_, Place::Cast) if was_after_operand => self.place = Place::Expression,
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use syn::parse::Parser;

    use super::*;

    #[test]
    fn an_expression_ends_where_a_full_parser_ends_it() {
        for source in [
            "path::<A, B<C, D>>::f",
            "<A as B<C, D>>::f",
            "|lex: &mut Lexer<'s, T>| -> Result<Vec<A>, B> { f(lex) }",
            "move |a, b| a < b",
            "|l| l.a << 1 < l.b || l.c | 1 > 2",
            "|l| l.a as u8 <= 3 && l.b as u8 + 1 < 4",
            "|l| l.a? < <T<A, B>>::MAX",
            "|l| if l.a as u8 > 1 { 1 } else { 2 } < l.b",
            "|l| l.a as &'a mut Cell<fn() -> A, B>",
            "|l| l.f(1, 2) as fn(A) -> Map<A, B>",
            "|_| S::<fn() -> u8, u8>::N < 3",
            "|l| return |a, b| || a | b",
            "|l| l.mode() == mode && &mut push == &priority",
            "|l| for mode in l.modes { f(mode) }",
            "|l| if let ref push = l.a { 1 } else { 2 }",
            "|l| l.f as for<'a, 'b> fn(&'a A, &'b B)",
        ] {
            let source = format!("{source}, priority = 1 > 0 | 1");
            let rest = |input: ParseStream| {
                input.parse::<proc_macro2::TokenStream>().map(|rest| rest.to_string())
            };
            let ours =
                |input: ParseStream| take(input, Place::Expression).and_then(|_| rest(input));
            let full = |input: ParseStream| input.parse::<syn::Expr>().and_then(|_| rest(input));
            assert_eq!(
                ours.parse_str(&source).unwrap(),
                full.parse_str(&source).unwrap(),
                "{source}"
            );
        }
    }
}
