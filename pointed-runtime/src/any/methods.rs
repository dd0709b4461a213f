//! What an `AnyRegex` points to: the data of a pattern, and methods that all patterns of the same kit share.

use core::marker::PhantomData;

use pointed_engine::dfa::{DEAD, Machine};
use pointed_engine::search::{Decide, Entries, Found, Front, Kit, Offsets, Progress, Search, Strategy, Tagger};
use pointed_engine::window::Watched;

use crate::pattern::{Calls, Kinds, Machines, Pattern, Regex};
use crate::text::Layout;

/// A `struct` item or a [`Regex`] that searches `H`. Users cannot name this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no pattern for this `AnyRegex`",
    note = "pass the value of `pointed_regex!(\"…\")`, or a `struct` item with no fields; for bytes use `bytes::AnyRegex`"
)]
pub trait AsPattern<H: ?Sized> {
    /// The pattern.
    type Pattern: Pattern<Haystack = H>;
}

#[diagnostic::do_not_recommend]
impl<P: Pattern> AsPattern<P::Haystack> for P {
    type Pattern = P;
}

#[diagnostic::do_not_recommend]
impl<P: Pattern> AsPattern<P::Haystack> for Regex<P> {
    type Pattern = P;
}

pub(crate) struct Erased {
    pub(crate) source: &'static str,
    pub(crate) layout: &'static Layout,
    pub(crate) front: Front,
    /// For rereading. It is zero if an iterator has no room for the pattern's memo.
    pub(crate) leeway: usize,
    pub(crate) methods: &'static dyn Methods,
}

impl Erased {
    pub(crate) const fn of<const ROOM: usize, M: Machines>() -> Self {
        assert!(
            2 * M::LAYOUT.0.len() <= ROOM,
            "the pattern has too many groups for this `AnyRegex`; it needs two offsets of room for each group \
             and two for the match, so ask for more, as in `AnyRegex::<256>::with_room(pattern)`"
        );
        let methods: &dyn Methods = if <<M::Types as Kinds>::Kit as Kit>::SHORTCUTS {
            const { &data::<M, _>(M::FULL) }
        } else {
            &Own::<M>(PhantomData)
        };
        let leeway: usize = if M::MEMO <= ROOM { M::LEEWAY } else { 0 };
        Self { source: M::PARTS.source, layout: M::LAYOUT, front: *M::FRONT, leeway, methods }
    }
}

/// The pattern's anchored machine.
impl Machine for Erased {
    fn start(&self, behind: Option<usize>) -> usize {
        self.methods.step(&self.front, None, behind).0
    }

    fn step(&self, state: usize, symbol: usize) -> (usize, usize) {
        self.methods.step(&self.front, Some(state), Some(symbol))
    }

    fn at_end(&self, state: usize) -> usize {
        self.methods.step(&self.front, Some(state), None).1
    }

    fn looks_behind(&self) -> bool {
        true
    }
}

/// The engine's calls, whose `slots` are unset. With `memory`, a search remembers.
pub(crate) trait Methods: Sync + core::panic::RefUnwindSafe {
    fn is_match(&self, front: &Front, haystack: &[u8], at: usize) -> bool;
    fn is_full_match(&self, front: &Front, haystack: &[u8]) -> bool;
    fn shortest(&self, front: &Front, haystack: &[u8], at: usize) -> Option<usize>;
    fn prefix(&self, front: &Front, haystack: &[u8]) -> Option<Found>;
    fn next(
        &self,
        front: &Front,
        haystack: &[u8],
        progress: &mut Progress,
        memory: Option<&mut [usize]>,
    ) -> Option<Found>;
    fn captures(
        &self,
        front: &Front,
        haystack: &[u8],
        progress: &mut Progress,
        memory: Option<&mut [usize]>,
        slots: &mut [usize],
    ) -> bool;
    fn full_captures(&self, front: &Front, haystack: &[u8], slots: &mut [usize]) -> bool;
    fn watched(&self, front: &Front) -> Watched<'static>;
    /// A step of the anchored machine. With no `state` it is the first, and with no `symbol` it is at an edge.
    fn step(&self, front: &Front, state: Option<usize>, symbol: Option<usize>) -> (usize, usize);
}

struct Data<K: Entries, F: 'static, T: 'static, Registers> {
    search: &'static Search<'static, K>,
    full: &'static F,
    tagger: &'static Tagger<'static, T>,
    /// For a full match, and for a search.
    decide: [Option<Decide>; 2],
    /// Whether an iterator may have to remember.
    rereads: bool,
    registers: PhantomData<Registers>,
}

