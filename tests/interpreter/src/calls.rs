//! The calls of a `Regex`, on a search that was loaded at run time.

use std::ops::Range;

use pointed_automata::{Pattern, Strategy, encode};
use pointed_engine::dfa::{Absent, Table};
use pointed_engine::path::WalkFn;
use pointed_engine::search::{Decide, Entries, Front, Own, Progress, Rereading, Search, Shared, Tagger, ToBacktracker};
use pointed_engine::text::{AnyUnit, Gated};
use pointed_engine::window::Order;

use crate::chunks::{Fed, Feeding};
use crate::code::{CURRENT, Code};
use crate::{load, masks, walk};

/// The most registers of a tagged machine that can be run.
type Registers = [usize; 512];

/// Room for any iterator's memory. A search is given only as much of it as the macro would give.
pub type Memory = [usize; 4_096];

/// The kit that a small chip has, or a pattern that is optimized for size.
type Small = Own<Gated<AnyUnit>, ToBacktracker, Table, Table, Table>;

pub trait Calls {
    /// How far past its match a search may read free of charge.
    fn leeway(&self) -> usize;
    fn is_match(&self, haystack: &[u8]) -> bool;
    fn is_full_match(&self, haystack: &[u8]) -> bool;
    fn shortest(&self, haystack: &[u8]) -> Option<usize>;
    /// The first so many matches.
    fn spans(&self, haystack: &[u8], most: usize) -> Vec<Range<usize>>;
    fn groups(&self, haystack: &[u8], most: usize) -> Vec<Vec<usize>>;
    /// All matches, where the searches remember from the one with this number on, whatever they have read.
    fn groups_remembering(&self, haystack: &[u8], first: usize) -> Vec<Vec<usize>>;
    fn full_groups(&self, haystack: &[u8]) -> Option<Vec<usize>>;
    fn fed(&self, feeding: Feeding<'_>) -> Fed;
}

struct Loaded<K: Entries> {
    search: &'static Search<'static, K>,
    front: Front,
    full: Option<&'static Table>,
    tagger: Tagger<'static, Table>,
    decide: [Option<Decide>; 2],
    code: &'static Code,
    memory: [(usize, usize); 3],
    /// The offsets of an iterator's memory, and its leeway.
    memo: (usize, usize),
    places: usize,
}

/// With `for_chip`, no shortcut is used that a small chip would lack.
pub fn load(pattern: &Pattern, for_chip: bool) -> Box<dyn Calls> {
    if pattern.search().is_for_speed() && !for_chip {
        Box::new(Loaded::<Shared>::new(pattern))
    } else {
        Box::new(Loaded::<Small>::new(pattern))
    }
}

impl<K: Entries<Anchored = Table, Unanchored = Table, Reverse = Table>> Loaded<K> {
    fn new(pattern: &Pattern) -> Self {
        let (blueprint, plan) = (&pattern.blueprint, &pattern.plan);
        let walk = plan.walk.is_ok().then_some(walk::walk as WalkFn);
        let search = load::search::<K>(pattern.search(), walk);
        let tagged = pattern.tagged.as_ref();
        assert!(tagged.is_none_or(|dfa| dfa.registers <= size_of::<Registers>() / size_of::<usize>()));
        let decide = (plan.fixed.is_ok() || plan.masks.is_ok()).then_some(masks::decide as Decide);
        let memo: usize = pattern.search().memo().total();
        Self {
            search,
            memo: (
                memo,
                if memo * size_of::<usize>() <= size_of::<Memory>() { search.leeway_of_iterating(memo) } else { 0 },
            ),
            front: search.front(walk),
            places: pattern.search().places(pattern.finders.anchored.as_ref()),
            full: pattern.full.as_ref().map(|dfa| load::table(Some(dfa), blueprint)),
            tagger: Tagger {
                machine: load::table(tagged, blueprint),
                lend: load::lend::<1>,
                actions: load::bytes(&encode::words(tagged.map_or(&[], |dfa| &dfa.data))),
            },
            decide: [decide, decide.filter(|_| plan.decides_search(search.strategy))],
            code: load::leak(Code {
                plan: plan.clone(),
                slots: 2 * pattern.groups.len(),
                alphabet: search.alphabet,
                keepers: search.keepers,
            }),
            memory: load::memory(pattern.search()),
        }
    }
}

impl<K: Entries> Loaded<K> {
    fn select(&self) -> &Search<'static, K> {
        CURRENT.set(Some(self.code));
        load::MEMORY.set(self.memory);
        self.search
    }

