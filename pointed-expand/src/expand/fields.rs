//! The struct of named groups.

use pointed_automata::Group;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// A struct's definition, and the items of `Pattern` that name and fill it.
pub(super) struct Fields {
    pub(super) definition: TokenStream,
    pub(super) items: TokenStream,
}

/// `prefix` holds the struct's attributes and visibility.
pub(super) fn fields(
    facade: &TokenTree,
    prefix: &TokenStream,
    name: &Ident,
    groups: &[Group],
    haystack: &TokenStream,
) -> Fields {
    let mut named: Vec<(usize, &Group, Ident)> = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        // The compiler normalises identifiers, so two names can become one.
        if let Some(field) =
            group.name.as_deref().and_then(identifier).filter(|field| named.iter().all(|other| other.2 != *field))
        {
            named.push((index, group, field));
        }
    }
    if named.is_empty() {
        let items = quote!(type Fields<'h> = (); fn read_fields<'h>(_: &#facade::Captures<'h, #haystack>) -> Self::Fields<'h> {});
        return Fields { definition: TokenStream::new(), items };
    }
    let declarations = named.iter().map(|(index, group, field)| {
        let doc = format!(" Group {index}.");
        let kind = if group.always { quote!(&'h #haystack) } else { quote!(::core::option::Option<&'h #haystack>) };
        quote!(#[doc = #doc] pub #field: #kind)
    });
    let values = named.iter().map(|(index, group, field)| {
        let getter = if group.always { quote!(required) } else { quote!(optional) };
        quote!(#field: #facade::__generated::#getter(__captures, #index))
    });
    Fields {
        definition: quote! {
            /// The named groups of a match.
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]
            #prefix struct #name<'h> { #(#declarations),* }
        },
        items: quote! {
            type Fields<'h> = #name<'h>;
            #[inline]
            fn read_fields<'h>(__captures: &#facade::Captures<'h, #haystack>) -> Self::Fields<'h> { #name { #(#values),* } }
        },
    }
}

/// A group's name as a field, unless Rust has no such identifier.
fn identifier(name: &str) -> Option<Ident> {
    let mut characters = name.chars();
    let valid = characters.next().is_some_and(|first| first == '_' || unicode_ident::is_xid_start(first))
        && characters.all(unicode_ident::is_xid_continue)
        && !matches!(name, "_" | "self" | "Self" | "super" | "crate");
    let plain = valid.then(|| Ident::new(name, Span::call_site()))?;
    // `syn` refuses a keyword as an identifier, but for those that are newer than it need know.
    let keyword = matches!(name, "gen" | "try") || syn::parse2::<Ident>(quote!(#plain)).is_err();
    Some(if keyword { Ident::new_raw(name, Span::call_site()) } else { plain })
}
