//! Moves the points of one pattern, plain or not.

use super::extended::Extended;
use super::plain::Plain;
use super::{Effort, Input, Mark, Pointed, Refusal, Shown, Verbatim};
use crate::symbol::Kind;
use crate::syntax::Part;

/// A pointed expression: one state. Only the [`Mover`] that made it can read it.
#[derive(Clone, Default)]
pub struct Pre {
    /// The nodes that have a point. In an extended pattern, the numbers of the points.
    pub(super) points: Vec<u32>,
    /// While a point waits before an assertion of a plain pattern, the kind that stands behind it.
    pub(super) behind: Option<Kind>,
    /// The number of the set of points in each look-behind.
    pub(super) pasts: Vec<u32>,
}

impl Pre {
    /// Whether any point is left.
    pub fn has_points(&self) -> bool {
        !self.points.is_empty()
    }
}

/// Moves points through one pattern. Only an extended pattern spends any [`Effort`] here.
pub struct Mover<'v> {
    pub(super) root: &'v Part,
    pub(super) sort: Sort<'v>,
}

pub(super) enum Sort<'v> {
    Plain(Box<Plain<'v>>),
    Extended(Box<Extended<'v>>),
}

impl<'v> Mover<'v> {
    /// For the pattern with this index.
    pub fn new(verbatim: &'v Verbatim<'_>, pattern: usize, effort: &mut Effort) -> Result<Self, Refusal> {
        let (root, threaded) = (&verbatim.patterns[pattern].root, &verbatim.patterns[pattern].threaded);
        let sort = match threaded {
            Some(threaded) => Sort::Plain(Box::new(Plain::new(threaded, &verbatim.classes.all))),
            None => Sort::Extended(Box::new(Extended::new(verbatim, root, effort)?)),
        };
        Ok(Self { root, sort })
    }

    /// `•(e)`: the first state.
    pub fn start(&mut self, effort: &mut Effort) -> Result<Pre, Refusal> {
        match &mut self.sort {
            Sort::Plain(plain) => Ok(plain.start()),
            Sort::Extended(extended) => extended.start(effort),
        }
    }

    /// `move(e, a)`: each point whose symbol admits the input steps over it and is broadcast onward.
    pub fn move_on(&mut self, pre: &Pre, input: Input, effort: &mut Effort) -> Result<Pre, Refusal> {
        match &mut self.sort {
            Sort::Plain(plain) => {
                let onward = plain.step_over(pre, input);
                Ok(plain.broadcast(&onward, input.behind))
            }
            Sort::Extended(extended) => extended.move_on(pre, input, effort),
        }
    }

    /// The state once the input has ended, if a point waits to learn that.
    pub fn finish(&mut self, pre: &Pre) -> Option<Pre> {
        match &mut self.sort {
            Sort::Plain(plain) => plain.release(pre, Kind::Edge),
            Sort::Extended(extended) => extended.waits(pre).then(|| extended.finish(pre)),
        }
    }

    /// Whether the input may end in this state.
    pub fn accepts(&mut self, pre: &Pre) -> bool {
        match &mut self.sort {
            Sort::Plain(plain) => plain.accepts(pre),
            Sort::Extended(extended) => extended.accepts(pre),
        }
    }

    /// Where the points of a state stand, and what they wait for.
    pub fn show(&self, pre: &Pre, effort: &mut Effort) -> Result<Shown<'v>, Refusal> {
        match &self.sort {
            Sort::Plain(plain) => {
                let marks = plain.threaded.places(pre).into_iter().map(Mark::at).collect();
                Ok(Shown { pattern: Pointed { part: self.root, marks }, pasts: Vec::new(), notes: Vec::new() })
            }
            Sort::Extended(extended) => extended.show(pre, effort),
        }
    }
}
