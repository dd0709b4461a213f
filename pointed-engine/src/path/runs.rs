//! The backtracker's tests of classes: over one member, over many, and to the exits of a run.
//!
//! On a 16-bit target the larger ones are not inlined: the backtracker would outgrow an AVR's short jumps.

use pointed_format::backtrack::{MAY_END, MEMOS, PASSES_HIGH, SPLITS, Set, TAKES_ALL, UNBOUNDED, View, WIDE, place};

use crate::budget::Budget;
use crate::text::{Alphabet, is_continuation};
use crate::vector::{COLUMNS, Vector, low_bits};

pub(super) struct Runs<'a, V> {
    vector: V,
    pub(super) haystack: &'a [u8],
    sets: &'a [Set],
    alphabet: &'a Alphabet,
    /// For each run, a range of offsets from which the rest of the pattern is known to fail. That keeps
    /// gaps in a row from multiplying.
    failed: [(usize, usize); MEMOS],
    pub(super) budget: Budget,
    /// The furthest offset that has been read to.
    pub(super) reach: usize,
}

impl<'a, V: Vector> Runs<'a, V> {
    /// How many offsets are tested at once.
    pub(super) const WIDTH: usize = if V::SHUFFLES { V::LANES } else { 4 };

    #[inline(always)]
    pub(super) fn new(vector: V, sets: &'a [Set], alphabet: &'a Alphabet, haystack: &'a [u8], from: usize) -> Self {
        Self { vector, haystack, sets, alphabet, failed: [(0, 0); MEMOS], budget: Budget::from(from), reach: from }
    }

    #[inline(always)]
    pub(super) fn has(&self, set: u16, member: u8) -> bool {
        let (row, bit) = place(member);
        self.sets.get(usize::from(set)).is_some_and(|set| set[row] & bit != 0)
    }

    /// One bit for each of `WIDTH` offsets from `from` that holds a byte of the set's vector test.
    #[cfg_attr(not(target_pointer_width = "16"), inline(always))]
    fn members(&self, set: u16, from: usize) -> u64 {
        let Some(rows) = self.sets.get(usize::from(set)) else { return 0 };
        if !V::SHUFFLES {
            let passes = |byte: u8| if byte.is_ascii() { self.has(set, byte) } else { rows[PASSES_HIGH] != 0 };
            let bytes = self.haystack.get(from..).unwrap_or_default().iter().take(Self::WIDTH);
            return bytes.enumerate().fold(0, |bits, (index, &byte)| bits | u64::from(passes(byte)) << index);
        }
        // The last vector overlaps the one before.
        let base = from.min(self.haystack.len().saturating_sub(V::LANES));
        let bytes = self.vector.load(self.haystack.get(base..).unwrap_or_default());
        let Some(ascii) = rows.first_chunk().and_then(|low| self.vector.nibbles(bytes, low, &COLUMNS)) else {
            return 0;
        };
        let high = self.vector.high(bytes) & u64::from(rows[PASSES_HIGH]).wrapping_neg();
        ((self.vector.nonzero(ascii) | high) & low_bits(self.haystack.len())) >> ((from - base) % 64)
    }

    /// The same for the set of a run.
    #[inline(always)]
    fn taken(&self, op: View<'_>, from: usize) -> u64 {
        if V::SHUFFLES
            && let (Some(outsider), Some(last)) = (op.outsider(), self.haystack.len().checked_sub(V::LANES))
        {
            let (vector, base) = (self.vector, from.min(last));
            let bytes = vector.load(&self.haystack[base..][..V::LANES]);
            let high = if op.has(WIDE) { vector.high(bytes) } else { 0 };
            let outside = vector.bits(vector.equal(bytes, vector.splat(outsider))) | high;
            return (outside ^ low_bits(V::LANES)) >> ((from - base) % 64);
        }
        self.members(op.a(), from)
    }

