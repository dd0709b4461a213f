//! A machine whose step is a look-up, with no branch to mispredict.

use pointed_format::filter::Ranges;
use pointed_format::machine::{DEAD, END, Entry, FLAGS, UNKNOWN, read_entry};

use super::machine::{Machine, States, Stride, note};
use crate::vector::FAST;

/// A table in the format of [`pointed_format::machine`].
#[derive(Clone, Copy, Debug)]
pub struct Table {
    columns: &'static [u8; 256],
    more_columns: &'static [u8],
    entries: &'static [Entry],
    /// The entries of a table whose states are shifted, which then has no others. So the bounds check that every step
    /// makes anyway keeps the shift out of the usual path from one state to the next.
    shifted: &'static [Entry],
    exits: &'static [Ranges],
    start: u16,
    pitch: u16,
    shift: u8,
    looks_behind: bool,
    is_complete: bool,
    /// The first column for verdicts, or zero.
    verdicts: u8,
}

impl Table {
    /// Stands for a machine that was not built. Each of its outputs is `UNKNOWN`.
    pub const ABSENT: &Self = &Self {
        columns: &[0; _],
        more_columns: &[],
        entries: &[],
        shifted: &[],
        exits: &[],
        start: 0,
        pitch: 0,
        shift: 0,
        looks_behind: false,
        is_complete: false,
        verdicts: 0,
    };

    /// `columns` has the column of each symbol.
    pub const fn new(columns: &'static [u8], entries: &'static [u8], header: &'static [u8]) -> Self {
        let (
            Some((columns, more_columns)),
            &[s0, s1, p0, p1, shift, looks_behind, is_complete, verdicts, ref exits @ ..],
        ) = (columns.split_first_chunk(), header)
        else {
            return *Self::ABSENT;
        };
        let entries = entries.as_chunks().0;
        // An empty slice of the table would still cost a relocation.
        Self {
            columns,
            more_columns: if more_columns.is_empty() { &[] } else { more_columns },
            entries: if shift == 0 { entries } else { &[] },
            shifted: if shift == 0 { &[] } else { entries },
            exits: if let (true, [_, ..]) = (FAST, exits) { exits.as_chunks().0 } else { &[] },
            start: s0 as u16 | (s1 as u16) << 8,
            pitch: p0 as u16 | (p1 as u16) << 8,
            shift,
            looks_behind: looks_behind != 0,
            is_complete: is_complete != 0,
            verdicts,
        }
    }

    #[inline(always)]
    pub(crate) const fn column(&self, symbol: usize) -> usize {
        if symbol < 256 {
            self.columns[symbol] as usize
        } else if symbol - 256 < self.more_columns.len() {
            self.more_columns[symbol - 256] as usize
        } else {
            0
        }
    }

    #[inline(always)]
    pub(crate) const fn entry(&self, state: usize, column: usize) -> (usize, usize) {
        // The column is added first, so that only the load lies between one state and the next.
        if let Some((_, entries)) = self.entries.split_at_checked(column)
            && state < entries.len()
        {
            return read_entry(&entries[state]);
        }
        unlikely();
        let index = (state << (self.shift % 16)) + column;
        if index < self.shifted.len() { read_entry(&self.shifted[index]) } else { (DEAD, UNKNOWN) }
    }

    #[inline(always)]
    pub(crate) const fn first(&self, column: usize) -> usize {
        if self.looks_behind { self.entry(self.start as usize, column).0 } else { self.start as usize }
    }
}

/// Keeps a bounds check a branch.
#[cold]
#[inline]
const fn unlikely() {}

impl Machine for Table {
    const TUNED: bool = FAST;

    #[inline(always)]
    fn start(&self, behind: Option<usize>) -> usize {
        self.first(match behind {
            Some(symbol) => self.column(symbol),
            None => END,
        })
    }

    #[inline(always)]
    fn step(&self, state: usize, symbol: usize) -> (usize, usize) {
        self.entry(state, self.column(symbol))
    }

    /// This loop makes no call, so the table stays in registers.
    #[inline(always)]
    fn stride<const EARLIEST: bool>(&self, state: usize, bytes: &[u8], last: u8) -> Stride {
        let mut stride: Stride = Stride::from(state);
        while stride.steps < bytes.len()
            && let byte = bytes[stride.steps]
            && byte <= last
            && let Some((_, entries)) = self.entries.split_at_checked(self.columns[byte as usize] as usize)
            && stride.state < entries.len()
            && let (next, output) = read_entry(&entries[stride.state])
            && next != DEAD
            && !(EARLIEST && output != 0)
        {
            count!(Machine, 1);
            if !EARLIEST {
                note((&mut stride.end, &mut stride.output), stride.steps, output, true);
            }
            (stride.steps, stride.before, stride.state) = (stride.steps + 1, stride.state, next);
        }
        stride
    }

    #[inline(always)]
    fn at_end(&self, state: usize) -> usize {
        self.entry(state, END).1
    }

    #[inline(always)]
    fn looks_behind(&self) -> bool {
        self.looks_behind
    }

    #[inline(always)]
    fn flags(&self, state: usize) -> usize {
        self.entry(state, FLAGS).1
    }

    #[inline(always)]
    fn is_complete(&self) -> bool {
        self.is_complete
    }

    #[inline]
    fn question(&self, state: usize) -> Option<(usize, [usize; 2])> {
        let [no, yes] = [0, 1].map(|verdict| self.entry(state, usize::from(self.verdicts) + verdict));
        (self.verdicts != 0 && no.1 != UNKNOWN && yes.1 != UNKNOWN).then_some((no.1.checked_sub(1)?, [no.0, yes.0]))
    }

    #[inline(always)]
    fn exits(&self, state: usize) -> Option<&Ranges> {
        self.exits.get(self.entry(state, FLAGS).0.wrapping_sub(1))
    }

    #[inline]
    fn states(&self) -> Option<States> {
        let rows: usize = self.entries.len() + (self.shifted.len() >> (self.shift % 16));
        let (pitch, end): (usize, usize) =
            (self.pitch.into(), if self.looks_behind { self.start.into() } else { rows });
        (FAST && pitch != 0).then(|| (pitch..end).step_by(pitch))
    }
}
