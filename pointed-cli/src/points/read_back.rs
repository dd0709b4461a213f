//! Read back: the plain expression that each point has yet to match.
//!
//! Only equality is ever asked of these expressions, so each is kept as a number.

use std::collections::HashMap;
use std::ptr;

use pointed_automata::Look;

use super::{Point, Pre};
use crate::budget::Budget;
use crate::failure::Failure;
use crate::numbering::Numbering;
use crate::written::{Count, Part, Shape, Written};

/// The steps that numbering one part stands for.
const PART_WORK: usize = 100;

#[derive(Eq, Hash, PartialEq)]
enum Term {
    Epsilon,
    Symbol(usize),
    Assertion(Look),
    Sum(usize, usize),
    Concat(usize, usize),
    Repeat(usize, Count),
    /// An expression, and the list of those that follow it.
    Before(usize, usize),
}

pub struct ReadBack {
    terms: Numbering<Term>,
    /// By address, since each copy of a repeat asks again.
    of_part: HashMap<*const Part, usize>,
    of_place: Vec<usize>,
}

impl ReadBack {
    pub fn new(written: &Written, budget: &mut Budget) -> Result<Self, Failure> {
        let root = &written.root;
        budget.spend(PART_WORK * root.size)?;
        let mut terms = Numbering::new();
        let epsilon = terms.number(Term::Epsilon);
        let mut read_back = Self { terms, of_part: HashMap::new(), of_place: vec![epsilon; root.places + 1] };
        read_back.visit(root, root.places, epsilon);
        Ok(read_back)
    }

    /// A key that two states share if they have the same read back.
    pub fn key(&self, pre: &Pre) -> Pre {
        let read = |point: &Point| Point { place: self.of_place[point.place], ..*point };
        let mut points: Vec<Point> = pre.points.iter().map(read).collect();
        points.sort_unstable();
        points.dedup();
        Pre { points, behind: pre.behind }
    }

    /// Reads back the places of a part, which stop before `end` and lead on to `follow`.
    fn visit(&mut self, part: &Part, mut end: usize, mut follow: usize) {
        match &part.shape {
            Shape::Epsilon(_) => {}
            Shape::Symbol(..) | Shape::Assertion(..) => self.of_place[end - 1] = self.before(part, follow),
            Shape::Group(_, body) => self.visit(body, end, follow),
            Shape::Concat(parts) | Shape::Sum(parts) => {
                for inner in parts.iter().rev() {
                    self.visit(inner, end, follow);
                    if matches!(part.shape, Shape::Concat(_)) {
                        follow = self.before(inner, follow);
                    }
                    end -= inner.places;
                }
            }
            Shape::Repeat(_, body, count) => {
                let (term, exit) = (self.term(body), follow);
                for copy in (0..count.copies()).rev() {
                    follow = match count.after(copy + 1) {
                        Count { max: Some(0), .. } => exit,
                        rest @ Count { min: 0, .. } => {
                            let more = self.terms.number(Term::Repeat(term, rest));
                            self.terms.number(Term::Before(more, exit))
                        }
                        _ => self.before(body, follow),
                    };
                    self.visit(body, end, follow);
                    end -= body.places;
                }
            }
        }
    }

    fn before(&mut self, part: &Part, follow: usize) -> usize {
        let term = self.term(part);
        self.terms.number(Term::Before(term, follow))
    }

    /// The number of a part. Sums and concatenations nest to the left.
    fn term(&mut self, part: &Part) -> usize {
        if let Some(&term) = self.of_part.get(&ptr::from_ref(part)) {
            return term;
        }
        let term = match &part.shape {
            Shape::Epsilon(_) => self.terms.number(Term::Epsilon),
            &Shape::Symbol(_, class) => self.terms.number(Term::Symbol(class)),
            &Shape::Assertion(_, look) => self.terms.number(Term::Assertion(look)),
            Shape::Group(_, body) => self.term(body),
            Shape::Concat(parts) => self.nest(parts, Term::Concat),
            Shape::Sum(branches) => self.nest(branches, Term::Sum),
            Shape::Repeat(_, body, count) => {
                let body = self.term(body);
                self.terms.number(Term::Repeat(body, *count))
            }
        };
        self.of_part.insert(part, term);
        term
    }

    fn nest(&mut self, parts: &[Part], join: fn(usize, usize) -> Term) -> usize {
        parts[1..].iter().fold(self.term(&parts[0]), |left, part| {
            let right = self.term(part);
            self.terms.number(join(left, right))
        })
    }
}
