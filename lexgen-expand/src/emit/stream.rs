//! What streams need of the enum. It must compile wherever the rest does, as a feature turns it on.

use lexgen_automata::Dialect;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Lifetime;

use super::{Input, inherent};
use crate::model::actions::Action;
use crate::model::callback::Reach;
use crate::model::generics::Signature;
use crate::model::plain;

pub fn items(input: &Input) -> TokenStream {
    let Input { model, signature, .. } = input;
    let Signature { source, others, predicates, token, extras, borrows, .. } = signature;
    if !signature.is_streamable() {
        return TokenStream::new();
    }
    let (own, text) = (borrows.then(|| quote!(#source,)), model.source_type());
    let Lending { lent, bound, items } = Lending::new(signature, &text);
    let ((rerun, check), reach) = (rerun(input).unzip(), reach(input));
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

                #rerun
                #reach
            }
        } {}}
        #check
        #from_reader
    }
}

/// The method that copies the extras, and a check of them that needs no stream to fail.
fn rerun(Input { model, signature, .. }: &Input) -> Option<(TokenStream, TokenStream)> {
    let (span, extras) = (Span::call_site().located_at(model.rerun()?), &signature.extras);
    let copy = quote_spanned!(span=> __rt::Restorable::copy(__extras));
    let method = quote! {
        #[inline(always)]
        fn __copy_extras(__extras: &<Self as __lexgen::stream::Streamable>::Extras) -> ::core::option::Option<#extras> {
            ::core::option::Option::Some(#copy)
        }
    };
    let check = quote_spanned!(span=> const _: () = __rt::check_restorable::<#extras>(););
    Some((
        method,
        if signature.others.is_empty() {
            quote!(__rt::if_alloc! {{ #check } {}})
        } else {
            quote!()
        },
    ))
}

/// The methods that say how far each callback reads, and whose it is.
fn reach(Input { model, actions, .. }: &Input) -> Option<TokenStream> {
    let path = |reach: Reach| {
        let name = format_ident!("{reach:?}");
        quote!(__lexgen::stream::Reach::#name)
    };
    let (mut reaches, mut owners) = (TokenStream::new(), TokenStream::new());
    let of_errors = model.reach_of_errors();
    let mut add = |action: TokenStream, reach: Reach, owner: Option<String>| {
        reaches.extend(
            (reach != of_errors).then(|| path(reach)).map(|reach| quote!(#action => #reach,)),
        );
        owners.extend(owner.map(|owner| quote!(#action => #owner,)));
    };
    // With kept text before it, a plain token is made as any other.
    if let Some(last) = actions.plain.checked_sub(1) {
        add(quote!(0..=#last), Reach::Token, None);
    }
    for (number, &action) in (0_u32..).zip(&actions.all).skip(actions.plain as usize) {
        let has_code = !matches!(action, Action::Marked(_))
            && !matches!(action, Action::Rule(id) if model.rules[id.index()].callback.is_none());
        let name = |id| format!("`{}`", plain(&model.variant(id).name));
        let owner =
            has_code.then(|| action.variant(model).map_or_else(|| "a skip".to_owned(), name));
        add(quote!(#number), action.reach(model), owner);
    }
    model
        .reach_of_pending()
        .into_iter()
        .for_each(|reach| add(quote!(__rt::PENDING), reach, Some("`pending`".to_owned())));
    let of_errors = path(of_errors);
    model.has_callbacks().then(|| {
        quote! {
            #[inline]
            fn __reach(__action: ::core::primitive::u32) -> __lexgen::stream::Reach {
                match __action { #reaches _ => #of_errors }
            }

            #[inline]
            fn __owner(__action: ::core::primitive::u32) -> &'static ::core::primitive::str {
                match __action { #owners _ => "`error`" }
            }
        }
    })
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
    let item = inherent::wrap(signature, method);
    quote!(__rt::if_std! {{ #item } {}})
}
