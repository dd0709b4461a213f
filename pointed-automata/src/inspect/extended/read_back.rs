//! Read back: what a state has yet to match, as a list of numbers.

use super::Extended;
use super::store::{Demand, Question};
use crate::inspect::{Effort, Pre, Refusal};

impl Extended<'_> {
    /// A list that two states share if they have the same points or, with `by_read_back`, the same read back.
    pub(in crate::inspect) fn key(
        &mut self,
        pre: &Pre,
        by_read_back: bool,
        effort: &mut Effort,
    ) -> Result<Vec<u32>, Refusal> {
        let sets = [self.store.add_list(&pre.points, effort)?].into_iter().chain(pre.pasts.iter().copied());
        sets.map(|set| if by_read_back { self.read_back(set, effort) } else { Ok(set) }).collect()
    }

    fn read_back(&mut self, set: u32, effort: &mut Effort) -> Result<u32, Refusal> {
        effort.spend(12)?;
        let (slot, known) = self.store.recall(Question::ReadBack, 0, set);
        if let Some(known) = known {
            return Ok(known);
        }
        let mut terms = Vec::new();
        for point in self.store.points(set) {
            let mut obligations = self.store.obligations(point.condition).to_vec();
            for obligation in &mut obligations {
                let (demand, set) = (self.store.demand(obligation[0]), obligation[1]);
                *obligation = [demand as u32, if demand == Demand::Kind { set } else { self.read_back(set, effort)? }];
            }
            obligations.sort_unstable();
            obligations.dedup();
            let condition = self.store.add_list(obligations.as_flattened(), effort)?;
            let mut term = vec![self.net.read_backs[point.node as usize], condition];
            for operand in Vec::from(self.store.list(point.colour)) {
                term.push(self.read_back(operand, effort)?);
            }
            terms.push(self.store.add_list(&term, effort)?);
        }
        terms.sort_unstable();
        terms.dedup();
        let term = self.store.add_list(&terms, effort)?;
        Ok(self.store.remember(slot, term))
    }
}
