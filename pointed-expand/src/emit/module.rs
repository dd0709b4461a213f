//! A module being written, and the machines in it.

use pointed_automata::encode::{self, Edges};
use pointed_automata::{Dfa, Lettering, Optimize, Unit};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::{bytes, gates, matcher, named, number};

/// On a Cortex-M0, a list of edges and its loop are smaller than a `match` past this many edges.
const MAX_MATCH_EDGES: usize = 32;
const MAX_MATCH_EDGES_WITH_OUTPUT: usize = 72;
/// Past this many states a `match` is slow to compile, and no smaller than a table.
const MAX_MATCH_STATES: usize = 512;
/// When optimizing for speed, streams run on a `match` up to this many states, and else on the table.
pub(super) const MAX_CORE_STATES: usize = 64;
/// A smaller table is not worth an item of its own.
const MIN_STATIC: usize = 2_048;

pub(super) struct Module<'a> {
    pub(super) lettering: &'a Lettering,
    pub(super) items: TokenStream,
    has_columns: bool,
    /// How many tables are items of their own.
    pub(super) statics: usize,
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
}

impl<'a> Module<'a> {
    pub(super) fn new(lettering: &'a Lettering) -> Self {
        Self { lettering, items: TokenStream::new(), has_columns: false, statics: 0 }
    }

    pub(super) fn for_size(&self) -> bool {
        self.lettering.options.optimize == Optimize::Size
    }

    /// A machine in the form that the options ask for.
    pub(super) fn machine(&mut self, name: &str, dfa: Option<&Dfa>) -> Machine {
        let Some(dfa) = dfa else { return Machine::absent() };
        let small = self.for_size().then(|| self.as_edges(dfa).or_else(|| self.as_match(name, dfa, MAX_MATCH_STATES)));
        small.flatten().unwrap_or_else(|| self.as_table(dfa))
    }

    pub(super) fn as_edges(&self, dfa: &Dfa) -> Option<Machine> {
        let Edges { edges, width, ranges, start } = Edges::new(dfa, &self.lettering.alphabet)?;
        (edges.len() / width > if width == 2 { MAX_MATCH_EDGES } else { MAX_MATCH_EDGES_WITH_OUTPUT }).then(|| {
            let (edges, width, ranges) = (bytes(&edges), number(width), bytes(&ranges));
            Machine { kind: quote!(Edges<#width>), value: quote!(&Edges::new(#edges, #ranges, #start)), bits: 8 }
        })
    }

    /// A `match` takes a symbol as a byte.
    pub(super) fn fits_a_match(&self, dfa: &Dfa, max_states: usize) -> bool {
        dfa.states() <= max_states && !matches!(self.lettering.alphabet.unit, Unit::BytesInContext(_))
    }

    pub(super) fn as_match(&mut self, name: &str, dfa: &Dfa, max_states: usize) -> Option<Machine> {
        if !self.fits_a_match(dfa, max_states) {
            return None;
        }
        let name = format_ident!("{name}");
        self.items.extend(matcher::machine(&name, dfa, &self.lettering.alphabet));
        Some(Machine { kind: quote!(#name), value: quote!(&#name), bits: bits(dfa) })
    }

    pub(super) fn need_columns(&mut self) {
        if !core::mem::replace(&mut self.has_columns, true) {
            let columns = gates::columns(self.lettering);
            self.items.extend(quote!(const COLUMNS: &[u8] = #columns;));
        }
    }

    pub(super) fn as_table(&mut self, dfa: &Dfa) -> Machine {
        self.need_columns();
        let table: TokenStream = self.once(&encode::table(dfa, &self.lettering.alphabet));
        Machine { kind: quote!(Table), value: quote!(&Table::new(COLUMNS, #table)), bits: bits(dfa) }
    }

    /// A table as a `static`, if it is large: a constant is copied into each unit of code that uses it.
    pub(super) fn once(&mut self, table: &[u8]) -> TokenStream {
        if table.len() < MIN_STATIC {
            return bytes(table);
        }
        let name: Ident = format_ident!("TABLE{}", self.statics);
        self.statics += 1;
        self.items.extend(named(&name, table));
        quote!(&#name)
    }
}

/// How many bits hold the number of a state.
pub(super) fn bits(dfa: &Dfa) -> u32 {
    if dfa.states() <= 256 { 8 } else { 16 }
}

/// The whole module.
pub(super) fn finish(facade: &TokenTree, items: &TokenStream) -> TokenStream {
    quote! {
        mod machines {
            use #facade::__generated::*;
            pub struct Compiled;
            #items
        }
    }
}
