//! The parts that every match holds, and where a match can start if one of them is found.

use pointed_format::budget::REQUIRED;
use pointed_format::filter::{IS_BROAD, LONGEST, MEMBERS, OUTSIDERS, Ranges, Run};
use pointed_format::shortcuts::{field, word};

use super::filter::{Filter, WINDOW, probe};
use super::index::word_at;
use super::ranges::after_last;
use super::scanner::{Scripts, scan};

/// After the required literals have told nothing, so many attempts fail before they are asked for again.
const RESPITE: u8 = 16;

/// A leap of more bytes than this saves more than it cost.
const WORTHWHILE_LEAP: usize = 64;

/// Teddy is slower than most prefilters. It pays where an attempt fails in every so many bytes.
const CROWDED: usize = 384;

/// What can stand in a match before some part of it, in the format of [`pointed_format::filter`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reach(&'static [Run]);

impl Reach {
    const fn read(runs: &'static [u8]) -> Self {
        Self(if runs.is_empty() { &[] } else { runs.as_chunks().0 })
    }

    /// The least start, from `floor`, of a match that has the part at `at` or later.
    #[inline(always)]
    fn least_start(self, haystack: &[u8], floor: usize, at: usize) -> usize {
        if self.0.is_empty() { at } else { self.back(haystack, floor, at) }
    }

    /// The same in a call.
    #[inline(never)]
    fn back(self, haystack: &[u8], floor: usize, mut at: usize) -> usize {
        for run in self.0 {
            let longest = u32::from_le_bytes(*run[LONGEST..].first_chunk().unwrap_or(&[0xFF; _]));
            let floor = Self::floor(floor, at, longest);
            let outsiders: Option<&Ranges> = run[OUTSIDERS..].first_chunk().filter(|_| run[IS_BROAD] != 0);
            if let Some(outsiders) = outsiders {
                at = after_last(outsiders, haystack, floor, at);
                continue;
            }
            while at > floor
                && let Some(&byte) = haystack.get(at - 1)
                && run[MEMBERS + usize::from(byte / 8)] >> (byte % 8) & 1 == 1
            {
                count!(Walk, 1);
                at -= 1;
            }
        }
        at
    }

    #[inline(always)]
    fn floor(floor: usize, at: usize, longest: u32) -> usize {
        let longest = usize::try_from(longest).ok().filter(|_| longest != u32::MAX);
        longest.map_or(floor, |longest| floor.max(at.saturating_sub(longest)))
    }

    /// As `back`, where all that is known is a greatest length and whether a line feed can come before the part.
    #[inline]
    pub(crate) fn back_in_line(haystack: &[u8], floor: usize, at: usize, longest: u32, crosses_lines: bool) -> usize {
        let floor = Self::floor(floor, at, longest);
        if crosses_lines || at - floor < 16 { floor } else { after_last(b"\n\n", haystack, floor, at) }
    }
}

/// A place to try. No match starts between the offset that was asked about and `start`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub(crate) start: usize,
    /// The position that passed the filter. Asking again before it is passed gives the same answer.
    pub(crate) found: usize,
    /// The last start that is worth trying before asking again.
    pub(crate) last: usize,
}

impl Candidate {
    /// With no prefilter, every offset is a candidate.
    #[inline(always)]
    pub(crate) fn everywhere(haystack: &[u8], at: usize) -> Option<Self> {
        (at <= haystack.len()).then_some(Self { start: at, found: at, last: haystack.len() })
    }
}

/// The last block that was sifted. An iterator keeps it, so dense matches share one vector pass.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
    /// One bit for each of the 64 positions before `end`.
    bits: u64,
    end: usize,
}

impl Block {
    pub(crate) const NEW: Self = Self { bits: 0, end: 0 };

    /// The first position from `at` that passes. The offsets asked about must not decrease.
    #[inline(always)]
    pub(crate) fn next(&mut self, filter: &Filter, scripts: &Scripts, haystack: &[u8], at: usize) -> Option<usize> {
        self.pending(at).or_else(
            #[inline(always)]
            || {
                let (base, bits) = scan(filter, scripts, haystack, at.max(self.end));
                *self = Self { bits, end: base + 64 };
                (bits != 0).then(|| base + bits.trailing_zeros() as usize)
            },
        )
    }

    /// The same, if it is in this block.
    #[inline(always)]
    fn pending(&self, at: usize) -> Option<usize> {
        let bits = if at < self.end { self.bits & !0 << ((at + 64).saturating_sub(self.end) % 64) } else { 0 };
        (bits != 0).then(|| self.end - 64 + bits.trailing_zeros() as usize)
    }
}

/// Finds the places where a match may be, by its start or by a part further in.
#[derive(Debug)]
pub(crate) struct Prefilter {
    /// The test for any text.
    filter: Filter,
    /// Sharper tests for some.
    scripts: Scripts,
    /// Whether the filters are laid over the byte before a position. Position 0 then always passes.
    from_behind: bool,
    /// A mask and a value for the eight bytes from a position, if they are ASCII. A filter probes only the few bytes that
    /// are guessed to be enough, and this test costs less than an attempt where the guess is wrong.
    word: (u64, u64),
    /// What comes before the part.
    reach: Reach,
}

