//! The rules of an enum, each by itself. It is all data.

use pointed_automata::encode::{self, SymbolTables};
use pointed_automata::{Optimize, Rules};
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::alphabet::alphabet;
use super::module::Module;
use super::parts::layout;
use super::{bytes, gates, length, number, search};

/// With more alphabets than this, each gets the small form of its tables.
const MAX_TRIES: usize = 4;

/// A reference to the set, whose items go to `module`.
pub(super) fn set(facade: &TokenTree, rules: &Rules, module: &mut TokenStream) -> TokenStream {
    let Some(set) = &rules.set else { return quote!(Set::NONE) };
    let volumes = set.volumes.iter().map(|(lettering, ops)| {
        let alphabet = alphabet(lettering, rules.options.optimize == Optimize::Speed && set.volumes.len() <= MAX_TRIES, &mut bytes);
        let SymbolTables { classes, looks, kinds } = SymbolTables::new(lettering);
        let [sets, switches, classes, looks, kinds] = [&ops.sets, &ops.switches, &classes, &looks, &kinds].map(|table| bytes(table));
        let keepers = if lettering.keepers.is_empty() {
            quote!(&[])
        } else {
            let (columns, keepers) = (gates::columns(lettering), gates::keepers(lettering));
            quote!({ const COLUMNS: &[u8] = #columns; const { #keepers } })
        };
        quote! {
            Volume { alphabet: #alphabet, sets: #sets, switches: #switches, classes: #classes, looks: #looks, kinds: #kinds, keepers: #keepers }
        }
    });
    let own: Vec<TokenStream> = (rules.own.iter().enumerate())
        .map(|(index, rule)| {
            let (name, mut own) = (format_ident!("own{index}"), Module::new(&rule.blueprint));
            let value = own.search(rule.search()).1;
            own.name_search(&quote!(RuleKit), &value);
            let items = own.items;
            module.extend(quote!(mod #name { use #facade::__generated::*; #items }));
            quote!((&#name::SEARCH, #name::SEARCH.front(None)))
        })
        .collect();
    let (index, words, offsets) = (search::index(&set.index, &mut bytes), length(set.memory.0), length(set.memory.1));
    let [records, probes, ops, nodes, counts, unindexed] =
        [&set.records, &set.probes, &set.ops, &set.nodes, &set.counts, &encode::words(&set.unindexed)]
            .map(|table| bytes(table));
    module.extend(quote! {
        static SET: Set = Set {
            volumes: &[#(#volumes),*],
            records: #records, probes: #probes, ops: #ops, nodes: #nodes, counts: #counts, unindexed: #unindexed,
            lend: lend::<#words, #offsets>,
            index: #index,
            own: &[#(#own),*],
        }.for_target();
    });
    quote!(&SET)
}

/// Rules with the same groups share an arm.
pub(super) fn layouts(rules: &Rules) -> TokenStream {
    let mut arms: Vec<Vec<usize>> = Vec::new();
    for rule in 0..rules.groups.len() {
        let names = |rule: usize| rules.groups[rule].iter().map(|group| &group.name);
        let is_alike = |arm: &&mut Vec<usize>| {
            rules.static_groups[arm[0]] == rules.static_groups[rule] && names(arm[0]).eq(names(rule))
        };
        match arms.iter_mut().take(64).find(is_alike) {
            Some(arm) => arm.push(rule),
            None => arms.push(vec![rule]),
        }
    }
    let arms = arms.iter().rev().map(|arm| {
        let layout = layout(&rules.groups[arm[0]], rules.static_groups[arm[0]]);
        let numbers = arm.iter().copied().map(number);
        if arm[0] == 0 { quote!(_ => &#layout) } else { quote!(#(#numbers)|* => &#layout) }
    });
    quote!(fn layout(rule: usize) -> &'static Layout { match rule { #(#arms),* } })
}
