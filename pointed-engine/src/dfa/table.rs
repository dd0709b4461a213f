//! A machine whose step is a look-up, with no branch to mispredict.

use pointed_format::filter::Ranges;
use pointed_format::machine::{
    DEAD, END, FLAGS, IS_COMPLETE, IS_WIDE, LOOKS_BEHIND, Narrow, UNKNOWN, Wide, read_narrow, read_wide,
};

use super::machine::{Machine, States, Stride, note};
use crate::text::{Alphabet, Unit};
use crate::vector::FAST;

/// A table in the format of [`pointed_format::machine`].
#[derive(Clone, Copy, Debug)]
pub struct Table {
    columns: &'static [u8; 256],
    more_columns: &'static [u8],
    /// One of these two is empty. So the bounds check that every step makes anyway tells them apart.
    narrow: &'static [Narrow],
    wide: &'static [Wide],
    exits: &'static [Ranges],
    start: u16,
    rows: u16,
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
        narrow: &[],
        wide: &[],
        exits: &[],
        start: 0,
        rows: 0,
        looks_behind: false,
        is_complete: false,
        verdicts: 0,
    };

    /// `columns` has the column of each symbol.
    pub const fn new(columns: &'static [u8], table: &'static [u8]) -> Self {
        let (Some((columns, more_columns)), &[s0, s1, r0, r1, e0, e1, traits, verdicts, ref rest @ ..]) =
            (columns.split_first_chunk(), table)
        else {
            return *Self::ABSENT;
        };
        let Some((exits, entries)) = rest.split_at_checked((e0 as usize | (e1 as usize) << 8) * size_of::<Ranges>())
        else {
            return *Self::ABSENT;
        };
        // An empty slice of the table would still cost a relocation.
        Self {
            columns,
            more_columns: if more_columns.is_empty() { &[] } else { more_columns },
            narrow: if traits & IS_WIDE == 0 { entries.as_chunks().0 } else { &[] },
            wide: if traits & IS_WIDE == 0 { &[] } else { entries.as_chunks().0 },
            exits: if let (true, [_, ..]) = (FAST, exits) { exits.as_chunks().0 } else { &[] },
            start: s0 as u16 | (s1 as u16) << 8,
            rows: r0 as u16 | (r1 as u16) << 8,
            looks_behind: traits & LOOKS_BEHIND != 0,
            is_complete: traits & IS_COMPLETE != 0,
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
        let top: usize = column * self.rows as usize;
        if let Some((_, entries)) = self.narrow.split_at_checked(top)
            && state < entries.len()
        {
            return read_narrow(&entries[state]);
        }
        unlikely();
        if top + state < self.wide.len() { read_wide(&self.wide[top + state]) } else { (DEAD, UNKNOWN) }
    }

    /// As [`Machine::stride`], over its entries. This loop makes no call, so the table stays in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stride_over<Entry, const EARLIEST: bool>(
        &self,
        (entries, read): (&[Entry], impl Fn(&Entry) -> (usize, usize)),
        state: usize,
        bytes: &[u8],
        symbol_at: impl Fn(usize) -> Option<(u8, usize)>,
    ) -> Stride {
        let (mut stride, rows): (Stride, usize) = (Stride::from(state), self.rows as usize);
        while stride.steps < bytes.len()
            && let Some((symbol, width)) = symbol_at(stride.steps)
            && let Some((_, column)) = entries.split_at_checked(self.columns[symbol as usize] as usize * rows)
            && stride.state < column.len()
            && let (next, output) = read(&column[stride.state])
            && next != DEAD
            && !(EARLIEST && output != 0)
        {
            count!(Machine, 1);
            if !EARLIEST {
                note((&mut stride.end, &mut stride.output), stride.steps, output, true);
            }
            (stride.steps, stride.before, stride.state) = (stride.steps + width, stride.state, next);
        }
        stride
    }

    /// The first state at the edge of the input.
    #[inline(always)]
    pub const fn first_at_edge(&self) -> usize {
        self.first(END)
    }

    #[inline(always)]
    const fn first(&self, column: usize) -> usize {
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

    #[inline(always)]
    fn stride<const EARLIEST: bool>(&self, state: usize, bytes: &[u8], alphabet: &Alphabet) -> Stride {
        let last: u8 = if matches!(alphabet.unit, Unit::Bytes) { 0xFF } else { 0x7F };
        let byte = |at: usize| if at < bytes.len() && bytes[at] <= last { Some((bytes[at], 1)) } else { None };
        if !self.wide.is_empty() {
            self.stride_over::<_, EARLIEST>((self.wide, read_wide), state, bytes, byte)
        } else if byte(0).is_some() {
            self.stride_over::<_, EARLIEST>((self.narrow, read_narrow), state, bytes, byte)
        } else if alphabet.has_chars() && alphabet.exceptions.is_empty() {
            let symbol =
                |at: usize| byte(at).or_else(|| Some((alphabet.in_trie(Alphabet::short_code(bytes, at)?)?, 2)));
            self.stride_over::<_, EARLIEST>((self.narrow, read_narrow), state, bytes, symbol)
        } else {
            Stride::from(state)
        }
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
        (FAST && self.rows != 0).then(|| DEAD + 1..usize::from(self.rows) - usize::from(self.looks_behind))
    }
}
