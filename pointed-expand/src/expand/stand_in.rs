//! What a faulty item expands to, so that no other error follows from it.
//!
//! A type that is worked out from `compile_error!` is one that the compiler accepts everywhere
//! without complaint. Every method of a stand-in takes and returns that type.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Error;

use crate::request::{Header, Variant};

/// The mistakes of one macro call. A faulty fragment is one mistake, however many items use it.
#[derive(Default)]
pub(super) struct Mistakes(Vec<(String, TokenStream)>);

impl Mistakes {
    /// A type that reports `error`. The compiler prints equal reports once.
    pub(super) fn report(&mut self, error: Error) -> TokenStream {
        let message = error.to_string();
        let identity = format!("{:?} {}", error.span(), message.lines().next().unwrap_or(""));
        let index = self.0.iter().position(|known| known.0 == identity).unwrap_or(self.0.len());
        if index == self.0.len() {
            self.0.push((identity, Error::new(error.span(), message).into_compile_error()));
        }
        let error = &self.0[index].1;
        quote!(<[(); #error] as ::core::iter::IntoIterator>::Item)
    }
}

fn methods<const N: usize>(names: [&str; N], receiver: &TokenStream) -> TokenStream {
    let names = names.map(|name| -> Ident { format_ident!("{name}") });
    quote!(#(#[doc(hidden)] pub const fn #names(#receiver) -> __Faulty { loop {} })*)
}

pub(super) fn pattern(facade: &TokenTree, header: &Header, error: &TokenStream) -> TokenStream {
    let Header { name, visibility, .. } = header;
    let (unit_struct, fields, companions) =
        (header.unit_struct(&quote!(#[doc = "Faulty."])), header.fields_name(), header.companions(&[]));
    let (functions, streams) = (
        methods(["const_is_match", "const_is_full_match"], &quote!(_: __Faulty)),
        methods(["stream", "scanner"], &quote!(&self)),
    );
    quote! {
        #unit_struct
        #companions
        #[doc(hidden)]
        #visibility type #fields<'h> = #error;
        #companions
        const _: () = {
            type __Faulty = #fields<'static>;
            impl #facade::Pattern for #name {
                type Haystack = __Faulty;
                type Machines = __Faulty;
                type Fields<'h> = __Faulty;
                type Tuple<'h> = __Faulty;
            }
            impl ::core::ops::Deref for #name {
                type Target = __Faulty;
                fn deref(&self) -> &__Faulty { loop {} }
            }
            impl ::core::fmt::Display for #name {
                fn fmt(&self, _: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { loop {} }
            }
            impl #name { #functions #streams }
        };
    }
}

pub(super) fn rules(facade: &TokenTree, header: &Header, variants: &[Variant], error: &TokenStream) -> TokenStream {
    let (name, companions, doc) = (&header.name, header.companions(variants), quote!(#[doc = "Faulty."]));
    let plain_enum = header.enum_definition(&doc, variants, |_| doc.clone(), None);
    let functions = methods(["lex", "classify", "matches", "find_iter", "captures"], &quote!(_: __Faulty));
    quote! {
        #plain_enum
        #companions
        const _: () = {
            type __Faulty = #error;
            impl #facade::Rules for #name {
                type Haystack = __Faulty;
                type Machines = __Faulty;
                fn variant(_: ::core::primitive::usize) -> Self { loop {} }
            }
            impl #name { #functions }
        };
    }
}

/// For a struct with fields or, given its variants, an enum.
pub(super) fn values(
    facade: &TokenTree,
    header: &Header,
    variants: Option<&[Variant]>,
    error: &TokenStream,
) -> TokenStream {
    let (name, companions, doc) =
        (&header.name, header.companions(variants.unwrap_or(&[])), quote!(#[doc = "Faulty."]));
    let (definition, functions) = match variants {
        None => (header.struct_with_fields(&doc, Some(error)), methods(["parse", "find_iter"], &quote!(_: __Faulty))),
        Some(variants) => (
            header.enum_definition(&doc, variants, |_| doc.clone(), Some(error)),
            methods(["parse", "lex", "classify", "matches", "find_iter"], &quote!(_: __Faulty)),
        ),
    };
    let (declared, passed) = header.generics.for_impl();
    let kind = quote!(#name<#(#passed),*>);
    quote! {
        #definition
        #companions
        const _: () = {
            type __Faulty = #error;
            impl<#(#declared),*> #kind { #functions }
            impl<#(#declared),*> ::core::str::FromStr for #kind {
                type Err = __Faulty;
                fn from_str(_: &::core::primitive::str) -> __Faulty { loop {} }
            }
            impl<#(#declared),*> #facade::__generated::Lexicon for #kind {
                type Haystack = __Faulty;
                type Machines = __Faulty;
                type Of<'__any> = __Faulty;
            }
            impl<#(#declared),*> #facade::__generated::Sourced for #kind {
                type Machines = __Faulty;
            }
            impl<'__h, #(#declared),*> #facade::Tokens<'__h> for #kind {
                fn read(_: ::core::primitive::usize, _: __Faulty, _: __Faulty, _: __Faulty) -> __Faulty { loop {} }
            }
        };
    }
}
