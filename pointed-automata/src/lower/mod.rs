//! From a written pattern to an expression. A look-around becomes a gate, an atomic group becomes guarded
//! choices, and an intersection or a complement becomes a graph.

mod around;
pub(crate) mod atomic;
mod boolean;
mod tidy;

use core::ops::Range;

use crate::collections::{ByteSet, Interner};
use crate::dfa::Ledger;
use crate::expression::{Around, Expr};
use crate::settings::limits;
use crate::symbol::{Class, ClassId};
use crate::syntax::{Count, Error, Part, Reader, Shape, Written, advice};

/// The most symbols and operators that guards and graphs may copy, for all rules together. Equal guards share a
/// gate, so most of the copies are dropped again.
const MAX_ADDED: u64 = 8 * limits::ENUM_SIZE;

/// Lowers patterns that one reader has read.
#[derive(Debug)]
pub(crate) struct Lowering {
    pub(crate) reader: Reader,
    /// Each class that a choice became, with the classes of its branches.
    pub(crate) unions: Vec<(ClassId, Vec<u32>)>,
    /// The bodies of the gates.
    pub(crate) arounds: Vec<Around>,
    /// The steps that the machines of gates and graphs have taken, for all rules together.
    pub(crate) work: Ledger,
    /// Numbers the entries of `unions`.
    branches: Interner,
    /// Numbers the entries of `arounds`.
    bodies: Interner,
    /// Whether a class with no member has been met.
    has_void: bool,
    /// The number and the text of the pattern that is being lowered.
    rule: (usize, String),
    is_extended: bool,
    /// Whether groups record their offsets, as they do not inside a look-around.
    captures: bool,
    /// What the graphs and guards of this pattern have added to its size.
    added: u64,
    /// The same for all rules together.
    all_added: u64,
}

impl Lowering {
    pub(crate) fn new(reader: Reader) -> Self {
        Self {
            reader,
            unions: Vec::new(),
            arounds: Vec::new(),
            work: Ledger::default(),
            branches: Interner::new(),
            bodies: Interner::new(),
            has_void: false,
            rule: (0, String::new()),
            is_extended: false,
            captures: true,
            added: 0,
            all_added: 0,
        }
    }

    /// The result is sound even if the reader's work passes its limit on the way.
    pub(crate) fn pattern(&mut self, rule: usize, text: &str, written: &Written) -> Result<Expr, Error> {
        (self.rule, self.is_extended, self.added) = ((rule, text.into()), written.is_extended, 0);
        self.lower(&written.root)
    }

    fn lower(&mut self, part: &Part) -> Result<Expr, Error> {
        Ok(match &part.shape {
            Shape::Empty | Shape::Repeat(_, Count { max: Some(0), .. }) => Expr::EMPTY,
            &Shape::Symbol(class) => {
                self.has_void |= self.class(class).is_empty();
                Expr::Symbol(class)
            }
            &Shape::Look(look) => Expr::Look(look),
            Shape::Group(Some((index, _)), body) if self.captures => Expr::Group(*index, Box::new(self.lower(body)?)),
            Shape::Group(_, body) | Shape::Repeat(body, Count { min: 1, max: Some(1), .. }) => self.lower(body)?,
            Shape::Concat(parts) => Self::concat(self.each(parts)?),
            Shape::Choice(branches) => {
                let branches = self.each(branches)?;
                self.choice(branches)
            }
            Shape::Repeat(body, count) => {
                let body = self.lower(body)?;
                self.repeat(body, *count)
            }
            Shape::Around { behind, negative, body } => {
                let captures = core::mem::replace(&mut self.captures, false);
                let body = self.lower(body)?;
                self.captures = captures;
                self.gate(*behind, *negative, body, &part.span)
            }
            Shape::Atomic(body) => {
                let body = self.lower(body)?;
                self.atomic(body, &part.span)?
            }
            Shape::Intersection(_) | Shape::Complement(_) => {
                let operands = self.each(part.parts())?;
                let is_short = self.work.is_short();
                let graph = self.graph(operands, matches!(part.shape, Shape::Complement(_)));
                let graph = graph.filter(|graph| self.grow(graph.size()));
                let error = if is_short { advice::shared_budget } else { advice::too_large_boolean };
                graph.ok_or_else(|| error(&self.rule.1, part.span.clone()))?
            }
        })
    }

    fn each(&mut self, parts: &[Part]) -> Result<Vec<Expr>, Error> {
        let mut lowered = Vec::with_capacity(parts.len());
        for part in parts {
            lowered.push(self.lower(part)?);
        }
        Ok(lowered)
    }

    fn repeat(&self, body: Expr, count: Count) -> Expr {
        let body = Box::new(body);
        if self.is_extended {
            return Expr::Repeat(body, Count { stops_when_empty: count.max.is_none(), ..count });
        }
        // `regex` knows no least length for a body with an empty class, so it reads `x*` as `(x+)?`.
        if self.has_void && (count.min, count.max) == (0, None) && self.holds_void(&body) {
            let more = Expr::Repeat(body, Count { min: 1, ..count });
            return Expr::Repeat(Box::new(more), Count { max: Some(1), ..count });
        }
        Expr::Repeat(body, count)
    }

    fn atomic(&mut self, body: Expr, span: &Range<usize>) -> Result<Expr, Error> {
        let result = atomic::commit(body, &mut around::Guarding { lowering: self, span });
        result.map_err(|cause| advice::cannot_commit(&self.rule.1, span.clone(), cause))
    }

    /// Whether there is room for so many more symbols and operators.
    fn grow(&mut self, size: u64) -> bool {
        self.added = self.added.saturating_add(size);
        self.all_added = self.all_added.saturating_add(size);
        self.added <= limits::SIZE && self.all_added <= MAX_ADDED
    }

    fn class(&self, id: ClassId) -> &Class {
        self.reader.classes.get(id)
    }

    /// An expression that matches nothing.
    fn void(&mut self) -> Expr {
        Expr::Symbol(self.reader.classes.add_bytes(ByteSet::EMPTY))
    }

    fn holds_void(&self, expr: &Expr) -> bool {
        match *expr {
            Expr::Symbol(id) => self.class(id).is_empty(),
            _ => expr.parts().iter().any(|part| self.holds_void(part)),
        }
    }
}
