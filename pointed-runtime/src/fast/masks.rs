//! Points as bit masks. Bit `i` is a point before byte `i`, so one operation moves the points at
//! every offset of a short input.

use core::marker::PhantomData;
use core::ops::{BitAnd, BitOr, BitXor, Not, Shl};

use super::set::ByteSet;
use crate::vector::{Kernel, Vector, dispatch};

/// A pattern with `N` classes, as operations on masks.
pub trait Masks<const N: usize> {
    /// Whether the masks decide only ASCII input.
    const ASCII_ONLY: bool;
    /// Whether to take inputs of 64 to 127 bytes too.
    const TWO_WORDS: bool;
    /// The members of each class in a chunk.
    fn classify<V: Vector>(chunk: Chunk<V>) -> [u64; N];
    /// Moves `points` through the pattern. `end` is the point at the end of the input.
    fn moves<B: Bits>(points: B, classes: [B; N], end: B) -> B;
}

/// One vector of the input.
#[derive(Clone, Copy)]
pub struct Chunk<V: Vector>(V, V::Bytes);

impl<V: Vector> Chunk<V> {
    /// One bit for each member of `S`.
    #[inline(always)]
    pub fn of<S: ByteSet>(self) -> u64 {
        S::members(self.0, self.1)
    }
}

/// Whether the pattern matches all of a short haystack or, without `FULL`, some part of it.
#[inline(always)]
pub fn masks<M: Masks<N>, const N: usize, const FULL: bool>(haystack: &[u8]) -> Option<bool> {
    dispatch(Field::<M, N, FULL>(PhantomData), haystack, 0)
}

struct Field<M, const N: usize, const FULL: bool>(PhantomData<M>);

impl<M: Masks<N>, const N: usize, const FULL: bool> Kernel for Field<M, N, FULL> {
    type Output = Option<bool>;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> Option<bool> {
        match haystack.len() {
            1..64 if const { !V::SELDOM } => decide::<M, V, u64, N>(vector, haystack, FULL),
            // Without shuffles, two words of every class cost about as much as a walk or a table.
            64..128 if const { FULL && M::TWO_WORDS && V::LANES > 16 } => {
                decide::<M, V, u128, N>(vector, haystack, FULL)
            }
            _ => None,
        }
    }
}

#[inline(always)]
fn decide<M: Masks<N>, V: Vector, B: Bits, const N: usize>(vector: V, haystack: &[u8], full: bool) -> Option<bool> {
    let len = haystack.len();
    let mut classes = [B::from(0); N];
    let (mut at, mut high) = (0, 0);
    loop {
        let from = at.min(len.saturating_sub(V::LANES));
        let bytes = vector.load(haystack.get(from..).unwrap_or_default());
        high |= vector.high(bytes);
        let found = M::classify(Chunk(vector, bytes));
        let mut index = 0;
        while index < N {
            classes[index] = classes[index] | B::from(found[index]) << (from % (8 * size_of::<B>()));
            index += 1;
        }
        at += V::LANES;
        if at >= len {
            break;
        }
    }
    if M::ASCII_ONLY && high != 0 {
        return None;
    }
    // The padding may look like members, but points only move on, so those past the end are lost.
    let end = B::from(1) << len;
    let offsets = !(!B::from(1) << len);
    let (first, last) = if full { (B::from(1), end) } else { (offsets, offsets) };
    Some(M::moves(first, classes, end) & last != B::from(0))
}

