//! The rules of an enum, each by itself. All but a few prefilters is data.

use pointed_automata::encode::{self, Apart, SymbolTables};
use pointed_automata::{Optimize, Rules};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::module::alphabet;
use super::pattern::layout;
use super::sets::Sets;
use super::{bytes, gates, length, number, prefilter};

/// With more alphabets than this, each gets the small form of its tables.
const MAX_TRIES: usize = 4;

/// The items of `RuleMachines` that are about single rules. What they need goes to `sets` and `module`.
pub(super) fn items(rules: &Rules, sets: &mut Sets, module: &mut TokenStream) -> TokenStream {
    let starts = number(if rules.finds_apart() { rules.groups.len() } else { 0 });
    let slots = number(2 * rules.groups.iter().map(Vec::len).max().filter(|_| rules.options.groups).unwrap_or(1));
    let (words, offsets) = rules.apart.as_ref().map_or((0, 0), |apart| apart.room);
    let (words, offsets) = (length(words), length(offsets));
    let gated = rules.apart.iter().flat_map(|apart| &apart.volumes).any(|volume| !volume.0.keepers.is_empty());
    let room = gates::room(quote!(Space<#words, #offsets>), gated);
    let tables = rules.apart.as_ref().map(|apart| tables(apart, rules.options.optimize, sets, module));
    let layouts = rules.options.groups.then(|| layouts(rules));
    quote! {
        type Starts = [usize; #starts];
        type Slots = [usize; #slots];
        type RuleRoom = #room;
        #tables #layouts
    }
}

fn tables(apart: &Apart, optimize: Optimize, sets: &mut Sets, module: &mut TokenStream) -> TokenStream {
    let volumes = apart.volumes.iter().map(|(lettering, ops)| {
        let (kind, symbols) = alphabet(lettering, optimize == Optimize::Speed && apart.volumes.len() <= MAX_TRIES);
        let SymbolTables { classes, looks, kinds } = SymbolTables::new(lettering);
        let [sets, switches, classes, looks, kinds] = [&ops.sets, &ops.switches, &classes, &looks, &kinds].map(|table| bytes(table));
        let keepers = if lettering.keepers.is_empty() {
            quote!(&[])
        } else {
            let (columns, keepers) = (gates::columns(lettering), gates::keepers(lettering));
            quote!({ const COLUMNS: &[u8] = #columns; const { #keepers } })
        };
        quote! {
            Volume { alphabet: AnyAlphabet::#kind(#symbols), sets: #sets, switches: #switches, classes: #classes, looks: #looks, kinds: #kinds, keepers: #keepers }
        }
    });
    let prefilters = apart.prefilters.iter().enumerate().map(|(index, plan)| {
        let name = format_ident!("prefilter{index}");
        module.extend(prefilter::function(&name, plan, sets));
        name
    });
    let index = prefilter::index(&apart.index);
    let [records, sieves, ops, nodes, counts, loners] =
        [&apart.records, &apart.sieves, &apart.ops, &apart.nodes, &apart.counts, &encode::words(&apart.loners)]
            .map(|table| bytes(table));
    // A constant would be copied into each unit of code that uses it.
    let value = quote! {
        static APART: Apart = Apart {
            volumes: &[#(#volumes),*],
            records: #records, sieves: #sieves, ops: #ops, nodes: #nodes, counts: #counts, loners: #loners,
            prefilters: &[#(#prefilters),*],
            index: #index,
        }.for_target();
    };
    module.extend(value);
    quote!(
        const APART: Option<&'static Apart> = Some(&APART);
    )
}

/// Rules with the same groups share an arm.
fn layouts(rules: &Rules) -> TokenStream {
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
        let (names, count) = layout(&rules.groups[arm[0]], rules.static_groups[arm[0]]);
        let numbers = arm.iter().copied().map(number);
        if arm[0] == 0 { quote!(_ => &(#names, #count)) } else { quote!(#(#numbers)|* => &(#names, #count)) }
    });
    quote!(fn layout(rule: usize) -> &'static Layout { match rule { #(#arms),* } })
}
