//! Deterministic machines: generated as a `match`, or read from a table.

use pointed_format::machine::{DEAD, END, Entry, Exits, FLAGS, UNKNOWN, read_entry};

/// A DFA. An output is zero, or says what ends just before the symbol that was read.
pub trait Machine: 'static {
    /// Whether there is a machine at all.
    const PRESENT: bool = true;
    /// Whether it never gives the output `UNKNOWN`.
    const COMPLETE: bool = true;
    /// Whether speed counts for more than size.
    const TUNED: bool = false;

    /// Whether `start` needs its argument.
    #[inline(always)]
    fn looks_behind(&self) -> bool {
        false
    }

    /// The first state, after a symbol or at the edge of the input.
    fn start(&self, behind: Option<usize>) -> usize;
    /// The next state, and the output before the symbol.
    fn step(&self, state: usize, symbol: usize) -> (usize, usize);
    /// The output at the edge of the input.
    fn at_end(&self, state: usize) -> usize;
    /// What is known of the state itself.
    #[inline(always)]
    fn flags(&self, _state: usize) -> usize {
        0
    }

    /// The gate that a state is unsure of, and the state to go on with after each verdict.
    #[inline]
    fn question(&self, _state: usize) -> Option<(usize, [usize; 2])> {
        None
    }

    /// Whether it gives `UNKNOWN` only where it has a question.
    #[inline]
    fn is_explored(&self) -> bool {
        Self::COMPLETE
    }

    /// Four ranges of bytes, outside of which a state stays and gives the same output.
    #[inline(always)]
    fn exits(&self, _state: usize) -> Option<&Exits> {
        None
    }
}

/// Stands for a machine that was not built.
#[derive(Debug)]
pub struct Absent;

impl Machine for Absent {
    const PRESENT: bool = false;
    const COMPLETE: bool = false;

    fn start(&self, _: Option<usize>) -> usize {
        DEAD
    }

    fn step(&self, _: usize, _: usize) -> (usize, usize) {
        (DEAD, 0)
    }

    fn at_end(&self, _: usize) -> usize {
        0
    }
}

/// A machine whose step is a look-up, with no branch to mispredict.
///
/// It is in the format of [`pointed_format::machine`], with its states shifted right by `SHIFT`.
#[derive(Debug)]
pub struct Table<const COMPLETE: bool, const SHIFT: u32> {
    columns: &'static [u8; 256],
    more_columns: &'static [u8],
    entries: &'static [Entry],
    exits: &'static [Exits],
    start: u16,
    looks_behind: bool,
    /// The first column for verdicts, or zero.
    verdicts: u8,
    is_explored: bool,
}

impl<const COMPLETE: bool, const SHIFT: u32> Table<COMPLETE, SHIFT> {
    /// `columns` has the column of each symbol. If the machine looks behind, `start` is a row of
    /// first states.
    pub const fn new(
        columns: &'static [u8],
        entries: &'static [u8],
        exits: &'static [u8],
        start: u16,
        looks_behind: bool,
    ) -> Self {
        let (columns, more_columns) = match columns.split_first_chunk() {
            Some(parts) => parts,
            None => (&[0; 256], columns),
        };
        Self {
            columns,
            more_columns,
            entries: entries.as_chunks().0,
            exits: exits.as_chunks().0,
            start,
            looks_behind,
            verdicts: 0,
            is_explored: COMPLETE,
        }
    }

    /// The same for a machine that asks about gates.
    #[must_use]
    pub const fn asking(self, verdicts: u8, is_explored: bool) -> Self {
        Self { verdicts, is_explored, ..self }
    }

    #[inline(always)]
    pub(super) const fn column(&self, symbol: usize) -> usize {
        if symbol < 256 {
            self.columns[symbol] as usize
        } else if symbol - 256 < self.more_columns.len() {
            self.more_columns[symbol - 256] as usize
        } else {
            0
        }
    }

    #[inline(always)]
    pub(super) const fn entry(&self, state: usize, column: usize) -> (usize, usize) {
        // The column is added first, so that only the load lies between one state and the next.
        let Some((_, entries)) = self.entries.split_at_checked(column) else { return cold_dead() };
        if state << SHIFT >= entries.len() {
            return cold_dead();
        }
        read_entry(&entries[state << SHIFT])
    }

    #[inline(always)]
    pub(super) const fn first(&self, column: usize) -> usize {
        if self.looks_behind { self.entry(self.start as usize, column).0 } else { self.start as usize }
    }
}

/// Keeps the bounds check a branch, off the path from one state to the next.
#[cold]
#[inline]
const fn cold_dead() -> (usize, usize) {
    (DEAD, 0)
}

impl<const COMPLETE: bool, const SHIFT: u32> Machine for Table<COMPLETE, SHIFT> {
    const COMPLETE: bool = COMPLETE;
    const TUNED: bool = crate::vector::FAST;

    #[inline(always)]
    fn looks_behind(&self) -> bool {
        self.looks_behind
    }

    #[inline(always)]
    fn start(&self, behind: Option<usize>) -> usize {
        self.first(behind.map_or(END, |symbol| self.column(symbol)))
    }

    #[inline(always)]
    fn at_end(&self, state: usize) -> usize {
        self.entry(state, END).1
    }

    #[inline(always)]
    fn flags(&self, state: usize) -> usize {
        self.entry(state, FLAGS).1
    }

    #[inline(always)]
    fn exits(&self, state: usize) -> Option<&Exits> {
        self.exits.get(self.entry(state, FLAGS).0.wrapping_sub(1))
    }

    #[inline]
    fn question(&self, state: usize) -> Option<(usize, [usize; 2])> {
        let [no, yes] = [0, 1].map(|verdict| self.entry(state, usize::from(self.verdicts) + verdict));
        (self.verdicts != 0 && no.1 != UNKNOWN && yes.1 != UNKNOWN).then_some((no.1.checked_sub(1)?, [no.0, yes.0]))
    }

    #[inline]
    fn is_explored(&self) -> bool {
        COMPLETE || self.is_explored
    }

    #[inline(always)]
    fn step(&self, state: usize, symbol: usize) -> (usize, usize) {
        self.entry(state, self.column(symbol))
    }
}

/// Two machines that read the same input from its start, and must both accept. The state of the first takes the
/// low `BITS` bits.
#[derive(Debug)]
pub struct Both<A: 'static, B: 'static, const BITS: u32>(pub &'static A, pub &'static B);

impl<A: Machine, B: Machine, const BITS: u32> Both<A, B, BITS> {
    #[inline(always)]
    fn pack(first: usize, second: usize) -> usize {
        if first == DEAD || second == DEAD { DEAD } else { first | second << BITS }
    }
}

impl<A: Machine, B: Machine, const BITS: u32> Machine for Both<A, B, BITS> {
    #[inline]
    fn start(&self, _: Option<usize>) -> usize {
        Self::pack(self.0.start(None), self.1.start(None))
    }

    #[inline]
    fn step(&self, state: usize, symbol: usize) -> (usize, usize) {
        (Self::pack(self.0.step(state % (1 << BITS), symbol).0, self.1.step(state >> BITS, symbol).0), 0)
    }

    #[inline]
    fn at_end(&self, state: usize) -> usize {
        usize::from(self.0.at_end(state % (1 << BITS)) != 0 && self.1.at_end(state >> BITS) != 0)
    }
}
