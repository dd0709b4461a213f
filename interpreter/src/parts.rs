//! A pattern's tables, as the values that generated code would hold in constants.

use std::cell::Cell;

use pointed_automata::plan::{self, Plan};
use pointed_automata::{ByteSet, Dfa, Facts, Pattern, Unit, encode};
use pointed_runtime::generated::{
    AnyAlphabet, Backtrack, ByBytes, ByRun, ByTables, IfAscii, IfNone, Index, Keeper, Mark, Need, Points, Reach,
    Symbols, Table, Vector, Wide,
};
use pointed_runtime::testing::{Room, Sieve};

use crate::table::AnyShift;

thread_local!(static CURRENT: Cell<Option<&'static Parts>> = const { Cell::new(None) });

/// The pattern that the runtime's types stand for on this thread.
pub fn current() -> &'static Parts {
    CURRENT.get().expect("a pattern was selected")
}

pub fn select(parts: &'static Parts) {
    CURRENT.set(Some(parts));
}

pub struct Parts {
    pub text: bool,
    pub facts: Facts,
    pub slots: usize,
    pub plan: Plan,
    pub alphabet: AnyAlphabet,
    /// The anchored, sweep and reverse machines.
    pub machines: [Option<AnyTable>; 3],
    pub points: Points,
    pub keepers: Vec<Keeper>,
    room: (usize, usize),
    pub backtrack: Option<Backtrack>,
    pub needs: Vec<Need>,
    pub index: Option<Index>,
    pub sieve: Option<AnySieve>,
    /// The runtime's `Engines` for these parts, once made.
    pub engines: Cell<Option<&'static dyn std::any::Any>>,
}

pub enum AnyTable {
    Complete(AnyShift<true>),
    Partial(AnyShift<false>),
}

pub fn leak(bytes: &[u8]) -> &'static [u8] {
    bytes.to_vec().leak()
}

impl Parts {
    pub fn new(pattern: &Pattern) -> Self {
        let Pattern { blueprint, finders, plan, .. } = pattern;
        let columns = leak(&blueprint.alphabet.table(|letter, _| (Dfa::LETTERS + letter) as u8));
        let machines = [&finders.anchored, &finders.sweep, &finders.reverse].map(|dfa| {
            let dfa = dfa.as_ref()?;
            let table = encode::Table::new(dfa, &blueprint.alphabet);
            Some(match dfa.complete {
                true => AnyTable::Complete(AnyShift::new(columns, &table)),
                false => AnyTable::Partial(AnyShift::new(columns, &table)),
            })
        });
        let (tables, program) = (encode::SymbolTables::new(blueprint), pattern.points());
        let points = program.as_ref().map_or(Points::NONE, |points| Points {
            nodes: leak(&points.nodes),
            counts: leak(&points.counts),
            classes: leak(&tables.classes),
            looks: leak(&tables.looks),
            kinds: leak(&tables.kinds),
            start: points.start,
            len: points.len as u32,
            width: points.width,
            depth: points.depth,
        });
        let backtrack = plan.backtrack.as_ref().ok().and_then(|program| {
            let mut ops = encode::Ops::default();
            ops.add(program, blueprint)?;
            Some(Backtrack::new(leak(&ops.ops), leak(&ops.sets), leak(&ops.switches)))
        });
        let need = |need: &plan::Need| {
            let longest = need.reach.longest.map_or(u32::MAX, |longest| longest as u32);
            let mark = match &need.mark {
                plan::Mark::Bytes(probes) => {
                    probes[..].try_into().map_or(Mark::Byte(ByBytes([probes[0]])), |all| Mark::Bytes(ByBytes(all)))
                }
                plan::Mark::Nibbles(sieve) => Mark::nibbles(leak(sieve.as_flattened())),
            };
            Need(
                mark,
                Reach { longest, crosses_lines: need.reach.crosses_lines },
                need.reach.narrow().map(|set| &*Box::leak(Box::new(set.to_bytes()))),
            )
        };
        let index = (!plan.indexed.is_empty()).then(|| {
            let encode::Index { pairs, keys, shift, slots, numbers, fragments } = encode::Index::new(&plan.indexed);
            let [pairs, slots, numbers, fragments] = [pairs, slots, numbers, fragments].map(|table| leak(&table));
            Index { pairs, keys, shift, slots, numbers, fragments }
        });
        let keeper = |keeper: Option<encode::KeeperTable>| {
            keeper.map_or(Keeper::UNASKED, |encode::KeeperTable { table, mark, start, runs }| {
                let machine =
                    Table::new(columns, leak(&table.rows), leak(&table.exits), table.start, table.looks_behind);
                Keeper { machine, mark, start, runs }
            })
        };
        Self {
            keepers: encode::keepers(blueprint).into_iter().map(keeper).collect(),
            index,
            text: blueprint.options.text,
            facts: blueprint.facts,
            slots: 2 * pattern.groups.len(),
            plan: plan.clone(),
            alphabet: alphabet(&blueprint.alphabet.unit),
            machines,
            points,
            room: program.map_or((0, 0), |points| (points.words(), points.offsets(false).max(points.offsets(true)))),
            backtrack,
            needs: plan.needs.iter().map(need).collect(),
            sieve: plan.prefilter.as_ref().ok().map(AnySieve::new),
            engines: Cell::new(None),
        }
    }
}

