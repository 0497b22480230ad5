//! Keeps the user's constants from capturing the names of generated variables.
//!
//! Macro hygiene does not cover items: beside a `const pos`, `let pos` is a pattern that compares
//! with it. A variable may hide a function, though, so each name is first imported as one. That keeps
//! the dumped code readable. Code that holds the user's expressions prefixes its names instead.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// The variables of the scanner and its shortcuts.
pub const SCANNER: &str = "action at before budget byte class end first found holds input last len \
    length mode more next pos quick start stop vector width window";
/// The parameters of the public constructors.
pub const CONSTRUCTORS: &str = "extras reader source";

/// `items` in a scope where `names` are free to be variables.
pub fn shielded(names: &str, items: TokenStream) -> TokenStream {
    let names = names.split(' ').map(|name| Ident::new(name, Span::call_site()));
    quote! {
        const _: () = {
            #[allow(unused_imports)]
            use __rt::{#(cold as #names),*};
            #items
        };
    }
}

#[cfg(test)]
mod tests {
    use syn::visit::Visit;

    use super::*;

    struct Unshielded(Vec<String>);

    impl Visit<'_> for Unshielded {
        fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
            let name = pattern.ident.to_string();
            let is_listed = SCANNER.split(' ').chain(CONSTRUCTORS.split(' ')).any(|n| n == name);
            if !is_listed && !name.starts_with("__") && name != "None" {
                self.0.push(name);
            }
        }
    }

    #[test]
    fn every_generated_variable_is_listed_or_prefixed() {
        let code = crate::expand::derive(
            quote! {
                #[lexer(skip " +", skip r"/\*(?s:.)*?\*/")]
                enum Token {
                    #[token("if")] If,
                    #[token(",")] Comma,
                    #[regex(r"\p{XID_Start}+")] Name(String),
                    #[regex("'[^']*'")] Quoted,
                    #[regex(r"[0-9]+\b", followed_by = " *x")] Number,
                    #[regex("#(?:ab|ba)(?:[ab]c)*|#a(?:c[ab])*d")] Tangle,
                }
            },
            Default::default(),
        );
        let mut unshielded = Unshielded(Vec::new());
        unshielded.visit_file(&syn::parse2(code).unwrap());
        assert_eq!(unshielded.0, [""; 0]);
    }
}
