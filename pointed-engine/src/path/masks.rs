//! Points as bit masks. Bit `i` is a point before byte `i`, so one operation moves the points at
//! every offset of a short input.

use core::marker::PhantomData;
use core::ops::Not;

use crate::vector::{COLUMNS, Kernel, Vector, dispatch};

/// A mask of points, or of the members of a class.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mask<Word>(Word);

/// A short input as masks.
#[derive(Clone, Copy, Debug)]
pub struct Masked<Word, const N: usize> {
    /// The members of each class.
    pub classes: [Mask<Word>; N],
    /// The point at the end of the input.
    pub end: Mask<Word>,
    /// The points at the offsets where a match may start.
    pub points: Mask<Word>,
    /// Those where it may end.
    pub ends: Mask<Word>,
}

struct Classify<'a, Word, const N: usize>(&'a [[u8; 16]; N], PhantomData<Word>);

/// Methods of a trait would cost each pattern more to check.
macro_rules! masks {
    ($word:ty) => {
        impl<const N: usize> Masked<$word, N> {
            /// For an input of fewer bytes than a mask has bits, on a unit that can shuffle. For each class and each low nibble,
            /// `rows` has a bit for each high nibble of a member in ASCII. With `ascii_only`, it takes no other input. With `full`,
            /// a match is all of it.
            #[inline(always)]
            pub fn new(input: &[u8], rows: &[u8], ascii_only: bool, full: bool) -> Option<Self> {
                if input.len() >= <$word>::BITS as usize {
                    return None;
                }
                let (classes, high) =
                    dispatch(Classify::<$word, N>(rows.as_chunks().0.first_chunk()?, PhantomData), input, 0);
                if high > if ascii_only { 0 } else { !0 >> 1 } {
                    return None;
                }
                // The padding may look like members, but points only move on, so those past the end are lost.
                let (end, offsets) = (Mask(1 << input.len()), Mask(!(!1 << input.len())));
                let (points, ends) = if full { (Mask(1), end) } else { (offsets, offsets) };
                Some(Self { classes, end, points, ends })
            }
        }

        impl<const N: usize> Kernel for Classify<'_, $word, N> {
            /// The members of each class, and a word that is not zero if some byte is beyond ASCII. If the unit cannot tell, that
            /// has all its bits.
            type Output = ([Mask<$word>; N], u64);

            #[inline(always)]
            fn run<V: Vector>(self, vector: V, input: &[u8], _: usize) -> Self::Output {
                let (mut classes, mut at, mut high) = ([Mask(0); N], 0, 0);
                loop {
                    // The last vector overlaps the one before.
                    let from = at.min(input.len().saturating_sub(V::LANES));
                    let (bytes, mut index) = (vector.load(input.get(from..).unwrap_or_default()), 0);
                    while index < N {
                        let Some(found) = vector.nibbles(bytes, &self.0[index], &COLUMNS) else { return (classes, !0) };
                        classes[index].0 |= (vector.nonzero(found) as $word).wrapping_shl(from as u32);
                        index += 1;
                    }
                    (high, at) = (high | vector.high(bytes), at + V::LANES);
                    if at >= <$word>::BITS as usize || (V::LANES < 64 && at >= input.len()) {
                        return (classes, u64::from(high != 0));
                    }
                }
            }
        }

        impl Not for Mask<$word> {
            type Output = Self;

            #[inline(always)]
            fn not(self) -> Self {
                Self(!self.0)
            }
        }

        #[allow(clippy::return_self_not_must_use, reason = "generated code uses each result")]
        impl Mask<$word> {
            const BITS: usize = <$word>::BITS as usize;

            /// Whether some point is in both.
            #[inline]
            pub fn meets(self, other: Self) -> bool {
                self.0 & other.0 != 0
            }

            /// The paper's merge.
            #[inline]
            pub fn merge(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }

            /// The points that are also in `other`.
            #[inline]
            pub fn keep(self, other: Self) -> Self {
                Self(self.0 & other.0)
            }

            /// Keeps only a point at the start.
            #[inline]
            pub fn at_start(self) -> Self {
                Self(self.0 & 1)
            }

            /// For a class, the offsets just past a member.
            #[inline]
            pub fn after(self) -> Self {
                Self(self.0 << 1)
            }

            /// The paper's move, over one member.
            #[inline]
            pub fn over(self, class: Self) -> Self {
                count!(Masks, 1);
                Self((self.0 & class.0) << 1)
            }

            /// Over any number of members: a carry runs to the end of each run that has a point.
            #[inline]
            pub fn over_any(self, class: Self) -> Self {
                count!(Masks, 1);
                Self(((self.0 & class.0).wrapping_add(class.0) ^ class.0) | self.0)
            }

            /// Over exactly `count` members, by doubling.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn over_exactly(self, class: Self, count: usize) -> Self {
                count!(Masks, 1);
                // `past` marks the offsets just past `width` members.
                let (mut points, mut past, mut width) = (self.0, class.0 << 1, 1);
                while width <= count && width < Self::BITS {
                    if count & width != 0 {
                        points = (points << width) & past;
                    }
                    (past, width) = (past & (past << width), 2 * width);
                }
                Self(if width <= count { 0 } else { points })
            }

            /// Over at most `count` members, by doubling. In an input that is no longer, that is any number.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn over_up_to(mut self, class: Self, count: usize, end: Self) -> Self {
                if count >= Self::BITS || (count >= Self::BITS / 2 && end.0 & !1 << count == 0) {
                    return self.over_any(class);
                }
                let mut covered = 0;
                while covered < count {
                    let step = (covered + 1).min(count - covered);
                    self = self.merge(self.over_exactly(class, step));
                    covered += step;
                }
                self
            }

            /// Keeps the points where an assertion about `class` holds. Bit `3 * behind + ahead` of
            /// `table` is the answer, with 0 for the edge, 1 for a member and 2 for any other byte.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn gate(self, table: u16, Self(class): Self, Self(end): Self) -> Self {
                let pick = |bit: u16, mask: $word| if table >> bit & 1 == 1 { mask } else { 0 };
                let ahead = |row: u16| pick(row, end) | (pick(row + 1, class) | pick(row + 2, !class)) & !end;
                Self(self.0 & ((1 & ahead(0)) | (class << 1 & ahead(3)) | (!class << 1 & ahead(6))))
            }

            /// Keeps the only point if a look-ahead has led from it to some point or, with `negative`, to none.
            #[inline]
            pub fn ahead(self, negative: bool, led_to: Self, end: Self) -> Self {
                Self(if (led_to.0 & (end.0 | end.0.wrapping_sub(1)) != 0) != negative { self.0 } else { 0 })
            }

            /// Applies `body` exactly `count` times.
            #[inline(always)]
            pub fn times(mut self, mut count: usize, body: impl Fn(Self) -> Self) -> Self {
                while count > 0 {
                    (self, count) = (body(self), count - 1);
                }
                self
            }

            /// Any number of times over a `body` that is always `width` bytes long, by doubling.
            #[inline(always)]
            pub fn strides(mut self, mut width: usize, body: impl Fn(Self) -> Self) -> Self {
                let mut ends = body(Self(!0)).0;
                while width < Self::BITS {
                    (self.0, ends, width) = (self.0 | (self.0 << width & ends), ends & ends << width, 2 * width);
                }
                self
            }

            /// Applies `body` up to `count` times, keeping every point, until no new one appears.
            #[inline(always)]
            pub fn closure(mut self, mut count: usize, body: impl Fn(Self) -> Self, end: Self) -> Self {
                // A point in the padding would cost a round and mean nothing.
                let (mut fresh, offsets) = (self.0, end.0 | end.0.wrapping_sub(1));
                while count > 0 && fresh != 0 {
                    count!(Masks, 1);
                    fresh = body(Self(fresh)).0 & !self.0 & offsets;
                    (self.0, count) = (self.0 | fresh, count - 1);
                }
                self
            }
        }
    };
}

masks!(u64);
masks!(u128);
