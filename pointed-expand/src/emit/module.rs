//! The parts of the module that one pattern and a set of rules share.

use pointed_automata::encode::{Edges, Points, SymbolTables, Table};
use pointed_automata::{Blueprint, Dfa, Finders, Lettering, Optimize, Plan, Unit};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::sets::Sets;
use super::{bytes, gates, hex, length, matcher, number, prefilter};

/// On a Cortex-M0, a list of edges and its loop are smaller than a `match` past this many edges.
const MAX_MATCH_EDGES: usize = 32;
const MAX_MATCH_EDGES_WITH_OUTPUT: usize = 72;
/// Past this many states a `match` is slow to compile, and no smaller than a table.
const MAX_MATCH_STATES: usize = 512;
/// A smaller table is not worth an item of its own.
const MIN_STATIC: usize = 512;

/// A module being written.
pub(super) struct Module<'a> {
    pub(super) blueprint: &'a Blueprint,
    pub(super) sets: Sets,
    pub(super) items: TokenStream,
    /// The point-set engine's program, if it is needed.
    pub(super) points: Option<Points>,
    has_columns: bool,
    statics: usize,
}

/// The type of a machine, and a reference to its value.
#[derive(Clone)]
pub(super) struct Machine {
    pub(super) kind: TokenStream,
    pub(super) value: TokenStream,
    /// How many bits hold a state.
    pub(super) bits: u32,
}

impl Machine {
    pub(super) fn absent() -> Self {
        Self { kind: quote!(Absent), value: quote!(&Absent), bits: 16 }
    }

    /// Sets an associated type and its constant.
    pub(super) fn assign(&self, name: &str) -> TokenStream {
        let Self { kind, value, .. } = self;
        let (name, constant) = (format_ident!("{name}"), format_ident!("{}", name.to_uppercase()));
        quote!(type #name = #kind; const #constant: &'static #kind = #value;)
    }
}

impl<'a> Module<'a> {
    pub(super) fn new(blueprint: &'a Blueprint, points: Option<Points>) -> Self {
        Self { blueprint, sets: Sets::default(), items: TokenStream::new(), points, has_columns: false, statics: 0 }
    }

    pub(super) fn for_size(&self) -> bool {
        self.blueprint.options.optimize == Optimize::Size
    }

    /// A machine in the form that the options ask for.
    pub(super) fn machine(&mut self, name: &str, dfa: Option<&Dfa>) -> Machine {
        let Some(dfa) = dfa else { return Machine::absent() };
        let small = self.for_size().then(|| self.as_edges(dfa).or_else(|| self.as_match(name, dfa, MAX_MATCH_STATES)));
        small.flatten().unwrap_or_else(|| self.as_table(dfa))
    }

