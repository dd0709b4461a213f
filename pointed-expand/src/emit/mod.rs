//! From machines and a plan to a module, `machines`, whose type `Compiled` implements the
//! runtime's traits. Inside a module of its own, no name of the user's is in scope.
//!
//! The compiler checks all of this for every pattern, called or not, so it is kept short: tables are byte strings, the
//! search is one constant, and the loops are in the engine.

mod alphabet;
mod field;
mod gates;
mod lexer;
mod matcher;
mod module;
mod parts;
mod pattern;
mod rules;
mod search;
mod set;
mod tabled;
mod values;
mod walk;

pub use alphabet::shared_characters;
pub(crate) use pattern::pattern;
pub(crate) use rules::rules;
pub(crate) use tabled::is_tabled;
pub(crate) use values::{cut, explained};

use core::fmt::Debug;

use pointed_automata::{ByteSet, encode};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn hex(value: u128) -> Literal {
    format!("{value:#x}").parse().unwrap_or_else(|_| Literal::u128_unsuffixed(value))
}

/// The name of a variant that has no fields.
fn variant(value: impl Debug) -> Ident {
    Ident::new(&format!("{value:?}"), Span::call_site())
}

fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

/// A set of bytes, as the engine's steps take it.
fn set(set: ByteSet) -> Literal {
    Literal::byte_string(&encode::set(set))
}

/// A pattern for the bytes of a set, which must not be empty.
fn alternatives(set: ByteSet) -> TokenStream {
    let ranges = set.ranges().into_iter().map(|(first, last)| {
        let (from, to) = (Literal::byte_character(first), Literal::byte_character(last));
        if first == last { quote!(#from) } else { quote!(#from..=#to) }
    });
    quote!(#(#ranges)|*)
}

fn bytes(value: &[u8]) -> TokenStream {
    let table = Literal::byte_string(value);
    if i16::try_from(value.len()).is_ok() { table.into_token_stream() } else { quote!(large_table!(#table)) }
}

/// A table as a `static`.
fn named(name: &Ident, table: &[u8]) -> TokenStream {
    let (len, value): (TokenStream, TokenStream) = (length(table.len()), bytes(table));
    quote!(static #name: [u8; #len] = *#value;)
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
    value.map_or_else(|| quote!(UNBOUNDED), |value| number(value).into_token_stream())
}
