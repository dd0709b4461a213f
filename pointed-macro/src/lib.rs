//! The procedural macro behind `pointed-regex`. Depend on that crate, which calls this one.
//!
//! Cargo starts on a macro only when its dependencies are fully built, so the work is in `pointed-expand`.

use proc_macro::TokenStream;

/// Takes the path of the `pointed-regex` crate and then the user's tokens.
#[proc_macro]
pub fn compile(input: TokenStream) -> TokenStream {
    pointed_expand::compile(input.into()).into()
}

/// Likewise for `pointed_match!`.
#[proc_macro]
pub fn arms(input: TokenStream) -> TokenStream {
    pointed_expand::arms(input.into()).into()
}

/// Likewise for `template!`.
#[proc_macro]
pub fn template(input: TokenStream) -> TokenStream {
    pointed_expand::template(input.into()).into()
}

/// Defines the tables of characters that patterns share.
#[proc_macro]
pub fn shared_characters(_: TokenStream) -> TokenStream {
    pointed_expand::shared_characters().into()
}
