//! The traits that generated code implements for one pattern.

use core::marker::PhantomData;

use pointed_engine::dfa::Machine;
use pointed_engine::path::WalkFn;
use pointed_engine::search::{Decide, Entries, Front, Offsets, Progress, Search, Tagger};
use pointed_engine::stream::Memory;
use pointed_engine::text::Reading;

use crate::text::{Captures, Haystack, Labels, Layout, Slots};

/// A pattern compiled by `pointed_regex!`. Use it as a bound; only the macro implements it.
///
/// ```
/// use pointed_regex::{Pattern, Regex, pointed_regex};
///
/// fn count<P: Pattern<Haystack = str>>(regex: &Regex<P>, text: &str) -> usize {
///     regex.find_iter(text).count()
/// }
///
/// pointed_regex! { struct Word = r"\w+"; }
/// assert_eq!(count(&Word, "two words"), 2);
/// assert_eq!(count(&pointed_regex!("o"), "two words"), 2);
/// ```
pub trait Pattern: Sized + 'static {
    /// What the pattern searches: [`str`] or `[u8]`.
    type Haystack: Haystack + ?Sized;
    /// The struct of named groups, or `()` if there are none.
    type Fields<'h>: Fields<'h, Self::Haystack>;
    /// What [`Groups::tuple`](crate::Groups::tuple) gives.
    type Tuple<'h>;

    #[doc(hidden)]
    type Machines: Machines;
}

/// The struct of a pattern's named groups.
pub trait Fields<'h, H: ?Sized> {
    /// Its value.
    fn pointed_fields(captures: &Captures<'h, H>) -> Self;
}

impl<'h, H: ?Sized> Fields<'h, H> for () {
    #[inline]
    fn pointed_fields(_: &Captures<'h, H>) {}
}

/// One pattern. Each call takes the constants that it needs, so that no other is linked.
pub trait Machines: 'static {
    /// The types of its machines, and of its memory.
    type Types: Kinds;
    /// What has the same type for every pattern.
    const PARTS: Parts;
    /// Finds its matches.
    const SEARCH: &'static Search<'static, <Self::Types as Kinds>::Kit>;
    /// Decides a full match.
    const FULL: &'static <Self::Types as Kinds>::Full;
    /// The same machine as a `match`, for streams and small chips.
    const CORE: &'static <Self::Types as Kinds>::Core;
    /// Finds every offset at which a match ends.
    const SCAN: &'static <Self::Types as Kinds>::Scan;
    /// Finds the groups of a match.
    const TAGGER: &'static Tagger<'static, <Self::Types as Kinds>::Tagged>;
    /// Whether a small chip decides a full match by `CORE`.
    const CHIPS_TAKE_CORE: bool = true;
}

/// The types of one pattern.
pub trait Kinds: Sized + 'static {
    /// What its search is compiled for.
    type Kit: Entries;
    /// How its streams read symbols.
    type Reading: Reading;
    /// That of `FULL`.
    type Full: Machine;
    /// That of `CORE`.
    type Core: Machine;
    /// That of `SCAN`.
    type Scan: Machine;
    /// That of the machine in `TAGGER`.
    type Tagged: Machine;
    /// The state of a stream.
    type Stream: Memory;
    /// The state of a scanner.
    type Scanner: Memory;
    /// Two offsets for each group.
    type Slots: Slots;
    /// The registers of `Tagged`.
    type Registers: Offsets;
    /// What an iterator remembers in, if its searches read far.
    type Memo: Offsets;
    /// The points that a finder keeps from one chunk to the next.
    type Places: Words;
}

/// An array of 32-bit words.
pub trait Words: Copy + Send + Sync + AsRef<[u32]> + AsMut<[u32]> + 'static {
    /// All zeros.
    const NONE: Self;
}

impl<const N: usize> Words for [u32; N] {
    const NONE: Self = [0; N];
}

/// Those types in turn, and last the lengths of the four arrays.
pub struct Types<
    K,
    R,
    F,
    C,
    S,
    T,
    Stream,
    Scanner,
    const SLOTS: usize,
    const REGISTERS: usize,
    const MEMO: usize,
    const PLACES: usize,
