//! What the macro of `pointed-regex` expands to. Depend on that crate; this one changes with each release.
//!
//! `request` reads the tokens, `pointed-automata` builds the machines, `emit` writes them as code,
//! and `expand` wraps that code in the items that the user asked for.

extern crate proc_macro;

mod emit;
mod expand;
#[cfg(test)]
mod manual;
mod request;
#[cfg(test)]
mod tests;

pub use emit::shared_characters;
use proc_macro2::TokenStream;

/// Takes the path of the `pointed-regex` crate and then the user's tokens.
#[must_use]
pub fn compile(input: TokenStream) -> TokenStream {
    match syn::parse2(input) {
        Ok(request) => expand::request(request),
        Err(error) => error.into_compile_error(),
    }
}

/// Likewise for `pointed_match!`.
#[must_use]
pub fn arms(input: TokenStream) -> TokenStream {
    syn::parse2(input).and_then(|request| expand::arms(&request)).unwrap_or_else(syn::Error::into_compile_error)
}

/// Likewise for `template!`.
#[must_use]
pub fn template(input: TokenStream) -> TokenStream {
    syn::parse2(input).and_then(|request| expand::template(&request)).unwrap_or_else(syn::Error::into_compile_error)
}
