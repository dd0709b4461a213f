//! Read back: the plain expression that a point at each place has yet to match.
//!
//! Only equality is ever asked of these expressions, so each is kept as a number.

use std::collections::HashMap;

use super::{Effort, Refusal};
use crate::symbol::Look;
use crate::syntax::{Count, Part, Shape};

/// The steps that numbering one part stands for.
const PART_WORK: usize = 100;

#[derive(Eq, Hash, PartialEq)]
enum Term {
    Empty,
    Symbol(u32),
    Look(Look),
    Choice(u32, u32),
    Concat(u32, u32),
    /// An expression, the fewest and the most rounds, and whether it is lazy where that can matter.
    Repeat(u32, u32, Option<u32>, bool),
    /// Whether it looks behind, whether it is negative, and the body.
    Around(bool, bool, u32),
    Atomic(u32),
    Intersection(u32, u32),
    Complement(u32),
    /// An expression, and the list of those that follow it.
    Before(u32, u32),
}

/// The number of the expression at each place of a plain pattern.
pub(super) fn read_back(root: &Part, effort: &mut Effort) -> Result<Vec<u32>, Refusal> {
    effort.spend(PART_WORK * root.total(&|_| 1) as usize)?;
    let mut terms = Terms::default();
    let empty = terms.number(Term::Empty);
    terms.of_place = vec![empty; root.places as usize + 1];
    terms.visit(root, root.places, empty);
    Ok(terms.of_place)
}

#[derive(Default)]
pub(super) struct Terms {
    /// Whether lazy and greedy repeats differ, as they do in an atomic group.
    has_preference: bool,
    numbers: HashMap<Term, u32>,
    /// By address, since each copy of a repeat asks again.
    of_part: HashMap<*const Part, u32>,
    of_place: Vec<u32>,
}

impl Terms {
    pub(super) fn with_preference() -> Self {
        Self { has_preference: true, ..Self::default() }
    }

    fn number(&mut self, term: Term) -> u32 {
        let fresh = self.numbers.len() as u32;
        *self.numbers.entry(term).or_insert(fresh)
    }

    /// Reads back the places of a part, which stop before `end` and lead on to `follow`.
    fn visit(&mut self, part: &Part, mut end: u32, mut follow: u32) {
        match &part.shape {
            Shape::Around { .. } | Shape::Atomic(_) | Shape::Intersection(_) | Shape::Complement(_) => {
                unreachable!("an extended pattern is read back as it is threaded")
            }
            Shape::Empty => {}
            Shape::Symbol(_) | Shape::Look(_) => self.of_place[end as usize - 1] = self.before(part, follow),
            Shape::Group(_, body) => self.visit(body, end, follow),
            Shape::Concat(parts) | Shape::Choice(parts) => {
                for inner in parts.iter().rev() {
                    self.visit(inner, end, follow);
                    if matches!(part.shape, Shape::Concat(_)) {
                        follow = self.before(inner, follow);
                    }
                    end -= inner.places;
                }
            }
            Shape::Repeat(body, count) => {
                let (term, exit) = (self.term(body), follow);
                for copy in (0..count.copies()).rev() {
                    follow = match count.after(copy + 1) {
                        Count { max: Some(0), .. } => exit,
                        Count { min: 0, max, .. } => {
                            let more = self.number(Term::Repeat(term, 0, max, false));
                            self.number(Term::Before(more, exit))
                        }
                        _ => self.before(body, follow),
                    };
                    self.visit(body, end, follow);
                    end -= body.places;
                }
            }
        }
    }

    fn before(&mut self, part: &Part, follow: u32) -> u32 {
        let term = self.term(part);
        self.number(Term::Before(term, follow))
    }

    /// The number of a part. Choices and concatenations nest to the left.
    pub(super) fn term(&mut self, part: &Part) -> u32 {
        if let Some(&term) = self.of_part.get(&core::ptr::from_ref(part)) {
            return term;
        }
        let term = match &part.shape {
            Shape::Empty => self.number(Term::Empty),
            Shape::Symbol(class) => self.number(Term::Symbol(class.0)),
            &Shape::Look(look) => self.number(Term::Look(look)),
            Shape::Group(_, body) => self.term(body),
            Shape::Concat(parts) => self.nest(parts, Term::Concat),
            Shape::Choice(branches) => self.nest(branches, Term::Choice),
            Shape::Repeat(body, count) => {
                let body = self.term(body);
                self.number(Term::Repeat(body, count.min, count.max, self.has_preference && !count.greedy))
            }
            Shape::Around { behind, negative, body } => self.wrap(body, |body| Term::Around(*behind, *negative, body)),
            Shape::Atomic(body) => self.wrap(body, Term::Atomic),
            Shape::Intersection(operands) => self.nest(operands, Term::Intersection),
            Shape::Complement(body) => self.wrap(body, Term::Complement),
        };
        self.of_part.insert(part, term);
        term
    }

    fn wrap(&mut self, body: &Part, wrap: impl Fn(u32) -> Term) -> u32 {
        let body = self.term(body);
        self.number(wrap(body))
    }

    fn nest(&mut self, parts: &[Part], join: fn(u32, u32) -> Term) -> u32 {
        parts[1..].iter().fold(self.term(&parts[0]), |left, part| {
            let right = self.term(part);
            self.number(join(left, right))
        })
    }
}