>(PhantomData<(K, R, Stream, Scanner)>, PhantomData<(F, C, S, T)>);

impl<
    K,
    R,
    F,
    C,
    S,
    T,
    Stream,
    Scanner,
    const SLOTS: usize,
    const REGISTERS: usize,
    const MEMO: usize,
    const PLACES: usize,
> Kinds for Types<K, R, F, C, S, T, Stream, Scanner, SLOTS, REGISTERS, MEMO, PLACES>
where
    K: Entries,
    R: Reading,
    F: Machine,
    C: Machine,
    S: Machine,
    T: Machine,
    Stream: Memory,
    Scanner: Memory,
{
    type Kit = K;
    type Reading = R;
    type Full = F;
    type Core = C;
    type Scan = S;
    type Tagged = T;
    type Stream = Stream;
    type Scanner = Scanner;
    type Slots = [usize; SLOTS];
    type Registers = [usize; REGISTERS];
    type Memo = [usize; MEMO];
    type Places = [u32; PLACES];
}

/// What a pattern has besides its machines.
#[derive(Clone, Copy)]
pub struct Parts {
    /// The pattern's text.
    pub source: &'static str,
    /// Its groups.
    pub layout: Layout,
    /// The names of its classes, for `check`.
    pub labels: Labels,
    /// Follows the preferred path.
    pub walk: Option<WalkFn>,
    /// For a full match.
    pub decide: Option<Decide>,
    /// Whether `is_match` begins with that too.
    pub decides_search: bool,
    /// Whether an empty match ends at every offset, also inside characters.
    pub empty_everywhere: bool,
}

/// What follows from a pattern's constants.
pub(crate) trait Calls: Machines {
    const FRONT: &'static Front = &Self::SEARCH.front(Self::PARTS.walk);
    const LAYOUT: &'static Layout = &{ Self::PARTS.layout };
    const DECIDE: Option<Decide> = if Self::PARTS.decides_search { Self::PARTS.decide } else { None };
    const MEMO: usize = size_of::<<Self::Types as Kinds>::Memo>() / size_of::<usize>();
    const LEEWAY: usize = Self::SEARCH.leeway_of_iterating(Self::MEMO);
    const BY_CORE: bool = !pointed_engine::vector::FAST && Self::CHIPS_TAKE_CORE;

    /// Fills the slots of an iterator's next match, once the front has said that there may be one.
    #[inline(always)]
    fn next_groups(
        haystack: &[u8],
        progress: &mut Progress,
        memory: Option<&mut [usize]>,
        slots: &mut [usize],
    ) -> bool {
        type Registers<M> = <<M as Machines>::Types as Kinds>::Registers;
        let (search, tagger) = (Self::SEARCH, Self::TAGGER);
        match memory {
            Some(memory) if const { Self::LEEWAY != 0 } => {
                search.captures_remembering::<_, Registers<Self>>(tagger, haystack, (progress, memory), slots)
            }
            _ => search.captures::<_, Registers<Self>>((Self::FRONT, tagger), haystack, progress, slots),
        }
    }

    /// Whether the pattern matches all of `haystack`.
    #[inline(always)]
    fn is_full_match(haystack: &[u8]) -> bool {
        if Self::BY_CORE {
            Self::SEARCH.accepts(Self::CORE, haystack)
        } else {
            Self::SEARCH.is_full_match(Self::FRONT, Self::FULL, const { Self::PARTS.decide }, haystack)
        }
    }
}

impl<M: Machines> Calls for M {}

/// The types of a [`Pattern`].
pub(crate) type TypesOf<P> = <<P as Pattern>::Machines as Machines>::Types;

/// A table that no 16-bit target can hold, and on which the compiler would crash there.
#[doc(hidden)]
#[macro_export]
#[cfg(target_pointer_width = "16")]
macro_rules! large_table {
    ($table:literal) => {
        ::core::compile_error!(
            "a table of this pattern is too large for a 16-bit target\n\
             help: use `optimize = size`, or a small `max_states`"
        )
    };
}

/// On other targets, the table itself.
#[doc(hidden)]
#[macro_export]
#[cfg(not(target_pointer_width = "16"))]
macro_rules! large_table {
    ($table:literal) => {
        $table
    };
}