    fn next_groups(
        &self,
        haystack: &[u8],
        progress: &mut Progress,
        memory: Option<&mut [usize]>,
    ) -> Option<Vec<usize>> {
        let (search, mut slots) = (self.select(), vec![usize::MAX; self.code.slots]);
        progress.may_match(&self.front, haystack).then_some(())?;
        let is_match: bool = match memory.filter(|_| self.memo.1 != 0) {
            Some(memory) => {
                let remembered = (progress, &mut memory[..self.memo.0]);
                search.captures_remembering::<_, Registers>(&self.tagger, haystack, remembered, &mut slots)
            }
            None => search.captures::<_, Registers>((&self.front, &self.tagger), haystack, progress, &mut slots),
        };
        is_match.then_some(slots)
    }
}

impl<K: Entries> Calls for Loaded<K> {
    fn leeway(&self) -> usize {
        self.memo.1
    }

    fn is_match(&self, haystack: &[u8]) -> bool {
        match self.front.strategy {
            Strategy::Whole => self.front.admit(haystack, 0).is_some() && self.is_full_match(haystack),
            _ => self.select().is_match(&self.front, self.decide[1], haystack, 0),
        }
    }

    fn is_full_match(&self, haystack: &[u8]) -> bool {
        match self.full {
            Some(full) => self.select().is_full_match(&self.front, full, self.decide[0], haystack),
            None => self.select().is_full_match(&self.front, &Absent, self.decide[0], haystack),
        }
    }

    fn shortest(&self, haystack: &[u8]) -> Option<usize> {
        self.select().shortest(&self.front, haystack, 0)
    }

    fn spans(&self, haystack: &[u8], most: usize) -> Vec<Range<usize>> {
        let (search, mut progress, mut rereading) = (self.select(), Progress::at(0), Rereading::<Memory>::new());
        let next = || match rereading.memory(self.memo.1, &mut progress) {
            Some(memory) => search.next_remembering(haystack, &mut progress, &mut memory[..self.memo.0]),
            None => search.next(&self.front, haystack, &mut progress),
        };
        std::iter::from_fn(next).map(|found| found.start..found.end).take(most).collect()
    }

    fn groups(&self, haystack: &[u8], most: usize) -> Vec<Vec<usize>> {
        let (mut progress, mut rereading) = (Progress::at(0), Rereading::<Memory>::new());
        let next = || {
            let memory = rereading.memory(self.memo.1, &mut progress);
            self.next_groups(haystack, &mut progress, memory)
        };
        std::iter::from_fn(next).take(most).collect()
    }

    fn groups_remembering(&self, haystack: &[u8], first: usize) -> Vec<Vec<usize>> {
        let (mut progress, mut memory) = (Progress::at(0), vec![0; self.memo.0]);
        (0..)
            .map_while(|turn| self.next_groups(haystack, &mut progress, (turn >= first).then_some(&mut memory)))
            .collect()
    }

    fn fed(&self, feeding: Feeding<'_>) -> Fed {
        let (search, mut progress, mut rereading) = (self.select(), Progress::at(0), Rereading::<Memory>::new());
        let frontier = search.watcher(search.anchored, Order::First);
        feeding.run((&frontier, search.alphabet.is_text, self.places), &mut |start, text, _| {
            if let Some(start) = start {
                (progress, rereading) = (start, Rereading::new());
            }
            let memory = rereading.memory(self.memo.1, &mut progress);
            self.next_groups(text, &mut progress, memory)
        })
    }

    fn full_groups(&self, haystack: &[u8]) -> Option<Vec<usize>> {
        let (search, mut slots) = (self.select(), vec![usize::MAX; self.code.slots]);
        let is_match = match self.full {
            Some(full) => {
                search.full_captures::<_, _, Registers>((&self.front, full, &self.tagger), haystack, &mut slots)
            }
            None => search.full_captures::<_, _, Registers>((&self.front, &Absent, &self.tagger), haystack, &mut slots),
        };
        is_match.then_some(slots)
    }
}
