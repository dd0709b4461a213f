//! Items with fields.
//!
//! `binding` pairs fields with groups and writes the code that fills them. A struct gets its groups
//! from the search that finds it. The machines of an enum find only a rule and a span, so the groups
//! come from a second look at that span: a cut where there is one, or else the rule's own machines.

mod arms;
mod binding;
mod record;
mod rules;
mod slots;

pub(crate) use arms::arms;
pub(super) use record::item as record;
pub(super) use rules::{methods as rule_methods, reader as rule_reader};

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

use super::pattern::haystack;
use crate::request::Header;

/// How generated code names an item that may borrow from the input.
struct Target {
    /// The input's lifetime, for the traits.
    life: Lifetime,
    /// That, if the item has it.
    own: Option<Lifetime>,
    kind: TokenStream,
}

impl Target {
    fn new(Header { name, generics, .. }: &Header) -> Self {
        let own = generics.lifetime();
        let life = own.clone().unwrap_or_else(|| Lifetime::new("'h", Span::call_site()));
        Self { life, kind: quote!(#name<#own>), own }
    }

    /// The input's lifetime in a method's signature.
    fn borrowed(&self) -> Lifetime {
        self.own.clone().unwrap_or_else(|| Lifetime::new("'_", Span::call_site()))
    }

    /// What makes the item a field of another, with `body` as its `parse`: `FromStr` if it reads text and borrows none.
    fn as_field(&self, facade: &TokenTree, text: bool, body: &TokenStream) -> TokenStream {
        let (Self { life, kind, .. }, haystack) = (self, haystack(text));
        if text && self.own.is_none() {
            return quote! {
                impl ::core::str::FromStr for #kind {
                    type Err = #facade::ParseError;
                    #[inline]
                    fn from_str(__haystack: &#haystack) -> ::core::result::Result<Self, #facade::ParseError> { #body }
                }
            };
        }
        quote! {
            impl<#life> #facade::__generated::Nested<#life> for #kind {
                type Haystack = #haystack;
                #[inline]
                fn from_whole(__haystack: &#life #haystack) -> ::core::option::Option<Self> { #body.ok() }
            }
        }
    }
}

/// Hides the name `machines`, which a field's type may use for a module of the user's.
fn hidden(name: &Ident, machines: &TokenStream) -> TokenStream {
    quote!(mod #name { #machines pub type Compiled = machines::Compiled; })
}
