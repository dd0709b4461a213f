//! The description of a search.

use pointed_automata::encode::{Index, Ops, Points, Shortcuts, SymbolTables};
use pointed_automata::{Dfa, Fallback, Finders, Memo, Search};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::alphabet::{alphabet, unit};
use super::module::{Machine, Module};
use super::{bytes, gates, length, number, optional, variant, walk};

/// The parts of a search that do not depend on the form of its machines.
pub(super) struct Described {
    /// Its first fields, each with a comma.
    pub(super) head: TokenStream,
    /// The program's bytes.
    pub(super) backtracker: Option<TokenStream>,
    pub(super) points: Option<TokenStream>,
}

impl Module<'_> {
    /// The kit of a search, and its value.
    pub(super) fn search(&mut self, search: Search<'_>) -> (TokenStream, TokenStream) {
        let (Search { blueprint, plan, .. }, Finders { anchored, unanchored, reverse }) = (search, search.finders);
        let is_gated = !blueprint.keepers.is_empty();
        let [anchored, unanchored, reverse] =
            [("Anchored", anchored), ("Unanchored", unanchored), ("Reverse", reverse)]
                .map(|(name, dfa)| self.finder(name, dfa.as_ref()));
        let kit = {
            let (unit, fallback) = (unit(blueprint), variant(search.fallback()));
            let reading = if is_gated { quote!(Gated<#unit>) } else { unit };
            let kinds = [&anchored.kind, &unanchored.kind, &reverse.kind];
            if search.is_for_speed() {
                quote!(Tables<#reading, #fallback>)
            } else {
                quote!(Own<#reading, #fallback, #(#kinds),*>)
            }
        };
        let (anchored, unanchored, reverse) = (anchored.value, unanchored.value, reverse.value);
        let Described { head, backtracker, points } = self.describe(search);
        let points: TokenStream = points.unwrap_or_else(|| quote!(Points::NONE));
        if is_gated {
            self.need_columns();
        }
        let keepers = gates::keepers(blueprint);
        let backtracker = match backtracker {
            Some(program) if search.fallback() == Fallback::Complete => {
                quote!(Backtracker::read(#program).on_hosts())
            }
            program => optional(program.map(|program| quote!(&Backtracker::read(#program)))),
        };
        let shortcuts: TokenStream = if search.is_for_speed() {
            let (fields, index) = self.shortcuts(search);
            let walk: TokenStream = optional((plan.walk.is_ok() && !blueprint.facts.from_start).then(|| quote!(walk)));
            quote!(Shortcuts::new(#fields, #index, #walk).on_hosts())
        } else {
            quote!(None)
        };
        let value = quote! {
            Search {
                #head
                anchored: #anchored,
                unanchored: #unanchored,
                reverse: #reverse,
                points: #points,
                keepers: #keepers,
                backtracker: #backtracker,
                shortcuts: #shortcuts,
            }
        };
        (kit, value)
    }

    pub(super) fn describe(&mut self, search: Search<'_>) -> Described {
        let Search { blueprint, plan, .. } = search;
        let (strategy, dfas): (Ident, Ident) = (variant(search.strategy()), variant(search.dfas()));
        let alphabet: TokenStream = alphabet(blueprint, search.wants_trie(), &mut |table| self.once(table));
        let groups_look_ahead: bool = blueprint.facts.groups_look_ahead;
        let ops: Option<Vec<u8>> = plan.backtrack.as_ref().ok().and_then(|path| Ops::single(path, blueprint));
        Described {
            head: quote!(strategy: Strategy::#strategy, dfas: Dfas::#dfas, groups_look_ahead: #groups_look_ahead, alphabet: #alphabet,),
            backtracker: ops.map(|ops| self.once(&ops)),
            points: search.points.map(|points| self.points(points, search.memo().nodes.is_some())),
        }
    }

    /// Gives a search the name `SEARCH`, and returns a reference to it.
    pub(super) fn name_search(&mut self, kit: &TokenStream, value: &TokenStream) -> TokenStream {
        self.items.extend(quote!(pub static SEARCH: Search<'static, #kit> = #value;));
        quote!(&SEARCH)
    }

    fn finder(&mut self, name: &str, dfa: Option<&Dfa>) -> Machine {
        match dfa {
            None if !self.for_size() => Machine { kind: quote!(Table), value: quote!(Table::ABSENT), bits: 16 },
            _ => self.machine(name, dfa),
        }
    }

    /// The bytes of the shortcuts, and the index. It also writes the walk.
    pub(super) fn shortcuts(&mut self, Search { blueprint, plan, .. }: Search<'_>) -> (TokenStream, TokenStream) {
        let fields = bytes(&Shortcuts::new(plan).join(blueprint.facts.min_len));
        let index =
            plan.indexed.as_ref().ok().map(|literals| index(&Index::new(literals), &mut |table| self.once(table)));
        self.items.extend(plan.walk.as_ref().map(|steps| walk::function(steps, 2 * (blueprint.groups - 1))));
        (fields, optional(index.map(|index| quote!(&#index))))
    }

    fn points(&mut self, points: &Points, dooms: bool) -> TokenStream {
        let SymbolTables { classes, looks, kinds } = SymbolTables::new(self.lettering);
        let [nodes, counts, classes, looks, kinds] =
            [&points.nodes, &points.counts, &classes, &looks, &kinds].map(|table| self.once(table));
        let [start, len, width, depth] = [points.start as usize, points.len, points.width, points.depth].map(number);
        let lend = lend(points, false);
        quote! {
            &Points {
                nodes: #nodes, counts: #counts, classes: #classes, looks: #looks, kinds: #kinds,
                start: #start, len: #len, width: #width, depth: #depth,
                dooms: #dooms, lend: #lend,
            }
        }
    }
}

pub(super) fn index(
    Index { pairs, keys, shift, slots, numbers, literals }: &Index,
    bytes: &mut dyn FnMut(&[u8]) -> TokenStream,
) -> TokenStream {
    let [pairs, slots, numbers, literals] = [pairs, slots, numbers, literals].map(|table| bytes(table));
    quote!(Index { pairs: #pairs, keys: [#(#keys),*], shift: #shift, slots: #slots, numbers: #numbers, literals: #literals })
}

/// The length of an iterator's memory, which depends on the target's word if it has a bit for each node.
pub(super) fn memo(Memo { offsets, nodes, failures }: Memo) -> TokenStream {
    let offsets: TokenStream = length(offsets);
    let Some(nodes) = nodes else { return offsets };
    let failed: Option<TokenStream> = match failures {
        0 => None,
        1 => Some(quote!(+ failed(#nodes))),
        _ => Some(quote!(+ #failures * failed(#nodes))),
    };
    quote!({ #offsets + doomed(#nodes) #failed })
}

/// The function that lends the point-set engine its memory, for a search or for groups.
pub(super) fn lend(points: &Points, groups: bool) -> TokenStream {
    let (words, offsets) = (length(points.words()), length(points.offsets(groups)));
    quote!(lend::<#words, #offsets>)
}
