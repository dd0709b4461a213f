//! A state that is kept between calls, for streams: a DFA's number, or a set of points.

use pointed_format::machine::CERTAIN;

use crate::dfa::{DEAD, Machine};
use crate::points::{Engine, Points};

/// What a [`Memory`] runs on: the machine if there is one, or else the program.
#[derive(Debug)]
pub struct Flow<M: 'static> {
    /// The machine.
    pub machine: &'static M,
    /// The program.
    pub program: &'static Points,
    /// Whether a match may start at any offset.
    pub unanchored: bool,
}

/// The state of a stream.
#[diagnostic::on_unimplemented(
    message = "the look-aheads of this pattern have too many states for a 16-bit target",
    note = "use smaller counts, or test one of them with a second pattern"
)]
pub trait Memory: Copy + Send + Sync + 'static {
    /// Before any input.
    const FRESH: Self;

    /// Reads a symbol, and says whether a match ends just before it.
    fn step<M: Machine>(&mut self, flow: &Flow<M>, symbol: usize) -> bool;
    /// Whether a match ends here if the input does.
    fn ends<M: Machine>(&self, flow: &Flow<M>) -> bool;
    /// Whether a match ends here whatever comes next.
    fn is_certain<M: Machine>(&self, flow: &Flow<M>) -> bool;
    /// Whether no continuation gives a full match.
    fn is_dead<M: Machine>(&self, flow: &Flow<M>) -> bool;
}

/// A DFA's state, stored as its difference from the first state, so that a fresh one is zero.
macro_rules! number {
    ($type:ty) => {
        impl Memory for $type {
            const FRESH: Self = 0;

            #[inline(always)]
            fn step<M: Machine>(&mut self, flow: &Flow<M>, symbol: usize) -> bool {
                let first = flow.machine.start(None);
                let (next, output) = flow.machine.step(*self as usize ^ first, symbol);
                *self = (next ^ first) as $type;
                output != 0
            }

            #[inline(always)]
            fn ends<M: Machine>(&self, flow: &Flow<M>) -> bool {
                flow.machine.at_end(*self as usize ^ flow.machine.start(None)) != 0
            }

            #[inline(always)]
            fn is_certain<M: Machine>(&self, flow: &Flow<M>) -> bool {
                flow.machine.flags(*self as usize ^ flow.machine.start(None)) == CERTAIN
            }

            #[inline(always)]
            fn is_dead<M: Machine>(&self, flow: &Flow<M>) -> bool {
                *self as usize ^ flow.machine.start(None) == DEAD
            }
        }
    };
}

number!(u8);
number!(u16);
#[cfg(not(target_pointer_width = "16"))]
number!(u32);

/// One bit for each node that has a point, and the kind of the last symbol.
#[derive(Clone, Copy, Debug)]
pub struct PointSet<const WORDS: usize> {
    places: [u32; WORDS],
    /// `None` before any input, when the only point is at the entry.
    behind: Option<u8>,
}

impl<const WORDS: usize> PointSet<WORDS> {
    fn each<M>(&self, flow: &Flow<M>, visit: &mut dyn FnMut(u32)) {
        if self.behind.is_none() {
            visit(flow.program.entry(flow.unanchored));
        }
        for (index, mut word) in self.places.iter().copied().enumerate() {
            while word != 0 {
                visit(32 * index as u32 + word.trailing_zeros());
                word &= word - 1;
            }
        }
    }

    fn any<M>(&self, flow: &Flow<M>, test: impl Fn(u32) -> bool) -> bool {
        let mut any = false;
        self.each(flow, &mut |place| any |= test(place));
        any
    }

    fn advance<M>(&mut self, flow: &Flow<M>, symbol: Option<usize>) -> bool {
        let mut ends = false;
        (flow.program.lend)(&mut |words, _| {
            let mut engine = Engine::new(flow.program, words, &mut [], 0);
            self.each(flow, &mut |place| engine.add(place, 0));
            ends = engine.step(self.behind.unwrap_or(0), symbol, 0, false).is_some();
            *self = Self { places: [0; WORDS], behind: Some(flow.program.kinds(symbol).0) };
            for &place in engine.places() {
                if let Some(word) = self.places.get_mut((place / 32) as usize) {
                    *word |= 1 << (place % 32);
                }
            }
        });
        ends
    }
}

impl<const WORDS: usize> Memory for PointSet<WORDS> {
    const FRESH: Self = Self { places: [0; WORDS], behind: None };

    fn step<M: Machine>(&mut self, flow: &Flow<M>, symbol: usize) -> bool {
        self.advance(flow, Some(symbol))
    }

    fn ends<M: Machine>(&self, flow: &Flow<M>) -> bool {
        { *self }.advance(flow, None)
    }

    fn is_certain<M: Machine>(&self, flow: &Flow<M>) -> bool {
        self.any(flow, |place| flow.program.node(place).ends_freely())
    }

    fn is_dead<M: Machine>(&self, flow: &Flow<M>) -> bool {
        !self.any(flow, |place| flow.program.node(place).is_live(self.behind.unwrap_or(0)))
    }
}