/// The current pattern's room.
pub struct AnyRoom;

impl Room for AnyRoom {
    type Kind = Self;

    fn lend(work: &mut dyn FnMut(&mut [u32], &mut [usize])) {
        let (words, offsets) = current().room;
        work(&mut vec![0; words], &mut vec![0; offsets]);
    }
}

fn alphabet(unit: &Unit) -> AnyAlphabet {
    let wide = |wide: &pointed_automata::Wide| Wide {
        index: &[],
        blocks: &[],
        spans: leak(&wide.tables(false).spans),
        words: wide.words.high,
    };
    match unit {
        Unit::Bytes => AnyAlphabet::Bytes(Symbols(Wide::NONE)),
        Unit::Chars(partition) => AnyAlphabet::Chars(Symbols(wide(partition))),
        Unit::BytesInContext(partition) => AnyAlphabet::BytesInContext(Symbols(wide(partition))),
    }
}

macro_rules! any_of {
    ($value:expr, [$($variant:ident)*], |$inner:ident| $body:expr) => {
        match $value { $(Self::$variant($inner) => $body),* }
    };
}

/// A sieve with too few probes repeats some.
pub enum AnySieve {
    Bytes(ByBytes<4>),
    OneBucket(ByTables<true, 10>),
    Buckets(ByTables<false, 10>),
    Run(ByRun),
    Ascii(Box<IfAscii<AnySieve, AnySieve>>),
    Wide(Box<IfNone<AnySieve, AnySieve>>),
}

fn probe<const N: usize>(buckets: &[ByteSet]) -> &'static [u8; N] {
    leak(&encode::probe(buckets)).try_into().expect("a probe has its length")
}

impl AnySieve {
    fn new(prefilter: &plan::Prefilter) -> Self {
        let mut sieve = Self::plain(&prefilter.sieve);
        if let Some((ascii, wide)) = &prefilter.wide {
            sieve = Self::Wide(Box::new(IfNone(probe(&[*ascii]), Self::plain(wide), sieve)));
        }
        match &prefilter.ascii {
            Some(ascii) => Self::Ascii(Box::new(IfAscii(Self::plain(ascii), sieve))),
            None => sieve,
        }
    }

    fn plain(sieve: &plan::Sieve) -> Self {
        match sieve {
            plan::Sieve::Bytes(probes) => {
                Self::Bytes(ByBytes(std::array::from_fn(|index| probes[index % probes.len()])))
            }
            plan::Sieve::Tables(probes) => {
                let tables: Vec<_> = probes.iter().map(|(offset, buckets)| (*offset, probe(buckets))).collect();
                let tables = std::array::from_fn(|index| tables[index % tables.len()]);
                if probes[0].1.len() == 1 { Self::OneBucket(ByTables(tables)) } else { Self::Buckets(ByTables(tables)) }
            }
            plan::Sieve::Run { offset, len, set } => Self::Run(ByRun(*offset, *len, probe(&[*set]))),
        }
    }
}

impl Sieve for AnySieve {
    const STRIDE: usize = <ByRun as Sieve>::STRIDE;
    const GLANCES: bool = true;

    fn glance<V: Vector>(&self, vector: V, window: &[u8], turn: u8) -> bool {
        any_of!(self, [Bytes OneBucket Buckets Run Ascii Wide], |sieve| sieve.glance(vector, window, turn))
    }

    fn rarest(&self) -> Option<(u8, u8)> {
        any_of!(self, [Bytes OneBucket Buckets Run Ascii Wide], |sieve| sieve.rarest())
    }

    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        any_of!(self, [Bytes OneBucket Buckets Run Ascii Wide], |sieve| sieve.sift(vector, window))
    }

    fn finish<V: Vector>(&self, vector: V, haystack: &[u8], at: usize) -> u64 {
        any_of!(self, [Bytes OneBucket Buckets Run Ascii Wide], |sieve| sieve.finish(vector, haystack, at))
    }
}
