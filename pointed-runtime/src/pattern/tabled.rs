//! The usual pattern: one that is optimized for speed, has no look-around, and has its machines for all of the input.
//!
//! The compiler checks every expression that the macro writes, and calls in constants are the dearest. So such a pattern is
//! only literals and its `match`. They become [`Machines`] here, in constants that are checked once and evaluated where
//! they are used.

use core::marker::PhantomData;

use pointed_engine::dfa::{Machine, Table};
use pointed_engine::path::Backtracker;
use pointed_engine::points::{Lend, Points};
use pointed_engine::scan::Index;
use pointed_engine::search::{Dfas, Fallback, Kit, Search, Shortcuts, Strategy, Tables, Tagger};
use pointed_engine::stream::const_on_table;
use pointed_engine::text::Alphabet;
use pointed_engine::vector::FAST;

use super::machines::{Kinds, Machines, Parts, Types};

/// A pattern whose machines are tables.
pub trait Tabled: Sized + 'static {
    /// An [`OnTables`].
    type Types: Kinds<Kit: Kit<Anchored = Table, Unanchored = Table, Reverse = Table>>;
    /// Each use picks its part in a constant, so that no other is linked.
    const DATA: Data;

    /// The next state of a full match. Where the macro writes no `match` for it, the table serves.
    #[inline(always)]
    fn step(state: usize, symbol: usize) -> usize {
        Self::FULL.step(state, symbol).0
    }

    /// Whether the input may end in that state.
    #[inline(always)]
    fn ends(state: usize) -> bool {
        Self::FULL.at_end(state) != 0
    }
}

/// The [`Types`] that tell such patterns apart. `F` is their fallback.
pub type OnTables<
    R,
    F,
    Stream,
    Scanner,
    const SLOTS: usize,
    const REGISTERS: usize = 0,
    const MEMO: usize = 0,
    const PLACES: usize = 0,
> = Types<Tables<R, F>, R, Table, Table, Table, Table, Stream, Scanner, SLOTS, REGISTERS, MEMO, PLACES>;

/// All of a pattern. A table that it lacks is empty.
#[allow(missing_docs, reason = "`Search`, `Tagger` and `Machines` describe them")]
pub struct Data {
    pub parts: Parts,
    pub strategy: Strategy,
    pub dfas: Dfas,
    pub groups_look_ahead: bool,
    pub alphabet: &'static Alphabet,
    /// The column of each symbol, in all the tables.
    pub columns: &'static [u8],
    pub anchored: &'static [u8],
    pub unanchored: &'static [u8],
    pub reverse: &'static [u8],
    pub full: &'static [u8],
    pub scan: &'static [u8],
    pub tagged: &'static [u8],
    pub actions: &'static [u8],
    pub shortcuts: &'static [u8],
    pub backtracker: &'static [u8],
    pub index: Option<&'static Index>,
    /// The program of the point-set engine, and what lends it the memory for groups.
    pub points: Option<(&'static Points, Lend)>,
}

/// The machine for a full match, as the pattern's `match`.
pub struct Core<T>(PhantomData<fn() -> T>);

impl<T: Tabled> Machine for Core<T> {
    #[inline(always)]
    fn start(&self, _: Option<usize>) -> usize {
        const { T::FULL.first_at_edge() }
    }

    #[inline(always)]
    fn step(&self, state: usize, symbol: usize) -> (usize, usize) {
        (T::step(state, symbol), 0)
    }

    #[inline(always)]
    fn at_end(&self, state: usize) -> usize {
        T::ends(state).into()
    }
}

/// A pattern's types, with its own core.
pub struct WithCore<T>(PhantomData<T>);

impl<T: Tabled> Kinds for WithCore<T> {
    type Kit = <T::Types as Kinds>::Kit;
    type Reading = <T::Types as Kinds>::Reading;
    type Full = Table;
    type Core = Core<T>;
    type Scan = Table;
    type Tagged = Table;
    type Stream = <T::Types as Kinds>::Stream;
    type Scanner = <T::Types as Kinds>::Scanner;
    type Slots = <T::Types as Kinds>::Slots;
    type Registers = <T::Types as Kinds>::Registers;
    type Memo = <T::Types as Kinds>::Memo;
    type Places = <T::Types as Kinds>::Places;
}

/// A function could not give a reference that lasts.
macro_rules! table {
    ($data:expr, $name:ident) => {
        if let [] = $data.$name { Table::ABSENT } else { &Table::new($data.columns, $data.$name) }
    };
}

impl<T: Tabled> Machines for T {
    type Types = WithCore<T>;
    const PARTS: Parts = T::DATA.parts;
    const SEARCH: &'static Search<'static, <T::Types as Kinds>::Kit> = {
        let data: Data = T::DATA;
        let is_anchored: bool = matches!(data.strategy, Strategy::Anchored | Strategy::Whole);
        &Search {
            strategy: data.strategy,
            dfas: data.dfas,
            groups_look_ahead: data.groups_look_ahead,
            alphabet: data.alphabet,
            anchored: table!(data, anchored),
            unanchored: table!(data, unanchored),
            reverse: table!(data, reverse),
            points: if let Some((points, _)) = data.points { points } else { Points::NONE },
            keepers: &[],
            backtracker: match data.backtracker {
                [_, ..] if <<T::Types as Kinds>::Kit as Kit>::Fallback::BACKTRACKER => {
                    Some(&Backtracker::read(data.backtracker))
                }
                _ => None,
            },
            shortcuts: if FAST {
                Some(&Shortcuts::new(data.shortcuts, data.index, if is_anchored { None } else { data.parts.walk }))
            } else {
                None
            },
        }
    };
    const FULL: &'static Table = table!(T::DATA, full);
    const CORE: &'static Core<T> = &Core(PhantomData);
    const SCAN: &'static Table = table!(T::DATA, scan);
    const TAGGER: &'static Tagger<'static, Table> = &Tagger {
        machine: table!(T::DATA, tagged),
        actions: T::DATA.actions,
        lend: if let Some((_, lend)) = T::DATA.points { lend } else { Points::NONE.lend },
    };
}

/// `is_match` in a constant. Being generic, it costs nothing until it is used.
pub const fn const_is_match<T: Tabled>(haystack: &[u8]) -> bool {
    const_on_table(const { T::DATA.alphabet }, T::SCAN, haystack)
}

/// Likewise for `is_full_match`.
pub const fn const_is_full_match<T: Tabled>(haystack: &[u8]) -> bool {
    const_on_table(const { T::DATA.alphabet }, T::FULL, haystack)
}
