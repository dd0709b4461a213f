//! A replacement whose references are looked up in a constant, for each pattern that it is used with.

use pointed_format::template::{Reference, pieces};
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use super::pattern::haystack;
use crate::request::Template;

pub(crate) fn template(Template { facade, bytes, is_text, span }: &Template) -> Result<TokenStream> {
    let literal = |text: Vec<u8>| match String::from_utf8(text) {
        Ok(text) if *is_text => Literal::string(&text),
        text => Literal::byte_string(&text.map_or_else(|error| error.into_bytes(), String::into_bytes)),
    };
    let (mut text, mut entries): (Vec<u8>, Vec<TokenStream>) = (Vec::new(), Vec::new());
    for (range, reference) in pieces(bytes) {
        if bytes[range.clone()].windows(2).any(|pair| pair == b"${") {
            return Err(Error::new(
                *span,
                "a `${` in this template starts no reference; add `}`, or write `$${` for that text",
            ));
        }
        text.extend_from_slice(&bytes[range]);
        let Some(reference) = reference else { continue };
        let (before, missing) =
            (literal(core::mem::take(&mut text)), missing(reference).map_err(|message| Error::new(*span, message))?);
        let reference: TokenStream = match reference {
            Reference::Number(number) => quote!(Number(#number)),
            Reference::Name(name) => quote!(Name(#name)),
        };
        let refuse: TokenStream = quote_spanned!(*span=> ::core::panic!("{}", #missing));
        entries.push(quote! {
            (#before, match #facade::__generated::group_of::<__P>(#facade::__generated::Reference::#reference) {
                ::core::option::Option::Some(__index) => __index,
                ::core::option::Option::None => #refuse,
            })
        });
    }
    let (kind, last) = (haystack(*is_text), literal(text));
    Ok(quote!({
        pub enum Text {}
        impl<__P: #facade::Pattern> #facade::__generated::Pieces<__P> for Text {
            type Text = #kind;
            const PIECES: &'static [(&'static #kind, ::core::primitive::usize)] = &[#(#entries),*];
            const LAST: &'static #kind = #last;
        }
        #facade::Template::<Text>::NEW
    }))
}

/// What to say if the pattern lacks the group; as an error, if every pattern does.
fn missing(reference: Reference<'_>) -> core::result::Result<String, String> {
    let name: &str = match reference {
        Reference::Number(number) => {
            return Ok(format!("the pattern has no group {number}; write `$$` for a dollar sign"));
        }
        Reference::Name(name) => name,
    };
    let (digits, rest) = name.split_at(name.find(|c: char| !c.is_ascii_digit()).unwrap_or(0));
    let shown = name.escape_debug();
    if !digits.is_empty() {
        Err(format!(
            "`${shown}` means a group named `{shown}`, which no pattern has; write `${{{digits}}}{}`",
            rest.escape_debug()
        ))
    } else if !name.starts_with(|c: char| c == '_' || c.is_alphabetic()) {
        Err(format!("no pattern has a group `{shown}`; write a group's name or number, or `$$` for a dollar sign"))
    } else {
        Ok(format!(
            "the pattern has no group named `{shown}`; check its spelling, and write `${{name}}` where a letter, a digit or `_` follows"
        ))
    }
}
