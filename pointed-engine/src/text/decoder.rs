//! Turns bytes that arrive one at a time into symbols.

use super::utf8::{is_continuation, width};

/// Holds bytes back until their symbol is known.
pub trait Decoder: Copy + Send + Sync {
    /// Before any input.
    const FRESH: Self;

    /// Whether bytes are held back.
    fn is_waiting(&self) -> bool;

    /// Takes a byte, or with `None` the end of the input, and emits the symbols that it settles.
    fn feed(&mut self, byte: Option<u8>, read: impl Read, emit: impl FnMut(usize, usize));
}

/// Gives the symbol at an offset, and its length.
pub trait Read: Fn(&[u8], usize) -> Option<(usize, usize)> {}

impl<F: Fn(&[u8], usize) -> Option<(usize, usize)>> Read for F {}

/// Bytes are their own symbols.
impl Decoder for () {
    const FRESH: Self = ();

    #[inline(always)]
    fn is_waiting(&self) -> bool {
        false
    }

    #[inline(always)]
    fn feed(&mut self, byte: Option<u8>, _: impl Read, mut emit: impl FnMut(usize, usize)) {
        if let Some(byte) = byte {
            emit(byte.into(), 1);
        }
    }
}

/// The last seven bytes: up to four that are held back, and the three that their context needs.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    recent: [u8; 7],
    held: u8,
}

impl Decoder for Window {
    // `0xFF` is part of no character, so it gives the same context as the start of the input.
    const FRESH: Self = Self { recent: [0xFF; 7], held: 0 };

    #[inline]
    fn is_waiting(&self) -> bool {
        self.held != 0
    }

    #[inline(always)]
    fn feed(&mut self, byte: Option<u8>, read: impl Read, mut emit: impl FnMut(usize, usize)) {
        if let Some(byte) = byte {
            let [_, a, b, c, d, e, f] = self.recent;
            self.recent = [a, b, c, d, e, f, byte];
            self.held += 1;
        }
        while let Some((symbol, width)) = self.pop(byte.is_none(), &read) {
            emit(symbol, width);
        }
    }
}

impl Window {
    /// The next symbol and its length. With `flush`, no more bytes will come.
    #[inline]
    fn pop(&mut self, flush: bool, read: impl Read) -> Option<(usize, usize)> {
        let at = self.recent.len().checked_sub(self.held.into())?;
        let (&lead, tails) = self.recent.get(at..)?.split_first()?;
        if !flush && width(lead) > self.held.into() && tails.iter().all(|&byte| is_continuation(byte)) {
            return None;
        }
        let (symbol, width) = read(&self.recent, at)?;
        self.held = self.held.saturating_sub(width as u8);
        Some((symbol, width))
    }
}
