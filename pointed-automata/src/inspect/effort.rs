//! A bound on work, so that a hopeless pattern is refused at once.

use super::Refusal;

/// About a second at worst in an unoptimised build.
const STEPS: usize = 10_000_000;

/// The steps that are left. A count and not a time, so that the answer is the same on every run.
pub struct Effort(usize);

impl Effort {
    /// So many times the usual steps.
    pub fn new(multiple: usize) -> Self {
        Self(STEPS.saturating_mul(multiple))
    }

    /// Adds steps to what is left.
    pub fn grant(&mut self, steps: usize) {
        self.0 = self.0.saturating_add(steps);
    }

    /// Takes steps from what is left.
    pub fn spend(&mut self, steps: usize) -> Result<(), Refusal> {
        self.0 = self.0.checked_sub(steps).ok_or(Refusal::PastBudget)?;
        Ok(())
    }
}