    /// One bit for each of `WIDTH` offsets from `from` that may be an exit.
    #[cfg_attr(not(target_pointer_width = "16"), inline(always))]
    fn exits(&mut self, op: View<'_>, from: usize) -> u64 {
        self.budget.spend(1);
        let [first, second] = op.offsets();
        if V::SHUFFLES
            && let Some((ignored, values)) = op.exit_bytes()
            && let Some(last) = self.haystack.len().checked_sub(V::LANES + first.max(second))
        {
            let (vector, base) = (self.vector, from.min(last));
            let a = vector.or(vector.load(&self.haystack[base + first..][..V::LANES]), vector.splat(ignored));
            let b = vector.or(vector.load(&self.haystack[base + second..][..V::LANES]), vector.splat(ignored));
            let hits = vector.both(vector.equal(a, vector.splat(values[0])), vector.equal(b, vector.splat(values[1])));
            return vector.bits(hits) >> (from - base).min(63);
        }
        let at_end = if op.has(MAY_END) { !low_bits(self.haystack.len().saturating_sub(from + 1)) } else { 0 };
        (self.members(op.b(), from + first) & self.members(op.c(), from + second)) | at_end
    }

    /// False only if the first byte from `at` that is not in `passed` is missing, or is not in `stop`.
    #[inline(always)]
    pub(super) fn passes_guard(&self, (passed, stop): (u16, u16), at: usize) -> bool {
        let stretch = self.members(passed, at).trailing_ones() as usize;
        stretch >= Self::WIDTH || self.haystack.get(at + stretch).is_some_and(|&byte| self.has(stop, byte))
    }

    /// The offset after one member.
    #[cfg_attr(not(target_pointer_width = "16"), inline(always))]
    pub(super) fn over_one(&self, op: View<'_>, at: usize) -> Option<usize> {
        let byte = *self.haystack.get(at)?;
        let (symbol, width) = match !byte.is_ascii() && self.alphabet.has_chars() {
            true => op.has(WIDE).then(|| read(self.alphabet, self.haystack, at))?,
            false => (byte, 1),
        };
        self.has(op.a(), symbol).then_some(at + width)
    }

    /// The offset after as many members as there are, up to `max`, and their number. Bytes that a
    /// vector takes count one each.
    #[cfg_attr(not(target_pointer_width = "16"), inline(always))]
    pub(super) fn over_many(&mut self, op: View<'_>, mut at: usize, max: u32) -> (usize, u32) {
        let max = if max == UNBOUNDED { usize::MAX } else { usize::try_from(max).unwrap_or(usize::MAX) };
        let mut taken = if op.has(TAKES_ALL) { max.min(self.haystack.len() - at) } else { 0 };
        at += taken;
        while taken < max {
            self.budget.spend(1);
            let stretch = ((!self.taken(op, at)).trailing_zeros() as usize).min(max - taken);
            if stretch == Self::WIDTH {
                // Known before the vector is read, so the next read need not wait.
                (at, taken) = (at + Self::WIDTH, taken + Self::WIDTH);
                continue;
            }
            (at, taken) = (at + stretch, taken + stretch);
            let before = at;
            while op.has(WIDE)
                && taken < max
                && self.haystack.get(at).is_some_and(|byte| !byte.is_ascii())
                && let Some(next) = self.over_one(op, at)
            {
                self.budget.spend(1);
                (at, taken) = (next, taken + 1);
            }
            if at == before {
                break;
            }
        }
        self.reach = self.reach.max(at);
        (at, u32::try_from(taken).unwrap_or(u32::MAX))
    }

    /// The offset after so many members, which are known to be there.
    #[inline(always)]
    pub(super) fn past(&mut self, op: View<'_>, at: usize, count: u32) -> usize {
        self.budget.spend(count as usize);
        (0..count).fold(at, |at, _| self.over_one(op, at).unwrap_or(at))
    }

