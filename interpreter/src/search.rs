//! Picks the types under which the runtime would search for the current pattern.

use std::marker::PhantomData;

use pointed_runtime::Haystack;
use pointed_runtime::generated::{
    Absent, AnyAlphabet, Backtrack, Candidate, Cursor, Finder, Gated, Index, Machine, Mark, Need, Reach, Symbols, Tags,
    Walk, Wide,
};
use pointed_runtime::testing::{Engines, EnginesOf, Lender, Room, find_all, groups_on_points};

use crate::Found;
use crate::parts::{AnyRoom, AnyTable, Parts, current, select};
use crate::sets::{Slot, put};
use crate::table::AnyShift;

trait Kind: Machine {
    /// A value for a constant that is never read.
    const UNUSED: &'static Self;
    fn of(table: &'static Option<AnyTable>) -> &'static Self;
}

impl Kind for Absent {
    const UNUSED: &'static Self = &Absent;
    fn of(_: &'static Option<AnyTable>) -> &'static Self {
        &Absent
    }
}

impl Kind for AnyShift<true> {
    const UNUSED: &'static Self = &Self::EMPTY;
    fn of(table: &'static Option<AnyTable>) -> &'static Self {
        if let Some(AnyTable::Complete(table)) = table { table } else { Self::UNUSED }
    }
}

impl Kind for AnyShift<false> {
    const UNUSED: &'static Self = &Self::EMPTY;
    fn of(table: &'static Option<AnyTable>) -> &'static Self {
        if let Some(AnyTable::Partial(table)) = table { table } else { Self::UNUSED }
    }
}

const ANYWHERE: u8 = 0;
const FROM_START: u8 = 1;
const TO_END: u8 = 2;
const FORWARDS_TO_END: u8 = 3;

struct Live<H: ?Sized, M, A, S, R, const TIE: u8>(PhantomData<(M, A, S, R)>, PhantomData<H>);

impl<H, M, A, S, R, const TIE: u8> Finder for Live<H, M, A, S, R, TIE>
where
    H: Haystack + ?Sized,
    M: Room + 'static,
    A: Kind,
    S: Kind,
    R: Kind,
{
    type Haystack = H;
    type Alphabet = AnyAlphabet;
    type Anchored = A;
    type Sweep = S;
    type Reverse = R;
    type Room = M;

    const FROM_START: bool = TIE == FROM_START;
    const TO_END: bool = TIE >= TO_END;
    const FORWARDS: bool = TIE == FORWARDS_TO_END;
    const ATTEMPTS: bool = true;
    const GUESS: u128 = !0 / 3;
    // These only turn paths on. The values come from `engines`.
    const ALPHABET: &'static AnyAlphabet = &AnyAlphabet::Bytes(Symbols(Wide::NONE));
    const ANCHORED: &'static A = A::UNUSED;
    const SWEEP: &'static S = S::UNUSED;
    const REVERSE: &'static R = R::UNUSED;
    const BACKTRACK: Option<&'static Backtrack> = Some(&Backtrack::new(&[], &[], &[]));
    const NEEDS: &'static [Need] =
        &[const { Need(Mark::nibbles(&[]), Reach { longest: 0, crosses_lines: false }, None) }; 2];
    const INDEX: Option<&'static Index> =
        Some(&Index { pairs: &[], keys: [0; 8], shift: 0, slots: &[], numbers: &[], fragments: &[] });

    fn engines() -> &'static EnginesOf<Self> {
        let parts = current();
        let engines = parts.engines.get().unwrap_or_else(|| {
            let [anchored, sweep, reverse] = &parts.machines;
            let machines = (A::of(anchored), S::of(sweep), R::of(reverse));
            let engines: EnginesOf<Self> = Engines::new(
                &parts.alphabet,
                machines,
                (&parts.points, &parts.keepers, Lender::of::<Self::Room>()),
                parts.backtrack.as_ref(),
                (&parts.needs, parts.index.as_ref()),
            );
            Box::leak(Box::new(engines))
        });
        parts.engines.set(Some(engines));
        engines.downcast_ref().expect("a pattern has one type of engines")
    }

