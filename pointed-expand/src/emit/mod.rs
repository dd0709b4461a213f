//! From machines and a plan to a module, `machines`, whose type `Compiled` implements the
//! runtime's traits. Inside a module of its own, no name of the user's is in scope.
//!
//! The compiler checks all of this for every pattern, called or not, so it is kept short: tables
//! are byte strings, and the loops are in the runtime.

mod apart;
mod field;
mod gates;
mod lexer;
mod matcher;
mod module;
mod pattern;
mod prefilter;
mod rules;
mod sets;
mod values;
mod walk;

pub(crate) use pattern::pattern;
pub(crate) use rules::rules;
pub(crate) use values::{cut, explained};

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn hex(value: u128) -> TokenStream {
    format!("{value:#x}").parse().unwrap_or_else(|_| value.into_token_stream())
}

fn bytes(value: &[u8]) -> TokenStream {
    let table = Literal::byte_string(value);
    if i16::try_from(value.len()).is_ok() { table.into_token_stream() } else { quote!(large_table!(#table)) }
}

/// The length of an array. A literal that does not fit in a `usize` would be cut short in silence.
fn length(value: usize) -> TokenStream {
    let literal = number(value);
    match u16::try_from(value) {
        Ok(_) => literal.into_token_stream(),
        Err(_) => quote!({ if usize::BITS > 16 { #literal } else { usize::MAX } }),
    }
}

/// A bound, where `None` is no bound.
fn bound(value: Option<usize>) -> TokenStream {
    value.map_or_else(|| quote!(usize::MAX), |value| number(value).into_token_stream())
}
