//! The shortcuts of a search. All but the walk are data.

use pointed_automata::encode::{self, Filter, Index};
use pointed_automata::plan::{self, Outline, Prefilter, Required};
use pointed_automata::{Reach, Search};
use proc_macro2::TokenStream;
use quote::quote;

use super::{bytes, hex, number, optional, walk};

/// The function of a walk goes to `items`.
pub(super) fn all(Search { blueprint, plan, .. }: Search<'_>, items: &mut TokenStream) -> TokenStream {
    let outline = plan.outline.map_or_else(
        |_| quote!(Outline::ANY),
        |Outline { first, last }| {
            let (first, last) = (bytes(&first.to_bytes()), word(last));
            quote!(Outline { first: #first, last: #last })
        },
    );
    let min_len = number(blueprint.facts.min_len.min(u16::MAX.into()));
    let prefilter = optional(plan.prefilter.as_ref().ok().map(prefilter));
    let required = plan.required.iter().flatten().map(|Required(literal, before)| {
        let (literal, before) = (filter(literal), reach(before));
        quote!(Required(#literal, #before))
    });
    let index =
        optional(plan.indexed.as_ref().ok().map(|literals| index(&Index::new(literals))).map(|index| quote!(&#index)));
    items.extend(plan.walk.as_ref().map(|steps| walk::function(steps, 2 * (blueprint.groups - 1))));
    let walk = optional(plan.walk.is_ok().then(|| quote!(walk)));
    quote! {
        Shortcuts { outline: #outline, min_len: #min_len, prefilter: #prefilter, required: &[#(#required),*], index: #index, walk: #walk }.on_hosts()
    }
}

fn word((mask, value): (u64, u64)) -> TokenStream {
    let (mask, value) = (hex(mask.into()), hex(value.into()));
    quote!((#mask, #value))
}

fn prefilter(prefilter: &Prefilter) -> TokenStream {
    let ascii = prefilter.ascii.iter().map(filter);
    let wide = prefilter.wide.iter().map(|(absent, wide)| {
        let (absent, wide) = (bytes(&encode::probe(0, &[*absent])), filter(wide));
        quote!(.wide(#absent, #wide))
    });
    let (any, from_behind, word, reach) =
        (filter(&prefilter.filter), prefilter.from_behind, word(prefilter.word), reach(&prefilter.reach));
    quote!(Prefilter { filter: #any, scripts: &Scripts::NONE #(.ascii(#ascii))* #(#wide)*, from_behind: #from_behind, word: #word, reach: #reach })
}

fn reach(reach: &Reach) -> TokenStream {
    let runs = bytes(&encode::reach(reach));
    quote!(Reach::new(#runs))
}

fn filter(filter: &plan::Filter) -> TokenStream {
    let filter = Filter::new(filter);
    let probes = bytes(filter.bytes());
    match filter {
        Filter::Bytes(_) => quote!(Filter::bytes(#probes)),
        Filter::Classes(_) => quote!(Filter::classes(#probes)),
        Filter::Teddy(_) => quote!(Filter::teddy(#probes)),
        Filter::Run(_, len) => quote!(Filter::run(#probes, #len)),
    }
}

pub(super) fn index(Index { pairs, keys, shift, slots, numbers, literals }: &Index) -> TokenStream {
    let [pairs, slots, numbers, literals] = [pairs, slots, numbers, literals].map(|table| bytes(table));
    quote!(Index { pairs: #pairs, keys: [#(#keys),*], shift: #shift, slots: #slots, numbers: #numbers, literals: #literals })
}
