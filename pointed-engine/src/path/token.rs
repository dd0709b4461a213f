//! The steps of a lexer's unfolded DFA.

use pointed_format::keywords::{Entry, LONGEST, slot};

use crate::dfa::word;
use crate::scan::ranges::run_end;
use crate::vector::padded;

/// Keywords in the format of [`pointed_format::keywords`].
#[derive(Debug)]
#[allow(missing_docs, reason = "the format describes the parts")]
pub struct Keywords {
    pub multiplier: u64,
    pub shift: u32,
    pub slots: &'static [u8],
    pub entries: &'static [u8],
}

/// Masks for words of each length. A longer word keeps no byte, so it is no keyword.
static KEEP: [u128; LONGEST + 2] = {
    let mut keep = [0; LONGEST + 2];
    let mut len = 1;
    while len <= LONGEST {
        keep[len] = u128::MAX >> (128 - 8 * len);
        len += 1;
    }
    keep
};

/// A token that is being read. A step that returns `None` leaves it to the machine.
#[derive(Clone, Copy, Debug)]
pub struct Token<'h> {
    haystack: &'h [u8],
    start: usize,
    /// How far it has read.
    pub(crate) at: usize,
    /// The end of the longest token so far, and its rule plus one.
    pub(crate) longest: (usize, usize),
}

impl<'h> Token<'h> {
    #[inline(always)]
    pub(crate) fn new(haystack: &'h [u8], start: usize) -> Self {
        Self { haystack, start, at: start, longest: (start, 0) }
    }

    /// Reads a byte.
    #[inline(always)]
    pub fn take(&mut self) -> Option<u8> {
        count!(Walk, 1);
        let byte = *self.haystack.get(self.at)?;
        self.at += 1;
        Some(byte)
    }

    /// Reads as many members as there are.
    #[inline(always)]
    pub fn run<const N: usize>(&mut self, set: &[u8; N]) {
        self.at = run_end(set, self.haystack, self.at, self.haystack.len());
    }

    /// Notes that a rule ends here.
    #[inline(always)]
    pub fn accept(&mut self, output: usize) {
        self.longest = (self.at, output);
    }

    /// Notes a token of one byte. `outputs` has two bytes for each.
    #[inline(always)]
    pub fn single(&mut self, byte: u8, outputs: &[u8; 512]) {
        self.accept(word(outputs, byte.into()));
    }

    /// Reads to the end of a word. With `wide`, a character beyond ASCII might continue it.
    #[inline(always)]
    pub fn word<const N: usize>(&mut self, set: &[u8; N], output: usize, wide: bool) -> Option<()> {
        self.run(set);
        self.accept(output);
        (!wide || self.haystack.get(self.at).is_none_or(u8::is_ascii)).then_some(())
    }

    /// If the token is a keyword, gives it that rule, with no branch on the answer.
    #[inline(always)]
    pub fn look_up(&mut self, keywords: &Keywords) -> Option<()> {
        let key = padded(self.haystack.get(self.start..)?) & KEEP[(self.at - self.start).min(LONGEST + 1)];
        let index = keywords.slots.as_chunks().0.get(slot(key, keywords.multiplier, keywords.shift))?;
        let [word @ .., low, high]: Entry =
            *keywords.entries.as_chunks().0.get(usize::from(u16::from_le_bytes(*index)))?;
        let output = usize::from(u16::from_le_bytes([low, high]));
        self.longest.1 = core::hint::select_unpredictable(u128::from_le_bytes(word) == key, output, self.longest.1);
        Some(())
    }
}
