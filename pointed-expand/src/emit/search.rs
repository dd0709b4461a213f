//! The `static` that describes a search.

use pointed_automata::encode::{Ops, Points, SymbolTables, Table};
use pointed_automata::{Dfa, Fallback, Finders, Search};
use proc_macro2::TokenStream;
use quote::quote;

use super::alphabet::{alphabet, unit};
use super::module::{Machine, Module, table};
use super::{bytes, gates, length, number, shortcuts, variant};

impl Module<'_> {
    /// Defines `SEARCH`, and returns its kit. That is `kit` if one is given.
    pub(super) fn search(&mut self, search: Search<'_>, kit: Option<TokenStream>) -> TokenStream {
        let (Search { blueprint, plan, .. }, Finders { anchored, unanchored, reverse }) = (search, search.finders);
        let is_gated = !blueprint.keepers.is_empty();
        let [anchored, unanchored, reverse] =
            [("Anchored", anchored), ("Unanchored", unanchored), ("Reverse", reverse)]
                .map(|(name, dfa)| self.finder(name, dfa.as_ref()));
        let kit = kit.unwrap_or_else(|| {
            let (unit, fallback) = (unit(blueprint), variant(search.fallback()));
            let reading = if is_gated { quote!(Gated<#unit>) } else { unit };
            let kinds = [&anchored.kind, &unanchored.kind, &reverse.kind];
            if search.is_for_speed() {
                quote!(Tables<#reading, #fallback>)
            } else {
                quote!(Own<#reading, #fallback, #(#kinds),*>)
            }
        });
        let (anchored, unanchored, reverse) = (anchored.value, unanchored.value, reverse.value);
        let (strategy, dfas, alphabet) =
            (variant(search.strategy()), variant(search.dfas()), alphabet(blueprint, search.wants_trie()));
        let points = search.points.map_or_else(|| quote!(Points::NONE), |points| self.points(points));
        if is_gated {
            self.need_columns();
        }
        let keepers = gates::keepers(blueprint);
        let backtracker = plan.backtrack.as_ref().ok().and_then(|path| Ops::new(path, blueprint)).map_or_else(
            || quote!(None),
            |program| {
                let [ops, sets, switches] = [&program.ops, &program.sets, &program.switches].map(|table| bytes(table));
                let value = quote!(Backtracker::new(#ops, #sets, #switches));
                if search.fallback() == Fallback::Complete { quote!(#value.on_hosts()) } else { quote!(Some(&#value)) }
            },
        );
        let shortcuts = if search.is_for_speed() { shortcuts::all(search, &mut self.items) } else { quote!(None) };
        self.items.extend(quote! {
            pub static SEARCH: Search<'static, #kit> = Search {
                strategy: Strategy::#strategy,
                dfas: Dfas::#dfas,
                alphabet: #alphabet,
                anchored: #anchored,
                unanchored: #unanchored,
                reverse: #reverse,
                points: #points,
                keepers: #keepers,
                backtracker: #backtracker,
                shortcuts: #shortcuts,
            };
        });
        kit
    }

    fn finder(&mut self, name: &str, dfa: Option<&Dfa>) -> Machine {
        if self.for_size() {
            return self.machine(name, dfa);
        }
        let table = dfa.map(|dfa| table(&Table::new(dfa, &self.lettering.alphabet)));
        table.iter().for_each(|_| self.need_columns());
        Machine {
            kind: quote!(Table),
            value: table.map_or_else(|| quote!(Table::ABSENT), |table| quote!(&#table)),
            bits: 16,
        }
    }

    fn points(&self, points: &Points) -> TokenStream {
        let SymbolTables { classes, looks, kinds } = SymbolTables::new(self.lettering);
        let [nodes, counts, classes, looks, kinds] =
            [&points.nodes, &points.counts, &classes, &looks, &kinds].map(|table| bytes(table));
        let [start, len, width, depth] = [points.start as usize, points.len, points.width, points.depth].map(number);
        let [words, for_search, for_groups] = [points.words(), points.offsets(false), points.offsets(true)].map(length);
        quote! {
            &Points {
                nodes: #nodes, counts: #counts, classes: #classes, looks: #looks, kinds: #kinds,
                start: #start, len: #len, width: #width, depth: #depth,
                for_search: lend::<#words, #for_search>, for_groups: lend::<#words, #for_groups>,
            }
        }
    }
}
