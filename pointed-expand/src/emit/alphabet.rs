//! How a pattern reads symbols.

use pointed_automata::{Lettering, Unit, Wide, WideTables};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{hex, named};

fn characters(
    WideTables { index, blocks, spans }: &WideTables,
    bytes: &mut dyn FnMut(&[u8]) -> TokenStream,
) -> TokenStream {
    let [index, blocks, spans] = [index, blocks, spans].map(|table| bytes(table));
    quote!(Characters { index: #index, blocks: #blocks, spans: #spans })
}

fn shared(table: usize) -> Ident {
    format_ident!("TEXT{table}")
}

/// The alphabets for `\w`, `\d` and `\s`, alone and together.
#[must_use]
pub fn shared_characters() -> TokenStream {
    // Each unit of code gets its own copy of a table that is no `static`.
    let mut tables: Vec<Vec<u8>> = Vec::new();
    let mut name = |table: &[u8]| {
        let index: usize = tables.iter().position(|other| other == table).unwrap_or(tables.len());
        tables.extend((index == tables.len()).then(|| table.to_vec()));
        let name: Ident = format_ident!("SHARED{index}");
        quote!(&#name)
    };
    let define = |table: usize| {
        let (value, words) = (characters(Wide::shared(table).tables(true), &mut name), Wide::shared_words(table).high);
        let (name, words) = (shared(table), hex(words));
        quote!(#[doc = " An alphabet that patterns share."] pub static #name: Alphabet = Alphabet::text(&#value, #words);)
    };
    let mut items: TokenStream = (0..=Wide::SHARED).map(define).collect();
    items.extend(tables.iter().enumerate().map(|(index, table)| named(&format_ident!("SHARED{index}"), table)));
    items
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
pub(super) fn alphabet(lettering: &Lettering, trie: bool, bytes: &mut dyn FnMut(&[u8]) -> TokenStream) -> TokenStream {
    let (unit, is_text) = (unit(lettering), lettering.options.text);
    let (Unit::Chars(wide) | Unit::BytesInContext(wide)) = &lettering.alphabet.unit else {
        return if is_text { quote!(Alphabet::BYTES_OF_TEXT) } else { quote!(Alphabet::BYTES) };
    };
    let (table, exceptions) = match wide.shares.as_ref().map(|(table, exceptions)| (shared(*table), exceptions)) {
        Some((shared, exceptions))
            if exceptions.is_empty() && is_text && matches!(lettering.alphabet.unit, Unit::Chars(_)) =>
        {
            return quote!(&#shared);
        }
        Some((shared, exceptions)) => (quote!(*#shared.characters), bytes(exceptions)),
        None => (characters(wide.tables(trie), bytes), bytes(&[])),
    };
    let words = hex(wide.words.high);
    quote!(&Alphabet { unit: Unit::#unit, is_text: #is_text, characters: &#table, exceptions: #exceptions, words: #words })
}
