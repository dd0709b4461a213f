//! The usual pattern: its `match`, and literals that the runtime makes its machines of.

use pointed_automata::{Dfa, Finders, Pattern, Search, encode};
use proc_macro2::TokenStream;
use quote::quote;

use super::alphabet::unit;
use super::module::{MAX_CORE_STATES, Module, bits};
use super::parts::{actions, lengths, memory, parts};
use super::search::{Described, lend};
use super::{bytes, gates, matcher, optional, variant};

/// A `match` of more states is compiled only for narrower targets than 64 bits. On the others it would serve just streams,
/// which a table does as well, and take a tenth of the time to check a real program.
const MAX_HOST_STATES: usize = 4;

/// Whether all that a pattern runs on can be tables, in constants too.
pub(crate) fn is_tabled(pattern: &Pattern) -> bool {
    let has_machines: bool = pattern.full.is_some() && pattern.scan.is_some();
    pattern.search().is_for_speed() && pattern.blueprint.keepers.is_empty() && has_machines
}

/// Its items.
pub(super) fn tabled(source: &str, pattern: &Pattern) -> TokenStream {
    let (Pattern { blueprint, full, scan, tagged, .. }, search): (_, Search<'_>) = (pattern, pattern.search());
    let (mut module, Finders { anchored, unanchored, reverse }) = (Module::new(blueprint), search.finders);
    let core: Option<TokenStream> = full.as_ref().filter(|dfa| module.fits_a_match(dfa, MAX_CORE_STATES)).map(|dfa| {
        let narrow = (dfa.states() > MAX_HOST_STATES).then(|| quote!(#[cfg(not(target_pointer_width = "64"))]));
        matcher::core(dfa, &blueprint.alphabet, &narrow.unwrap_or_default())
    });
    let [stream, scanner] = [full, scan].map(|dfa| memory(dfa.as_ref().map_or(0, bits)));
    let [anchored, unanchored, reverse, full, scan, tagged] =
        [anchored, unanchored, reverse, full, scan, tagged].map(|dfa: &Option<Dfa>| {
            module.once(&dfa.as_ref().map(|dfa| encode::table(dfa, &blueprint.alphabet)).unwrap_or_default())
        });
    let (Described { head, backtracker, points }, (shortcuts, index)) =
        (module.describe(search), module.shortcuts(search));
    let points = points.zip(search.points.map(|points| lend(points, true))).map(|(own, lend)| quote!((#own, #lend)));
    let (backtracker, points) = (backtracker.unwrap_or_else(|| bytes(&[])), optional(points));
    let (parts, columns, actions) = (parts(&mut module, source, pattern), gates::columns(blueprint), actions(pattern));
    let (reading, fallback, mut lengths) = (unit(blueprint), variant(search.fallback()), Vec::from(lengths(pattern)));
    // Each is a constant to evaluate, and zero is the default.
    while lengths.pop_if(|last| last.to_string() == "0").is_some() {}
    let items: TokenStream = module.items;
    quote! {
        impl Tabled for Compiled {
            #core
            type Types = OnTables<#reading, #fallback, #stream, #scanner, #(#lengths),*>;
            const DATA: Data = Data {
                parts: #parts,
                #head
                columns: #columns,
                anchored: #anchored,
                unanchored: #unanchored,
                reverse: #reverse,
                full: #full,
                scan: #scan,
                tagged: #tagged,
                actions: #actions,
                shortcuts: #shortcuts,
                backtracker: #backtracker,
                index: #index,
                points: #points,
            };
        }
        #items
    }
}