    /// The first offset from `at` to `last` at which a match may start.
    #[inline(always)]
    pub(super) fn first_start(&mut self, op: View<'_>, mut at: usize, last: usize) -> Option<usize> {
        while at <= last {
            let bits = self.exits(op, at) & low_bits(Self::WIDTH);
            if bits != 0 {
                return Some(at + bits.trailing_zeros() as usize).filter(|&start| start <= last);
            }
            at += Self::WIDTH;
        }
        None
    }

    /// Whether a run with no most has already failed from here to its end.
    #[inline(always)]
    pub(super) fn is_spent(&self, op: View<'_>, at: usize) -> bool {
        op.count().1 == UNBOUNDED
            && self.failed.get(op.memo()).is_some_and(|&(first, past)| (first..past).contains(&at))
    }

    /// The bits for the offsets from `from` that are not known to fail.
    #[cfg_attr(not(target_pointer_width = "16"), inline(always))]
    fn untried(&self, op: View<'_>, from: usize) -> u64 {
        let &(first, past) = self.failed.get(op.memo()).unwrap_or(&(0, 0));
        low_bits(first.saturating_sub(from)) | !low_bits(past.saturating_sub(from))
    }

    #[inline(always)]
    fn splits(&self, op: View<'_>, at: usize) -> bool {
        op.has(SPLITS) && self.haystack.get(at).is_some_and(|&byte| is_continuation(byte))
    }

    /// For a greedy run that ends at `end`: its last exit in `least..past`, or else `end`.
    #[cfg_attr(not(target_pointer_width = "16"), inline(always))]
    pub(super) fn last_exit(
        &mut self,
        op: View<'_>,
        least: usize,
        mut past: usize,
        end: usize,
    ) -> Result<usize, usize> {
        while past > least {
            let from = past.saturating_sub(Self::WIDTH).max(least);
            let bits = self.exits(op, from) & low_bits(past - from) & self.untried(op, from);
            past = from + bits.checked_ilog2().unwrap_or(0) as usize;
            if bits != 0 && (past == end || !self.splits(op, past)) {
                return Ok(past);
            }
        }
        Err(end)
    }

    /// For a lazy run that may take `left` more members: its next exit after `at` or, if `fresh`, from
    /// `at`; or else the offset where it ends.
    #[cfg_attr(not(target_pointer_width = "16"), inline(always))]
    pub(super) fn first_exit(
        &mut self,
        op: View<'_>,
        mut at: usize,
        left: &mut u32,
        fresh: bool,
    ) -> Result<usize, usize> {
        let mut skipped = u64::from(!fresh);
        let outcome = loop {
            let stretch = (!self.taken(op, at)).trailing_zeros().min(*left) as usize;
            let bits = self.exits(op, at) & low_bits((stretch + 1).min(Self::WIDTH)) & self.untried(op, at) & !skipped;
            let stride = stretch.min(bits.trailing_zeros() as usize);
            at += stride;
            *left -= if *left == UNBOUNDED { 0 } else { stride as u32 };
            skipped = u64::from(bits != 0);
            if bits != 0 && !self.splits(op, at) {
                break Ok(at);
            }
            if bits == 0 && stretch < Self::WIDTH {
                let Some(next) = self.over_one(op, at).filter(|_| *left > 0) else { break Err(at) };
                at = next;
                *left -= u32::from(*left != UNBOUNDED);
            }
        };
        self.reach = self.reach.max(at);
        outcome
    }

    /// Notes that every exit from `least` to `end` has failed.
    #[inline(always)]
    pub(super) fn remember(&mut self, op: View<'_>, least: usize, end: usize) {
        if let Some(failed) = self.failed.get_mut(op.memo()) {
            let touches = least <= failed.1 && failed.0 <= end + 1;
            *failed = if touches { (least.min(failed.0), failed.1.max(end + 1)) } else { (least, end + 1) };
        }
    }
}

#[inline(never)]
fn read(alphabet: &Alphabet, haystack: &[u8], at: usize) -> (u8, usize) {
    alphabet.read(alphabet.unit, haystack, at).map_or((0, 1), |(symbol, width)| (symbol as u8, width))
}