/// Nothing in it can change.
impl<K: Entries, F, T, Registers> core::panic::RefUnwindSafe for Data<K, F, T, Registers> {}

type DataOf<Types, F> = Data<<Types as Kinds>::Kit, F, <Types as Kinds>::Tagged, <Types as Kinds>::Registers>;

const fn data<M: Machines, F>(full: &'static F) -> DataOf<M::Types, F> {
    let decide = [M::PARTS.decide, M::DECIDE];
    Data { search: M::SEARCH, full, tagger: M::TAGGER, decide, rereads: M::LEEWAY != 0, registers: PhantomData }
}

impl<K: Entries, F: Machine, T: Machine, Registers: Offsets> Methods for Data<K, F, T, Registers> {
    #[inline(always)]
    fn is_match(&self, front: &Front, haystack: &[u8], at: usize) -> bool {
        match front.strategy {
            Strategy::Whole => at == 0 && self.is_full_match(front, haystack),
            _ => self.search.is_match(front, self.decide[1], haystack, at),
        }
    }

    #[inline(always)]
    fn is_full_match(&self, front: &Front, haystack: &[u8]) -> bool {
        self.search.is_full_match(front, self.full, self.decide[0], haystack)
    }

    #[inline(always)]
    fn shortest(&self, front: &Front, haystack: &[u8], at: usize) -> Option<usize> {
        self.search.shortest(front, haystack, at)
    }

    #[inline(always)]
    fn prefix(&self, front: &Front, haystack: &[u8]) -> Option<Found> {
        self.search.prefix(front, haystack, &mut [])
    }

    #[inline(always)]
    fn next(
        &self,
        front: &Front,
        haystack: &[u8],
        progress: &mut Progress,
        memory: Option<&mut [usize]>,
    ) -> Option<Found> {
        match memory.filter(|_| self.rereads) {
            Some(memory) => self.search.next_remembering(haystack, progress, memory),
            None => self.search.next(front, haystack, progress),
        }
    }

    #[inline(always)]
    fn captures(
        &self,
        front: &Front,
        haystack: &[u8],
        progress: &mut Progress,
        memory: Option<&mut [usize]>,
        slots: &mut [usize],
    ) -> bool {
        match memory.filter(|_| self.rereads) {
            Some(memory) => {
                self.search.captures_remembering::<T, Registers>(self.tagger, haystack, (progress, memory), slots)
            }
            None => self.search.captures::<T, Registers>((front, self.tagger), haystack, progress, slots),
        }
    }

    #[inline(always)]
    fn full_captures(&self, front: &Front, haystack: &[u8], slots: &mut [usize]) -> bool {
        self.search.full_captures::<F, T, Registers>((front, self.full, self.tagger), haystack, slots)
    }

    #[inline(always)]
    fn watched(&self, _: &Front) -> Watched<'static> {
        self.search.watched(self.search.anchored)
    }

    #[inline(always)]
    fn step(&self, _: &Front, state: Option<usize>, symbol: Option<usize>) -> (usize, usize) {
        match (state, symbol) {
            (None, behind) => (self.search.anchored.start(behind), 0),
            (Some(state), Some(symbol)) => self.search.anchored.step(state, symbol),
            (Some(state), None) => (DEAD, self.search.anchored.at_end(state)),
        }
    }
}

/// The methods of a pattern that has a kit of its own. Its data are constants in them, so what it does not need is not linked.
struct Own<M>(PhantomData<fn() -> M>);

macro_rules! by_constants {
    ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        fn $name(&self, _: &Front, $($argument: $type),*) -> $output {
            if M::BY_CORE {
                const { &data::<M, _>(M::CORE) }.$name(M::FRONT, $($argument),*)
            } else {
                const { &data::<M, _>(M::FULL) }.$name(M::FRONT, $($argument),*)
            }
        }
    )*};
}

impl<M: Machines> Methods for Own<M> {
    by_constants! {
        is_match(haystack: &[u8], at: usize) -> bool;
        is_full_match(haystack: &[u8]) -> bool;
        shortest(haystack: &[u8], at: usize) -> Option<usize>;
        prefix(haystack: &[u8]) -> Option<Found>;
        next(haystack: &[u8], progress: &mut Progress, memory: Option<&mut [usize]>) -> Option<Found>;
        captures(haystack: &[u8], progress: &mut Progress, memory: Option<&mut [usize]>, slots: &mut [usize]) -> bool;
        full_captures(haystack: &[u8], slots: &mut [usize]) -> bool;
        watched() -> Watched<'static>;
        step(state: Option<usize>, symbol: Option<usize>) -> (usize, usize);
    }
}