impl Prefilter {
    /// From the format of [`pointed_format::shortcuts`].
    pub(crate) const fn read(bytes: &'static [u8]) -> Option<Self> {
        let [from_behind, rest @ ..] = bytes else { return None };
        let (filter, rest) = field(rest);
        let (reach, rest) = field(rest);
        let (known, rest) = field(rest);
        let (ascii, rest) = field(rest);
        let (absent, rest) = field(rest);
        let wide = if let Some(wide) = Filter::read(field(rest).0) { Some((probe(absent), wide)) } else { None };
        let (Some(filter), scripts) = (Filter::read(filter), Scripts { ascii: Filter::read(ascii), wide }) else {
            return None;
        };
        Some(Self { filter, scripts, from_behind: *from_behind != 0, word: word(known), reach: Reach::read(reach) })
    }

    /// If the positions that pass are starts, by how many bytes their bits stand before them.
    pub(crate) const fn shift(&self) -> Option<u8> {
        if self.reach.0.is_empty() { Some(self.from_behind as u8) } else { None }
    }

    /// The first position from `at` that passes its filter.
    #[inline(always)]
    pub(crate) fn sift(&self, block: &mut Block, haystack: &[u8], at: usize) -> Option<usize> {
        block.next(&self.filter, &self.scripts, haystack, at)
    }

    /// The same as `next` in a haystack that may go on. Near its end, every offset is a candidate.
    pub(crate) fn next_in_window(&self, block: &mut Block, window: &[u8], at: usize) -> Candidate {
        let tail: usize = window.len().saturating_sub(2 * WINDOW).max(at);
        let known: Option<Candidate> = (at < tail).then(|| self.next(block, window, at)).flatten();
        known.filter(|candidate| candidate.found < tail).unwrap_or_else(|| Candidate {
            start: self.reach.back(window, at, tail),
            found: window.len(),
            last: window.len(),
        })
    }

    /// The first candidate from `at`.
    #[inline(always)]
    pub(crate) fn next(&self, block: &mut Block, haystack: &[u8], at: usize) -> Option<Candidate> {
        let (shift, mut from) = (usize::from(self.from_behind), at);
        let found = loop {
            let Some(behind) = from.checked_sub(shift) else { break 0 };
            let found = self.sift(block, haystack, behind)? + shift;
            if self.word.0 == 0 {
                break found;
            }
            let word = word_at(haystack, found);
            if word & self.word.0 == self.word.1 || word & 0x8080_8080_8080_8080 != 0 {
                break found;
            }
            from = found + 1;
        };
        Some(Candidate { start: self.reach.least_start(haystack, at, found), found, last: found })
    }
}

/// A literal that every match holds, and what comes before it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Required(pub(crate) Filter, Reach);

impl Required {
    /// Whether it takes longer to step back from it than to look for another literal.
    #[inline(always)]
    pub(crate) fn is_deep(&self) -> bool {
        self.1.0.len() > 2
    }

    /// The least start, from `floor`, of a match that has it at `at` or later.
    #[inline(always)]
    pub(crate) fn least_start(&self, haystack: &[u8], floor: usize, at: usize) -> usize {
        self.1.least_start(haystack, floor, at)
    }

    /// All that `fields` has, and then `None`.
    pub(crate) const fn read(mut fields: &'static [u8]) -> [Option<Self>; REQUIRED] {
        let (mut all, mut index) = ([None; REQUIRED], 0);
        while index < REQUIRED
            && let (filter, rest) = field(fields)
            && let Some(filter) = Filter::read(filter)
        {
            let (reach, rest) = field(rest);
            all[index] = Some(Self(filter, Reach::read(reach)));
            (fields, index) = (rest, index + 1);
        }
        all
    }
}

/// What a search has learnt of its required literals.
///
/// The planner can only guess which part is rare. So a search whose attempts fail asks for the others too. If one is
/// missing there is no match, and if it is far ahead the search leaps there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sightings {
    /// How many attempts must fail before it asks again.
    pub(crate) respite: u8,
    pub(crate) asked: u16,
    /// The offset after the place where each was last found.
    pub(crate) seen: [usize; REQUIRED],
}

impl Sightings {
    pub(crate) const NONE: Self = Self { respite: 0, asked: 0, seen: [0; _] };

    /// The least offset from `from` at which a match can start.
    #[inline(never)]
    pub(crate) fn leap(&mut self, required: &[Option<Required>], haystack: &[u8], from: usize) -> Option<usize> {
        let (mut start, is_crowded) = (from, from / (CROWDED * usize::from(RESPITE)) < self.asked.into());
        self.asked = self.asked.saturating_add(1);
        for (Required(filter, reach), seen) in required.iter().flatten().zip(&mut self.seen) {
            if *seen <= from && (is_crowded || !matches!(filter, Filter::Teddy(_))) {
                let found = { Block::NEW }.next(filter, &Scripts::NONE, haystack, start)?;
                (*seen, start) = (found + 1, reach.back(haystack, start, found));
            }
        }
        self.respite = if start - from > WORTHWHILE_LEAP { 1 } else { RESPITE };
        Some(start)
    }
}
