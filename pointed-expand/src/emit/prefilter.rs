//! A prefilter, as a sieve for the runtime's cursor.

use pointed_automata::encode::{Index, probe};
use pointed_automata::plan::{Confirm, Mark, Need, Prefilter, Sieve};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::sets::Sets;
use super::{bound, bytes, hex, number};

pub(super) fn function(name: &Ident, prefilter: &Prefilter, sets: &mut Sets) -> TokenStream {
    let (mut value, from_behind) = (sieve(&prefilter.sieve), prefilter.from_behind);
    if let Some((ascii_bytes, wide)) = &prefilter.wide {
        let (tables, wide) = (bytes(&probe(&[*ascii_bytes])), sieve(wide));
        value = quote!(IfNone(#tables, #wide, #value));
    }
    if let Some(ascii) = prefilter.ascii.as_ref().map(sieve) {
        value = quote!(IfAscii(#ascii, #value));
    }
    let mut body = match &prefilter.confirm {
        None => quote!(cursor.next(&#value, #from_behind, haystack, at)),
        Some(Confirm { mask, value: bits, classes }) => {
            let (mask, bits) = (hex((*mask).into()), hex((*bits).into()));
            let (offsets, classes): (Vec<_>, Vec<_>) =
                classes.iter().map(|&(offset, set)| (number(offset.into()), sets.name(set))).unzip();
            quote!(cursor.confirmed(&#value, #from_behind, haystack, at, |word| word.has(#mask, #bits) #(& word.sees::<#classes>(#offsets))*))
        }
    };
    if !prefilter.reach.is_empty() {
        let (sets, longest): (Vec<_>, Vec<_>) =
            prefilter.reach.iter().map(|&(set, longest)| (sets.name(set), bound(longest))).unzip();
        body = quote!(Some(#body? #(.reach::<#sets>(haystack, at, #longest))*));
    }
    quote! {
        #[inline]
        fn #name(cursor: &mut Cursor, haystack: &[u8], at: usize) -> Option<Candidate> { #body }
    }
}

pub(super) fn needs(needs: &[Need]) -> Option<TokenStream> {
    let each = needs.iter().map(|Need { mark, reach }| {
        let mark = match mark {
            Mark::Bytes(probes) => {
                let (name, sieve) = (
                    if probes.len() == 1 { quote!(Byte) } else { quote!(Bytes) },
                    sieve(&Sieve::Bytes(probes.clone())),
                );
                quote!(Mark::#name(#sieve))
            }
            Mark::Nibbles(sieve) => {
                let sieve = bytes(sieve.as_flattened());
                quote!(Mark::nibbles(#sieve))
            }
        };
        let crosses_lines = reach.crosses_lines;
        let before =
            reach.narrow().map(|set| bytes(&set.to_bytes())).map_or_else(|| quote!(None), |set| quote!(Some(#set)));
        let longest = reach.longest.map_or(u32::MAX, |longest| longest as u32);
        quote!(Need(#mark, Reach { longest: #longest, crosses_lines: #crosses_lines }, #before))
    });
    (!needs.is_empty()).then(|| quote!(const NEEDS: &'static [Need] = &[#(#each),*];))
}

pub(super) fn index(Index { pairs, keys, shift, slots, numbers, fragments }: &Index) -> TokenStream {
    let [pairs, slots, numbers, fragments] = [pairs, slots, numbers, fragments].map(|table| bytes(table));
    quote!(Index { pairs: #pairs, keys: [#(#keys),*], shift: #shift, slots: #slots, numbers: #numbers, fragments: #fragments })
}

fn sieve(sieve: &Sieve) -> TokenStream {
    match sieve {
        Sieve::Bytes(probes) => {
            let probes = probes.iter().map(|&(offset, ignored, value)| {
                let value = Literal::byte_character(value);
                quote!((#offset, #ignored, #value))
            });
            quote!(ByBytes([#(#probes),*]))
        }
        Sieve::Tables(probes) => {
            let (one, count) = (probes.iter().all(|probe| probe.1.len() == 1), number(probes.len()));
            let probes = probes.iter().map(|(offset, buckets)| {
                let tables = bytes(&probe(buckets));
                quote!((#offset, #tables))
            });
            quote!(ByTables::<#one, #count>([#(#probes),*]))
        }
        Sieve::Run { offset, len, set } => {
            let tables = bytes(&probe(&[*set]));
            quote!(ByRun(#offset, #len, #tables))
        }
    }
}
