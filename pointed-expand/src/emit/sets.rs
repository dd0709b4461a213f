//! Sets of bytes, as types and as `match` patterns.

use pointed_automata::ByteSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::hex;

/// Names each set that the fast forms use.
#[derive(Default)]
pub(super) struct Sets(Vec<(ByteSet, Ident)>);

impl Sets {
    pub(super) fn name(&mut self, set: ByteSet) -> Ident {
        let index = self.0.iter().position(|known| known.0 == set).unwrap_or(self.0.len());
        if index == self.0.len() {
            self.0.push((set, format_ident!("Set{index}")));
        }
        self.0[index].1.clone()
    }

    pub(super) fn definitions(&self) -> TokenStream {
        let definition = |(set, name): &(ByteSet, Ident)| {
            let (low, high) = (hex(set.low), hex(set.high));
            let doc = format!(
                " {}",
                set.ranges()
                    .iter()
                    .map(|&(first, last)| format!("{first:02X}-{last:02X} "))
                    .collect::<String>()
                    .trim_end()
            );
            quote!(#[doc = #doc] type #name = Set<#low, #high>;)
        };
        self.0.iter().map(definition).collect()
    }
}

/// A pattern for the bytes of a set, which must not be empty.
pub(super) fn alternatives(set: ByteSet) -> TokenStream {
    let ranges = set.ranges().into_iter().map(|(first, last)| {
        let (from, to) = (Literal::byte_character(first), Literal::byte_character(last));
        if first == last { quote!(#from) } else { quote!(#from..=#to) }
    });
    quote!(#(#ranges)|*)
}
