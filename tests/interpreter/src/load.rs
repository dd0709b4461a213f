//! The tables that the macro would write, as the engine's own types. It wants them `'static`, so they are leaked.

use std::cell::Cell;

use pointed_automata::{Dfa, Lettering, Unit, Wide, WideTables, encode};
use pointed_engine::dfa::Table;
use pointed_engine::gate::Keeper;
use pointed_engine::path::{Backtracker, WalkFn};
use pointed_engine::points::Points;
use pointed_engine::rules::{Set, Volume};
use pointed_engine::scan::Index;
use pointed_engine::search::{Kit, Search, Shortcuts};
use pointed_engine::text::{self, Alphabet, Characters};

thread_local! {
    /// The words and offsets that the point-set engine gets. It must ask for no more than the macro would give it.
    pub static MEMORY: Cell<[(usize, usize); 3]> = const { Cell::new([(0, 0); 3]) };
}

pub fn lend<const USE: usize>(work: &mut dyn FnMut(&mut [u32], &mut [usize])) {
    let (words, offsets) = MEMORY.get()[USE];
    work(&mut vec![0; words], &mut vec![0; offsets]);
}

pub fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

pub fn bytes(bytes: &[u8]) -> &'static [u8] {
    bytes.to_vec().leak()
}

fn table_of(table: &[u8], lettering: &Lettering) -> Table {
    Table::new(bytes(&lettering.alphabet.table(|letter, _| (Dfa::LETTERS + letter) as u8)), bytes(table))
}

pub fn table(dfa: Option<&Dfa>, lettering: &Lettering) -> &'static Table {
    dfa.map_or(Table::ABSENT, |dfa| leak(table_of(&encode::table(dfa, &lettering.alphabet), lettering)))
}

fn alphabet(lettering: &Lettering, trie: bool) -> &'static Alphabet {
    let is_text = lettering.options.text;
    let (unit, wide) = match &lettering.alphabet.unit {
        Unit::Bytes => return if is_text { Alphabet::BYTES_OF_TEXT } else { Alphabet::BYTES },
        Unit::Chars(wide) => (if is_text { text::Unit::Text } else { text::Unit::Chars }, wide),
        Unit::BytesInContext(wide) => (text::Unit::BytesInContext, wide),
    };
    let characters = |WideTables { index, blocks, spans }: &WideTables| {
        leak(Characters { index: bytes(index), blocks: bytes(blocks), spans: bytes(spans) })
    };
    thread_local!(static SHARED: [std::cell::OnceCell<&'static Characters>; Wide::SHARED + 1] = Default::default());
    let (characters, exceptions) = match &wide.shares {
        Some((table, exceptions)) => (
            SHARED.with(|all| *all[*table].get_or_init(|| characters(Wide::shared(*table).tables(true)))),
            bytes(exceptions),
        ),
        None => (characters(wide.tables(trie)), &[][..]),
    };
    leak(Alphabet { unit, is_text, characters, exceptions, words: wide.words.high })
}

fn keepers(lettering: &Lettering) -> &'static [Keeper] {
    let keeper = |keeper: Option<encode::KeeperTable>| {
        keeper.map_or(Keeper::UNASKED, |encode::KeeperTable { table, mark, start, runs }| Keeper {
            machine: table_of(&table, lettering),
            mark,
            start,
            runs,
        })
    };
    Vec::from_iter(encode::keepers(lettering).into_iter().map(keeper)).leak()
}

fn index(encode::Index { pairs, keys, shift, slots, numbers, literals }: &encode::Index) -> Index {
    Index {
        pairs: bytes(pairs),
        keys: *keys,
        shift: *shift,
        slots: bytes(slots),
        numbers: bytes(numbers),
        literals: bytes(literals),
    }
}

fn points(points: &encode::Points, lettering: &Lettering, dooms: bool) -> &'static Points {
    let encode::SymbolTables { classes, looks, kinds } = encode::SymbolTables::new(lettering);
    let [nodes, counts, classes, looks, kinds] =
        [&points.nodes, &points.counts, &classes, &looks, &kinds].map(|table| bytes(table));
    let (start, len, width, depth) = (points.start, points.len as u32, points.width, points.depth);
    leak(Points { nodes, counts, classes, looks, kinds, start, len, width, depth, dooms, lend: lend::<0> })
}

/// What [`MEMORY`] must be for a search.
pub fn memory(search: pointed_automata::Search<'_>) -> [(usize, usize); 3] {
    [false, true, false].map(|groups| search.points.map_or((0, 0), |points| (points.words(), points.offsets(groups))))
}

pub fn search<K: Kit<Anchored = Table, Unanchored = Table, Reverse = Table>>(
    search: pointed_automata::Search<'_>,
    walk: Option<WalkFn>,
) -> &'static Search<'static, K> {
    let pointed_automata::Search { blueprint, finders, plan, .. } = search;
    let program = plan.backtrack.as_ref().ok().and_then(|path| encode::Ops::single(path, blueprint));
    let fields = bytes(&encode::Shortcuts::new(plan).join(blueprint.facts.min_len));
    let index = plan.indexed.as_ref().ok().map(|literals| leak(index(&encode::Index::new(literals))));
    leak(Search {
        strategy: search.strategy(),
        dfas: search.dfas(),
        groups_look_ahead: blueprint.facts.groups_look_ahead,
        alphabet: alphabet(blueprint, search.wants_trie()),
        anchored: table(finders.anchored.as_ref(), blueprint),
        unanchored: table(finders.unanchored.as_ref(), blueprint),
        reverse: table(finders.reverse.as_ref(), blueprint),
        points: search.points.map_or(Points::NONE, |own| points(own, blueprint, search.memo().nodes.is_some())),
        keepers: keepers(blueprint),
        backtracker: program.map(|program| leak(Backtracker::read(bytes(&program)))),
        shortcuts: search.is_for_speed().then(|| leak(Shortcuts::new(fields, index, walk))),
    })
}

pub fn set(set: &encode::Set, own: &[pointed_automata::Pattern]) -> &'static Set {
    let volume = |(lettering, ops): &(Lettering, encode::Ops)| {
        let encode::SymbolTables { classes, looks, kinds } = encode::SymbolTables::new(lettering);
        let [sets, switches, classes, looks, kinds] =
            [&ops.sets, &ops.switches, &classes, &looks, &kinds].map(|table| bytes(table));
        Volume {
            alphabet: alphabet(lettering, false),
            sets,
            switches,
            classes,
            looks,
            kinds,
            keepers: keepers(lettering),
        }
    };
    leak(Set {
        volumes: Vec::from_iter(set.volumes.iter().map(volume)).leak(),
        records: bytes(&set.records),
        probes: bytes(&set.probes),
        ops: bytes(&set.ops),
        nodes: bytes(&set.nodes),
        counts: bytes(&set.counts),
        lend: lend::<2>,
        index: index(&set.index),
        unindexed: bytes(&encode::words(&set.unindexed)),
        own: Vec::from_iter(own.iter().map(|rule| search(rule.search(), None)).map(|own| (own, own.front(None))))
            .leak(),
    })
}
