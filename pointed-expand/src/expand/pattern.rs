//! One pattern, as an expression or as a `struct` item.

use pointed_automata::Pattern;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Result;

use super::fields::{Fields, fields, long_tuple};
use super::inputs::watch;
use super::warnings::ambiguities;
use super::{docs, locate};
use crate::emit;
use crate::request::{Header, Settings, Text};

pub(super) fn compile(text: &Text, settings: Settings) -> Result<Pattern> {
    if let Some(groups) = settings.groups {
        return Err(syn::Error::new(groups, "`groups` belongs on an enum; one pattern has `captures` without it"));
    }
    Pattern::new(text.source(), settings.options(text.byte_string))
        .map_err(|error| locate(&error, core::slice::from_ref(text)))
}

/// What has Cargo watch the inputs of a pattern, and its warnings.
pub(super) fn preamble(facade: &TokenTree, text: &Text, pattern: &Pattern) -> TokenStream {
    let texts = core::slice::from_ref(text);
    let (inputs, warnings) = (watch(facade, texts), ambiguities(&pattern.warnings, texts));
    quote!(#inputs #warnings)
}

pub(super) fn haystack(text: bool) -> TokenStream {
    if text { quote!(::core::primitive::str) } else { quote!([::core::primitive::u8]) }
}

pub(super) fn expression(facade: &TokenTree, text: &Text, settings: Settings) -> Result<TokenStream> {
    let pattern = compile(text, settings)?;
    let haystack = haystack(pattern.blueprint.options.text);
    let module = emit::pattern(facade, text.source().text, &pattern, false);
    let fields: Fields = fields(facade, &quote!(pub), &format_ident!("Fields"), &pattern.groups, &haystack);
    let inputs = preamble(facade, text, &pattern);
    // The compiler shows this name where two patterns meet, and has no other way to give advice there.
    let name = format_ident!("WrapInAnyRegexToMix");
    let (definition, traits) = (&fields.definition, traits(facade, &name, &pattern, &fields));
    Ok(quote!({
        #inputs
        #module
        #definition
        pub enum #name {}
        #traits
        #facade::Regex::<#name>::NEW
    }))
}

pub(super) fn item(facade: &TokenTree, header: &Header, text: &Text, settings: Settings) -> Result<TokenStream> {
    let pattern = compile(text, settings)?;
    let (Header { name, visibility, .. }, companions) = (header, header.companions(&[]));
    let source = text.source().text;
    let haystack = haystack(pattern.blueprint.options.text);
    let methods = methods(facade, &pattern);
    let unit_struct = header.unit_struct(&docs::pattern(source, &pattern));
    let module = emit::pattern(facade, source, &pattern, true);
    let fields: Fields =
        fields(facade, &quote!(#companions #visibility), &header.fields_name(), &pattern.groups, &haystack);
    let (inputs, definition) = (preamble(facade, text, &pattern), &fields.definition);
    let traits: TokenStream = traits(facade, name, &pattern, &fields);
    Ok(quote! {
        #unit_struct
        #definition
        #companions
        const _: () = {
            #inputs
            #module
            #traits
            impl ::core::ops::Deref for #name {
                type Target = #facade::Regex<Self>;
                #[inline]
                fn deref(&self) -> &#facade::Regex<Self> { &#facade::Regex::NEW }
            }
            impl ::core::fmt::Display for #name {
                fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { __out.write_str(#source) }
            }
            impl #name { #methods }
        };
    })
}

/// What makes `name` a `Pattern`, beside the module `machines`.
fn traits(facade: &TokenTree, name: &Ident, pattern: &Pattern, Fields { items, reader, .. }: &Fields) -> TokenStream {
    let haystack: TokenStream = haystack(pattern.blueprint.options.text);
    let tuple = long_tuple(facade, name, &pattern.groups, &haystack);
    quote! {
        impl #facade::Pattern for #name {
            type Haystack = #haystack;
            type Machines = machines::Compiled;
            #items
        }
        #reader
        #tuple
    }
}

/// The methods that an item has of its own.
fn methods(facade: &TokenTree, pattern: &Pattern) -> TokenStream {
    let (text, is_plain) = (pattern.blueprint.options.text, pattern.blueprint.keepers.is_empty());
    let (haystack, as_bytes) = (haystack(text), text.then(|| quote!(.as_bytes())));
    // A method that the pattern lacks gets a bound that nothing meets, so the error is at the call.
    let body = |has_machine: bool, refusal: &str, body: TokenStream| {
        let refusal = format_ident!("{refusal}");
        match is_plain || has_machine {
            true => quote!({ #body }),
            false => quote!(where for<'__a> &'__a (): #facade::__generated::#refusal { ::core::unreachable!() }),
        }
    };
    let [finds_in_const, fills_in_const] = ["is_match", "is_full_match"].map(|name| {
        let (own, shared) = (format_ident!("{name}"), format_ident!("const_{name}"));
        if emit::is_tabled(pattern) {
            quote!(#facade::__generated::#shared::<machines::Compiled>)
        } else {
            quote!(machines::#own)
        }
    });
    let finds = pattern.scan.is_some() || pattern.any.is_some();
    let is_match = body(finds, "Constant", quote!(#finds_in_const(__haystack #as_bytes)));
    let is_full_match = body(pattern.has_full(), "Constant", quote!(#fills_in_const(__haystack #as_bytes)));
    let stream = body(pattern.has_full(), "Streams", quote!(#facade::Regex::NEW.stream()));
    let scanner = body(pattern.scan.is_some(), "Scans", quote!(#facade::Regex::NEW.scanner()));
    let check = (!is_plain && !pattern.has_full()).then(|| body(false, "Checks", TokenStream::new())).into_iter();
    quote! {
        /// `is_match`, for constants.
        #[must_use]
        pub const fn const_is_match(__haystack: &#haystack) -> ::core::primitive::bool #is_match

        /// `is_full_match`, for constants.
        #[must_use]
        pub const fn const_is_full_match(__haystack: &#haystack) -> ::core::primitive::bool #is_full_match

        /// Starts a full match of input that arrives in pieces.
        #[must_use]
        pub const fn stream(&self) -> #facade::Stream<Self> #stream

        /// Starts a search of input that arrives in pieces.
        #[must_use]
        pub const fn scanner(&self) -> #facade::Scanner<Self> #scanner

        #(
            #[doc(hidden)]
            pub fn check(&self, _: &#haystack) -> ::core::result::Result<(), #facade::Mismatch> #check
        )*
    }
}
