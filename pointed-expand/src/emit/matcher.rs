//! A DFA as a `match`: the core form, which every other is tested against.

use pointed_automata::{Alphabet, Dfa};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::{alternatives, number};

pub(super) fn machine(name: &Ident, dfa: &Dfa, alphabet: &Alphabet) -> TokenStream {
    let start = match dfa.only_start() {
        Some(start) => {
            let start = number(start as usize);
            quote!(fn start(&self, _: Option<usize>) -> usize { #start })
        }
        None => {
            let (edge, after) = (number(dfa.starts[Dfa::END] as usize), by_symbol(&dfa.starts, alphabet));
            quote! {
                fn looks_behind(&self) -> bool { true }
                fn start(&self, behind: Option<usize>) -> usize {
                    let Some(symbol) = behind else { return #edge };
                    #after
                }
            }
        }
    };
    let next = on_symbol(&dfa.next, dfa, alphabet);
    let output = on_symbol(&dfa.output, dfa, alphabet);
    let in_column = |column: usize| {
        by_state(&dfa.output, dfa, |row| (row[column] != 0).then(|| number(row[column] as usize).into_token_stream()))
    };
    let at_end = in_column(Dfa::END).unwrap_or_else(|| quote!(0));
    let flags = in_column(Dfa::FLAGS).map(|body| quote!(#[inline] fn flags(&self, state: usize) -> usize { #body }));
    quote! {
        pub struct #name;
        impl Machine for #name {
            #start
            #[inline]
            fn step(&self, state: usize, symbol: usize) -> (usize, usize) { (#next, #output) }
            #[inline]
            fn at_end(&self, state: usize) -> usize { #at_end }
            #flags
        }
    }
}

/// The functions of `Tabled` for a full match, each with `attributes`.
pub(super) fn core(dfa: &Dfa, alphabet: &Alphabet, attributes: &TokenStream) -> TokenStream {
    let next: TokenStream = on_symbol(&dfa.next, dfa, alphabet);
    let ends = (0..dfa.states()).filter(|&state| dfa.entry(state as u32, Dfa::END).1 != 0).map(number);
    quote! {
        #attributes #[inline] fn step(state: usize, symbol: usize) -> usize { #next }
        #attributes #[inline] fn ends(state: usize) -> bool { match state { #(#ends => true,)* _ => false } }
    }
}

/// The cell for `state` and `symbol`.
fn on_symbol(cells: &[u32], dfa: &Dfa, alphabet: &Alphabet) -> TokenStream {
    let value = |row: &[u32]| row[Dfa::LETTERS..].iter().any(|&cell| cell != 0).then(|| by_symbol(row, alphabet));
    by_state(cells, dfa, value).unwrap_or_else(|| quote!(0))
}

/// A `match` on the state, or `None` if every value is zero.
fn by_state(cells: &[u32], dfa: &Dfa, value: impl Fn(&[u32]) -> Option<TokenStream>) -> Option<TokenStream> {
    let arms: Vec<TokenStream> = (cells.chunks(dfa.columns).enumerate())
        .filter_map(|(state, row)| {
            let (state, value) = (number(state), value(row)?);
            Some(quote!(#state => #value,))
        })
        .collect();
    (!arms.is_empty()).then(|| quote!(match state { #(#arms)* _ => 0 }))
}

fn by_symbol(row: &[u32], alphabet: &Alphabet) -> TokenStream {
    let (cases, otherwise) = alphabet.cases(|letter| row[Dfa::LETTERS + letter]);
    let otherwise = number(otherwise as usize);
    if cases.is_empty() {
        return otherwise.into_token_stream();
    }
    let arms = cases.into_iter().map(|(value, set)| {
        let (set, value) = (alternatives(set), number(value as usize));
        quote!(#set => #value,)
    });
    quote!(match symbol as u8 { #(#arms)* _ => #otherwise })
}
