//! The struct of named groups.

use pointed_automata::Group;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// A struct's definition, the items of `Pattern` that name it, and what fills it.
pub(super) struct Fields {
    pub(super) definition: TokenStream,
    pub(super) items: TokenStream,
    pub(super) reader: TokenStream,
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
    let kind = |group: &Group| kind(group.always, &quote!(&'h #haystack));
    let kinds = groups.iter().map(kind);
    let tuple: TokenStream = quote!(type Tuple<'h> = (#(#kinds,)*););
    if named.is_empty() {
        let items = quote!(#tuple type Fields<'h> = (););
        return Fields { definition: TokenStream::new(), items, reader: TokenStream::new() };
    }
    let declarations = named.iter().map(|(index, group, field)| {
        let doc = format!(" Group {index}.");
        let kind: TokenStream = kind(group);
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
        items: quote!(#tuple type Fields<'h> = #name<'h>;),
        reader: quote! {
            impl<'h> #facade::__generated::Fields<'h, #haystack> for #name<'h> {
                #[inline]
                fn pointed_fields(__captures: &#facade::Captures<'h, #haystack>) -> Self { #name { #(#values),* } }
            }
        },
    }
}

/// The runtime fills a tuple of up to so many groups.
const MAX_TUPLE: usize = 12;

/// What fills a longer one, for the pattern `name`.
pub(super) fn long_tuple(
    facade: &TokenTree,
    name: &Ident,
    groups: &[Group],
    haystack: &TokenStream,
) -> Option<TokenStream> {
    let (kinds, indexes) = (groups.iter().map(|group| kind(group.always, &quote!(&'h #haystack))), 0..groups.len());
    (groups.len() > MAX_TUPLE).then(|| {
        quote! {
            impl<'h> #facade::__generated::Tuple<'h, #name> for (#(#kinds),*) {
                #[inline]
                fn read(__captures: &#facade::Captures<'h, #haystack>) -> Self {
                    (#(#facade::__generated::Member::read(__captures, #indexes)),*)
                }
            }
        }
    })
}

/// The type of a group whose text has the type `part`.
pub(super) fn kind(always: bool, part: &TokenStream) -> TokenStream {
    if always { part.clone() } else { quote!(::core::option::Option<#part>) }
}

/// A group's name as a field, unless Rust has no such identifier.
pub(super) fn identifier(name: &str) -> Option<Ident> {
    let mut characters = name.chars();
    let valid = characters.next().is_some_and(|first| first == '_' || unicode_ident::is_xid_start(first))
        && characters.all(unicode_ident::is_xid_continue)
        && !matches!(name, "_" | "self" | "Self" | "super" | "crate");
    let plain = valid.then(|| Ident::new(name, Span::call_site()))?;
    // `syn` refuses a keyword as an identifier, but for those that are newer than it need know.
    let keyword = matches!(name, "gen" | "try") || syn::parse2::<Ident>(quote!(#plain)).is_err();
    Some(if keyword { Ident::new_raw(name, Span::call_site()) } else { plain })
}
