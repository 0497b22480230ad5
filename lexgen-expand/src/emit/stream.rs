//! What streams need of the enum. It must compile wherever the rest does, as a feature turns it on.

use lexgen_automata::Dialect;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::{Input, impls};
use crate::model::callback::Reach;
use crate::model::generics::Signature;
use crate::model::{Model, Rule};

pub fn items(input: &Input) -> TokenStream {
    let Input { model, signature, .. } = input;
    let Signature { source, others, predicates, token, extras, borrows, .. } = signature;
    if !signature.is_streamable() {
        return TokenStream::new();
    }
    let (own, text) = (borrows.then(|| quote!(#source,)), model.source_type());
    let Lending { lent, bound, items } = Lending::new(signature, &text);
    let [next_byte, rest] = [Reach::NextByte, Reach::Rest].map(|wanted| {
        let rules = model.rules.iter().zip(&input.spec.rules);
        let actions = rules.filter(|(rule, _)| reach(model, rule) == wanted);
        actions.map(|(_, spec)| input.actions.performed(spec.action).0).collect::<Vec<u32>>()
    });
    let from_reader = (model.dialect == Dialect::Lexgen).then(|| from_reader(input, &bound));
    // For every lifetime, as a future that holds a stream forgets which one it was.
    quote! {
        __rt::if_alloc! {{
            #items

            #[automatically_derived]
            impl<#own #others> __lexgen::stream::Streamable for #token where #predicates #bound {
                type Token<'__lent> = #lent;
                type Source = #text;
                type Extras = #extras;
                type __Engine = __engine::Engine;

                const __CAN_UNWIND: ::core::primitive::bool = ::core::cfg!(panic = "unwind");

                #[inline(always)]
                fn __copy_extras(__extras: &<Self as __lexgen::stream::Streamable>::Extras) -> ::core::option::Option<#extras> {
                    use __rt::choices::*;
                    (&__rt::Probe::<#extras>::NEW).lexgen_copy().copy(__extras)
                }

                #[inline]
                fn __reach(__action: ::core::primitive::u32) -> __lexgen::stream::Reach {
                    match __action {
                        #(#rest => __lexgen::stream::Reach::Rest,)*
                        #(#next_byte => __lexgen::stream::Reach::NextByte,)*
                        _ => __lexgen::stream::Reach::Token,
                    }
                }
            }
        } {}}
        #from_reader
    }
}

fn reach(model: &Model, rule: &Rule) -> Reach {
    let has_error_callback = matches!(model.error, Some((_, Some(_))));
    match rule.callback.as_ref().map(|callback| callback.reach()) {
        None => Reach::Token,
        Some(_) if rule.reads_ahead => Reach::Rest,
        // That runs if this one fails, and may read further.
        Some(Reach::NextByte) if has_error_callback => Reach::Rest,
        Some(reach) => reach,
    }
}

/// How to name the token for the lifetime `'__lent`. The runtime's `stream::lends` has the reason.
struct Lending {
    lent: TokenStream,
    /// What must hold for that, with a comma.
    bound: TokenStream,
    items: TokenStream,
}

impl Lending {
    fn new(signature: &Signature, text: &TokenStream) -> Self {
        let token_for = |name: &str| signature.token_for(&Lifetime::new(name, Span::call_site()));
        if !signature.may_imply_bounds() {
            return Self { lent: token_for("'__lent"), bound: quote!(), items: quote!() };
        }
        let Signature { source, others, predicates, token, extras, .. } = signature;
        let any = token_for("'__any");
        let function = quote!(for<'__any> fn(&'__any ()) -> #any);
        let lends = quote!(__rt::Lends<'__lent, #text, #extras, __engine::Engine>);
        Self {
            lent: quote!(<#function as #lends>::Token),
            bound: quote!(for<'__lent> (#function): #lends,),
            items: quote! {
                #[automatically_derived]
                impl<#source, #others> __rt::WellFormed for #token where #predicates #token: {}
            },
        }
    }
}

fn from_reader(Input { model, signature, .. }: &Input, bound: &TokenStream) -> TokenStream {
    let (visibility, extras) = (&model.visibility, &signature.extras);
    let owned = signature.token_for(&Lifetime::new("'static", Span::call_site()));
    // The binder keeps a bound that does not hold from being an error in itself.
    let method = quote! {
        /// A lexer over `reader`, whose tokens may borrow from its buffer.
        #[inline]
        #visibility fn from_reader<__R: __rt::Read>(reader: __R) -> __lexgen::stream::ReadLexer<#owned, __R>
        where #bound for<'__any> #extras: ::core::default::Default {
            __lexgen::stream::ReadLexer::with_extras(reader, ::core::default::Default::default())
        }
    };
    let item = impls::inherent(signature, method);
    quote!(__rt::if_std! {{ #item } {}})
}
