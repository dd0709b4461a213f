//! The account of a shortcut that could take more than linear time.
//!
//! Each such shortcut counts its steps here, and gives way to a linear engine once they pass its [`Terms`].

use pointed_format::budget::Terms;

use crate::vector::FAST;

/// The steps that have been taken since an offset.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    pub(crate) spent: usize,
    from: usize,
}

impl Budget {
    #[inline(always)]
    pub(crate) const fn from(from: usize) -> Self {
        Self { spent: 0, from }
    }

    #[inline(always)]
    pub(crate) fn spend(&mut self, steps: usize) {
        // Only a narrow word can fill up.
        self.spent =
            if usize::BITS == 64 && FAST { self.spent.wrapping_add(steps) } else { self.spent.saturating_add(steps) };
    }

    #[inline(always)]
    fn earned(&self, terms: Terms, reach: usize) -> usize {
        terms.per_eight_bytes.saturating_mul(reach.saturating_sub(self.from)) / 8
    }

    /// Whether the shortcut may go on, now that it has covered the bytes before `reach`.
    #[inline(always)]
    pub(crate) fn allows(&self, terms: Terms, reach: usize) -> bool {
        self.spent < terms.at_once.saturating_add(self.earned(terms, reach))
    }

    /// Pays for what has been spent with the bytes before `at`, and drops what is left of their worth. An easy stretch
    /// then does not hide the losses of a hard one.
    #[inline(always)]
    pub(crate) fn settle(&mut self, terms: Terms, at: usize) {
        *self = Self { spent: self.spent.saturating_sub(self.earned(terms, at)), from: self.from.max(at) };
    }
}