    fn candidate(cursor: &mut Cursor, haystack: &[u8], at: usize) -> Option<Candidate> {
        let (Ok(prefilter), Some(sieve)) = (&current().plan.prefilter, &current().sieve) else {
            return Candidate::everywhere(haystack, at);
        };
        let found = cursor.confirmed(sieve, prefilter.from_behind, haystack, at, |word| {
            let sees = |&(offset, set)| {
                put(0, set);
                word.sees::<Slot<0>>(offset)
            };
            prefilter
                .confirm
                .as_ref()
                .is_none_or(|confirm| word.has(confirm.mask, confirm.value) && confirm.classes.iter().all(sees))
        })?;
        Some(prefilter.reach.iter().fold(found, |candidate, &(set, longest)| {
            put(0, set);
            candidate.reach::<Slot<0>>(haystack, at, longest.unwrap_or(usize::MAX))
        }))
    }

    fn walk<T: Tags>(walk: &mut Walk<'_>, tags: &mut T) -> Option<()> {
        crate::walk::block::<Self>(current().plan.walk.as_ref().ok()?, walk, tags)
    }
}

/// Empty if no groups are wanted.
struct Slots(Vec<usize>);

impl Tags for Slots {
    fn set(&mut self, slot: usize, offset: usize) {
        self.0.get_mut(slot).into_iter().for_each(|slot| *slot = offset);
    }

    fn clear(&mut self) {
        self.0.fill(usize::MAX);
    }

    fn slots(&mut self) -> &mut [usize] {
        &mut self.0
    }
}

type Search = fn(&[u8], bool, &mut Slots, &mut dyn FnMut(std::ops::Range<usize>, Option<&[usize]>) -> bool);

/// Evaluates `$then` with `$name` as the type of a machine.
macro_rules! with_kind {
    ($table:expr, $name:ident, $then:expr) => {
        match $table {
            None => {
                type $name = Absent;
                $then
            }
            Some(AnyTable::Complete(_)) => {
                type $name = AnyShift<true>;
                $then
            }
            Some(_) => {
                type $name = AnyShift<false>;
                $then
            }
        }
    };
}

fn search<H: Haystack + ?Sized, M: Room + 'static>(parts: &Parts) -> Search {
    fn tied<H: Haystack + ?Sized, M: Room + 'static, A: Kind, S: Kind>(parts: &Parts) -> Search {
        match (parts.machines[2].is_some(), parts.facts.to_end, parts.plan.forwards) {
            (false, ..) => find_all::<Live<H, M, A, S, Absent, ANYWHERE>, Slots>,
            (true, false, _) if matches!(parts.machines[2], Some(AnyTable::Partial(_))) => {
                find_all::<Live<H, M, A, S, AnyShift<false>, ANYWHERE>, Slots>
            }
            (true, false, _) => find_all::<Live<H, M, A, S, AnyShift<true>, ANYWHERE>, Slots>,
            (true, true, false) => find_all::<Live<H, M, A, S, AnyShift<true>, TO_END>, Slots>,
            (true, true, true) => find_all::<Live<H, M, A, S, AnyShift<true>, FORWARDS_TO_END>, Slots>,
        }
    }
    with_kind!(
        &parts.machines[0],
        A,
        match parts.facts.from_start {
            true => find_all::<Live<H, M, A, Absent, Absent, FROM_START>, Slots>,
            false => with_kind!(&parts.machines[1], S, tied::<H, M, A, S>(parts)),
        }
    )
}

/// Up to `limit` matches. With `earliest`, one that only shows that there is a match.
pub fn find(parts: &'static Parts, haystack: &[u8], earliest: bool, groups: bool, limit: usize) -> Vec<Found> {
    select(parts);
    let search = match (parts.text, parts.keepers.is_empty()) {
        (true, true) => search::<str, AnyRoom>(parts),
        (true, false) => search::<str, Gated<AnyRoom>>(parts),
        (false, true) => search::<[u8], AnyRoom>(parts),
        (false, false) => search::<[u8], Gated<AnyRoom>>(parts),
    };
    let mut slots = Slots(vec![usize::MAX; if groups && parts.slots > 2 { parts.slots } else { 0 }]);
    let mut found = Vec::new();
    search(haystack, earliest, &mut slots, &mut |span, slots| {
        found.push((span, slots.map(<[usize]>::to_vec)));
        found.len() < limit
    });
    found
}

/// The slots that the point-set engine gives a match, if the pattern has that engine.
pub fn groups(parts: &'static Parts, haystack: &[u8], span: (usize, usize)) -> Option<Vec<usize>> {
    select(parts);
    (parts.points.len > 0 && parts.slots > 2).then_some(())?;
    let mut slots = vec![usize::MAX; parts.slots];
    let engine = (&parts.points, &parts.keepers[..], &parts.alphabet);
    assert!(groups_on_points::<_, Gated<AnyRoom>>(engine, (haystack, parts.text), span, &mut slots));
    Some(slots)
}