/// A mask of points, or of the members of a class.
pub trait Bits:
    Copy
    + Eq
    + From<u64>
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<usize, Output = Self>
{
    /// Addition that drops the last carry.
    fn plus(self, other: Self) -> Self;

    /// The paper's merge.
    #[inline(always)]
    fn merge(self, other: Self) -> Self {
        self | other
    }

    /// The points that are also in `other`.
    #[inline(always)]
    fn keep(self, other: Self) -> Self {
        self & other
    }

    /// Keeps only a point at the start.
    #[inline(always)]
    fn at_start(self) -> Self {
        self & Self::from(1)
    }

    /// For a class, the offsets just past a member.
    #[inline(always)]
    fn after(self) -> Self {
        self << 1
    }

    /// The paper's move, over one member.
    #[inline(always)]
    fn over(self, class: Self) -> Self {
        count!(Masks, 1);
        (self & class) << 1
    }

    /// Over any number of members: a carry runs to the end of each run that has a point.
    #[inline(always)]
    fn over_any(self, class: Self) -> Self {
        count!(Masks, 1);
        ((self & class).plus(class) ^ class) | self
    }

    /// Over exactly `count` members, by doubling.
    #[inline(always)]
    fn over_exactly(mut self, mut class: Self, count: usize) -> Self {
        // `class` marks the offsets just past `width` members.
        class = class << 1;
        let mut width = 1;
        while width <= count && width < 8 * size_of::<Self>() {
            if count & width != 0 {
                self = (self << width) & class;
            }
            class = class & (class << width);
            width *= 2;
        }
        if width <= count { Self::from(0) } else { self }
    }

    /// Over at most `count` members, by doubling. In an input that is no longer, that is any number.
    #[inline(always)]
    fn over_up_to(mut self, class: Self, count: usize, end: Self) -> Self {
        if count >= 8 * size_of::<Self>() || (count >= 32 && end & !Self::from(1) << count == Self::from(0)) {
            return self.over_any(class);
        }
        let mut covered = 0;
        while covered < count {
            let step = (covered + 1).min(count - covered);
            self = self | self.over_exactly(class, step);
            covered += step;
        }
        self
    }

    /// Keeps the points where an assertion about `class` holds. Bit `3 * behind + ahead` of
    /// `table` is the answer, with 0 for the edge, 1 for a member and 2 for any other byte.
    #[inline(always)]
    fn gate(self, table: u16, class: Self, end: Self) -> Self {
        let (zero, start) = (Self::from(0), Self::from(1));
        let pick = |bit: u16, mask: Self| if table >> bit & 1 == 1 { mask } else { zero };
        let ahead = |row: u16| pick(row, end) | (pick(row + 1, class) | pick(row + 2, !class)) & !end;
        self & ((start & ahead(0)) | (class << 1 & ahead(3)) | (!class << 1 & ahead(6)))
    }

    /// Keeps the only point if `body` leads from it to some point or, with `negative`, to none.
    #[inline(always)]
    fn ahead(self, negative: bool, body: impl Fn(Self) -> Self, end: Self) -> Self {
        let matches = body(self) & (end | end.plus(!Self::from(0))) != Self::from(0);
        if matches != negative { self } else { Self::from(0) }
    }

    /// Applies `body` exactly `count` times.
    #[inline(always)]
    fn times(self, count: usize, body: impl Fn(Self) -> Self) -> Self {
        (0..count).fold(self, |points, _| body(points))
    }

    /// Any number of times over a `body` that is always `width` bytes long, by doubling.
    #[inline(always)]
    fn strides(mut self, mut width: usize, body: impl Fn(Self) -> Self) -> Self {
        let mut ends = body(!Self::from(0));
        while width < 8 * size_of::<Self>() {
            self = self | (self << width & ends);
            ends = ends & ends << width;
            width *= 2;
        }
        self
    }

    /// Applies `body` up to `count` times, keeping every point, until no new one appears.
    #[inline(always)]
    fn closure(mut self, mut count: usize, body: impl Fn(Self) -> Self, end: Self) -> Self {
        // A point in the padding would cost a round and mean nothing.
        let (mut fresh, offsets) = (self, end | end.plus(!Self::from(0)));
        while count > 0 && fresh != Self::from(0) {
            count!(Masks, 1);
            fresh = body(fresh) & !self & offsets;
            self = self | fresh;
            count -= 1;
        }
        self
    }
}

impl Bits for u64 {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
}

impl Bits for u128 {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
}