    pub(super) fn as_edges(&self, dfa: &Dfa) -> Option<Machine> {
        let Edges { edges, width, ranges, start } = Edges::new(dfa, &self.blueprint.alphabet)?;
        (edges.len() / width > if width == 2 { MAX_MATCH_EDGES } else { MAX_MATCH_EDGES_WITH_OUTPUT }).then(|| {
            let (edges, width, ranges) = (bytes(&edges), number(width), bytes(&ranges));
            Machine { kind: quote!(Edges<#width>), value: quote!(&Edges::new(#edges, #ranges, #start)), bits: 8 }
        })
    }

    pub(super) fn as_match(&mut self, name: &str, dfa: &Dfa, max_states: usize) -> Option<Machine> {
        if dfa.states() > max_states || matches!(self.blueprint.alphabet.unit, Unit::BytesInContext(_)) {
            return None;
        }
        let name = format_ident!("{name}");
        self.items.extend(matcher::machine(&name, dfa, &self.blueprint.alphabet));
        Some(Machine { kind: quote!(#name), value: quote!(&#name), bits: if dfa.states() <= 256 { 8 } else { 16 } })
    }

    fn need_columns(&mut self) {
        if !core::mem::replace(&mut self.has_columns, true) {
            let columns = gates::columns(self.blueprint);
            self.items.extend(quote!(const COLUMNS: &[u8] = #columns;));
        }
    }

    pub(super) fn as_table(&mut self, dfa: &Dfa) -> Machine {
        self.need_columns();
        let Table { rows, exits, shift, start, looks_behind, asks } = Table::new(dfa, &self.blueprint.alphabet);
        let asks = asks.map(|(column, is_explored)| quote!(.asking(#column, #is_explored)));
        let exits = bytes(&exits);
        let (rows, shift, start, complete) =
            (self.once(&rows), number(shift as usize), number(start.into()), dfa.complete);
        Machine {
            kind: quote!(Table<#complete, #shift>),
            value: quote!(&Table::new(COLUMNS, #rows, #exits, #start, #looks_behind) #asks),
            bits: 16,
        }
    }

    /// A table as a `static`, if it is large: a constant is copied into each unit of code that uses it.
    fn once(&mut self, table: &[u8]) -> TokenStream {
        let (name, len, value) = (format_ident!("TABLE{}", self.statics), length(table.len()), bytes(table));
        if table.len() < MIN_STATIC {
            return value;
        }
        self.statics += 1;
        self.items.extend(quote!(static #name: [u8; #len] = *#value;));
        quote!(&#name)
    }

    /// The type of the point-set engine's memory, for a search or for groups.
    pub(super) fn room(&self, groups: bool) -> TokenStream {
        let (words, offsets) = self.points.as_ref().map_or((0, 0), |points| (points.words(), points.offsets(groups)));
        let (words, offsets) = (length(words), length(offsets));
        gates::room(quote!(Space<#words, #offsets>), !self.blueprint.keepers.is_empty())
    }

    /// Implements `Finder`, with `extra` items.
    pub(super) fn finder(&mut self, finders: &Finders, plan: &Plan, extra: &TokenStream) {
        let (blueprint, prefilter) = (self.blueprint, plan.prefilter.as_ref().ok());
        let haystack = if blueprint.options.text { quote!(str) } else { quote!([u8]) };
        let (kind, symbols) = alphabet(blueprint, !self.for_size() && !plan.is_rare);
        let alphabet = quote!(type Alphabet = #kind; const ALPHABET: &'static #kind = &#symbols;);
        let anchored = self.machine("Anchored", finders.anchored.as_ref()).assign("Anchored");
        let sweep = self.machine("Sweep", finders.sweep.as_ref()).assign("Sweep");
        let reverse = self.machine("Reverse", finders.reverse.as_ref()).assign("Reverse");
        let (room, points) = (self.room(false), self.program());
        let keepers = (!blueprint.keepers.is_empty()).then(|| {
            self.need_columns();
            let keepers = gates::keepers(blueprint);
            self.items.extend(quote!(static KEEPERS: &[Keeper] = #keepers;));
            quote!(
                const KEEPERS: &'static [Keeper] = KEEPERS;
            )
        });
        let from_start = flag("FROM_START", blueprint.facts.from_start);
        let attempts = flag("ATTEMPTS", !self.for_size());
        let min_len = (blueprint.facts.min_len > 1 && !self.for_size())
            .then(|| number(blueprint.facts.min_len.min(u16::MAX.into())))
            .into_iter();
        let candidate =
            prefilter.map(|prefilter| prefilter::function(&format_ident!("candidate"), prefilter, &mut self.sets));
        self.items.extend(quote! {
            impl Finder for Compiled {
                type Haystack = #haystack;
                type Room = #room;
                #(const MIN_LEN: usize = #min_len;)*
                #alphabet #anchored #sweep #reverse #points #keepers #from_start #attempts #candidate #extra
            }
        });
    }

    fn program(&self) -> Option<TokenStream> {
        let points = self.points.as_ref()?;
        let SymbolTables { classes, looks, kinds } = SymbolTables::new(self.blueprint);
        let [nodes, counts, classes, looks, kinds] =
            [&points.nodes, &points.counts, &classes, &looks, &kinds].map(|table| bytes(table));
        let [start, len, width, depth] = [points.start as usize, points.len, points.width, points.depth].map(number);
        Some(quote! {
            const POINTS: &'static Points = &Points {
                nodes: #nodes, counts: #counts, classes: #classes, looks: #looks, kinds: #kinds,
                start: #start, len: #len, width: #width, depth: #depth,
            };
        })
    }
}

/// The type and the value of an alphabet. Without `trie`, its tables are small and slow.
pub(super) fn alphabet(lettering: &Lettering, trie: bool) -> (TokenStream, TokenStream) {
    let (kind, wide) = match &lettering.alphabet.unit {
        Unit::Bytes => return (quote!(Bytes), quote!(Symbols(Wide::NONE))),
        Unit::Chars(wide) => (quote!(Chars), wide),
        Unit::BytesInContext(wide) => (quote!(BytesInContext), wide),
    };
    let tables = wide.tables(trie);
    let (index, blocks, spans, words) =
        (bytes(&tables.index), bytes(&tables.blocks), bytes(&tables.spans), hex(wide.words.high));
    (kind, quote!(Symbols(Wide { index: #index, blocks: #blocks, spans: #spans, words: #words })))
}

/// The whole module.
pub(super) fn finish(facade: &TokenTree, sets: &Sets, items: &TokenStream) -> TokenStream {
    let sets = sets.definitions();
    quote! {
        mod machines {
            use #facade::__generated::*;
            pub struct Compiled;
            #sets
            #items
        }
    }
}

/// Sets a constant whose default is `false`.
pub(super) fn flag(name: &str, value: bool) -> Option<TokenStream> {
    value.then(|| {
        let name: Ident = format_ident!("{name}");
        quote!(const #name: bool = true;)
    })
}
