//! How a pattern reads symbols.

use pointed_automata::{Lettering, Unit, Wide, WideTables};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{bytes, hex};

fn characters(WideTables { index, blocks, spans }: &WideTables) -> TokenStream {
    let [index, blocks, spans] = [index, blocks, spans].map(|table| bytes(table));
    quote!(Characters { index: #index, blocks: #blocks, spans: #spans })
}

fn shared(table: usize) -> Ident {
    format_ident!("CHARACTERS{table}")
}

/// The tables for `\w`, `\d` and `\s`, alone and together.
#[must_use]
pub fn shared_characters() -> TokenStream {
    let define = |table: usize| {
        let (name, value) = (shared(table), characters(Wide::shared(table).tables(true)));
        quote!(#[doc = " A table that patterns share."] pub static #name: Characters = #value;)
    };
    (1..=Wide::SHARED).map(define).collect()
}

/// The name of its unit, which is also that of its `Reading`.
pub(super) fn unit(lettering: &Lettering) -> TokenStream {
    match lettering.alphabet.unit {
        Unit::Bytes => quote!(Bytes),
        Unit::Chars(_) if lettering.options.text => quote!(Text),
        Unit::Chars(_) => quote!(Chars),
        Unit::BytesInContext(_) => quote!(BytesInContext),
    }
}

/// A reference to the alphabet. Without `trie`, a table of its own is small and slow.
pub(super) fn alphabet(lettering: &Lettering, trie: bool) -> TokenStream {
    let (unit, is_text) = (unit(lettering), lettering.options.text);
    let (Unit::Chars(wide) | Unit::BytesInContext(wide)) = &lettering.alphabet.unit else {
        return if is_text { quote!(Alphabet::BYTES_OF_TEXT) } else { quote!(Alphabet::BYTES) };
    };
    let (table, exceptions) = match &wide.shares {
        Some((table, exceptions)) => (quote::ToTokens::into_token_stream(shared(*table)), bytes(exceptions)),
        None => (characters(wide.tables(trie)), bytes(&[])),
    };
    let words = hex(wide.words.high);
    quote!(&Alphabet { unit: Unit::#unit, is_text: #is_text, characters: &#table, exceptions: #exceptions, words: #words })
}
