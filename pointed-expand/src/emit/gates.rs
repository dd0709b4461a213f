//! The keepers of a pattern's gates, and the factors of its full match.

use pointed_automata::encode::{self, KeeperTable, Start};
use pointed_automata::{Dfa, Factors, Lettering};
use proc_macro2::TokenStream;
use quote::quote;

use super::module::{Machine, Module};
use super::{bytes, number};

/// The column of each symbol.
pub(super) fn columns(lettering: &Lettering) -> TokenStream {
    bytes(&lettering.alphabet.table(|letter, _| (Dfa::LETTERS + letter) as u8))
}

/// A slice of keepers, which needs a constant `COLUMNS`.
pub(super) fn keepers(lettering: &Lettering) -> TokenStream {
    let keepers = encode::keepers(lettering).into_iter().map(|keeper| {
        let Some(KeeperTable { table, mark, start: from, runs }) = keeper else { return quote!(Keeper::UNASKED) };
        let table: TokenStream = bytes(&table);
        let from = match from {
            Start::Backwards(symbols) => quote!(Backwards(#symbols)),
            Start::Near(symbols) => quote!(Near(#symbols)),
            Start::Past { slot, resets } => {
                let resets = bytes(&resets);
                quote!(Past { slot: #slot, resets: *#resets })
            }
        };
        quote! {
            Keeper { machine: Table::new(COLUMNS, #table), mark: #mark, start: Start::#from, runs: #runs }
        }
    });
    quote!(&[#(#keepers),*])
}

impl Module<'_> {
    /// All factors as one machine.
    pub(super) fn factors(&mut self, factors: &Factors) -> Machine {
        let mut all: Option<Machine> = None;
        for (index, dfa) in factors.machines.iter().enumerate().rev() {
            let (name, bits) = (format!("Factor{index}"), Factors::bits(dfa));
            let small = self.as_edges(dfa).filter(|_| bits == 8);
            let small = small.or_else(|| self.as_match(&name, dfa, Factors::MAX_MATCH_STATES));
            let Machine { kind, value, .. } = small.unwrap_or_else(|| self.as_table(dfa));
            all = Some(match all {
                None => Machine { kind, value, bits },
                Some(Machine { kind: rest, value: rest_value, bits: rest_bits }) => {
                    let shift = number(bits as usize);
                    Machine {
                        kind: quote!(Both<#kind, #rest, #shift>),
                        value: quote!(&Both(#value, #rest_value)),
                        bits: bits + rest_bits,
                    }
                }
            });
        }
        all.unwrap_or_else(Machine::absent)
    }
}
