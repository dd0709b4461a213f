//! The procedural macro behind `pointed-regex`. Depend on that crate, which calls this one.
//!
//! `request` reads the tokens, `pointed-automata` builds the machines, `emit` writes them as code,
//! and `expand` wraps that code in the items that the user asked for.

mod emit;
mod expand;
#[cfg(test)]
mod manual;
mod request;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

/// Takes the path of the `pointed-regex` crate and then the user's tokens.
#[proc_macro]
pub fn compile(input: TokenStream) -> TokenStream {
    match syn::parse(input) {
        Ok(request) => expand::request(request),
        Err(error) => error.into_compile_error(),
    }
    .into()
}
