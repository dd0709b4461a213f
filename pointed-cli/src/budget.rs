//! A bound on work, so that a hopeless pattern is refused at once.

use crate::failure::Failure;

/// About a second at worst in an unoptimised build.
const STEPS: usize = 10_000_000;

/// The steps that are left. A count and not a time, so that the answer is the same on every run.
pub struct Budget(usize);

impl Budget {
    pub fn new(effort: usize) -> Self {
        Self(STEPS.saturating_mul(effort))
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Failure> {
        self.0 = self.0.checked_sub(steps).ok_or(Failure::PastBudget)?;
        Ok(())
    }
}
