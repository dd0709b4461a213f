//! Points on a pattern with look-around, atomic groups, intersection or complement.
//!
//! This is `calculus::extended` on threaded nodes. That one copies whole trees, and a single move of it can take
//! exponential time. Here each point, set and condition is a number, each is moved once, and every step is paid for.

mod moves;
mod read_back;
mod show;
mod store;
mod thread;

use moves::Move;
use store::{FREE, Point, Store};
use thread::Net;

use super::thread::END;
use super::{Effort, Input, Pre, Refusal, Verbatim};
use crate::syntax::Part;

/// Moves points with their conditions and colours.
pub(super) struct Extended<'v> {
    net: Net<'v>,
    store: Store,
}

impl<'v> Extended<'v> {
    pub(super) fn new(verbatim: &'v Verbatim<'_>, root: &'v Part, effort: &mut Effort) -> Result<Self, Refusal> {
        let net = Net::new(verbatim, root, effort)?;
        Ok(Self { store: Store::new(&net), net })
    }

    pub(super) fn start(&mut self, effort: &mut Effort) -> Result<Pre, Refusal> {
        Move::start(&self.net, &mut self.store, effort)
    }

    pub(super) fn move_on(&mut self, pre: &Pre, input: Input, effort: &mut Effort) -> Result<Pre, Refusal> {
        Move::over(&self.net, &mut self.store, pre, input, effort)
    }

    /// Whether a trailing point has a condition.
    pub(super) fn waits(&self, pre: &Pre) -> bool {
        self.store.ends(&pre.points).any(|condition| condition != FREE)
    }

    pub(super) fn accepts(&mut self, pre: &Pre) -> bool {
        self.store.hold_at_end(&pre.points)
    }

    /// Only the trailing point, if its condition holds where the input ends.
    pub(super) fn finish(&mut self, pre: &Pre) -> Pre {
        let trailing = self.accepts(pre).then(|| self.store.number(Point::at(END, FREE)));
        Pre { points: trailing.into_iter().collect(), ..Pre::default() }
    }
}
