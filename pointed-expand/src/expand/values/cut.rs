//! Finds the groups of a span that is known to match, with no machine.
//!
//! Nothing needs checking, so a part of fixed width is skipped, and a part before a tail of fixed
//! width ends where that starts. Elsewhere the next byte must leave one way open: then the way that
//! the pattern prefers is that one. It reads each byte of the span at most once.

use pointed_automata::{Alphabet, ByteSet, Expr, Unit};

#[derive(Debug, PartialEq)]
pub(crate) enum Step {
    /// Records the offset in a slot.
    Tag(usize),
    /// Over so many bytes.
    Skip(usize),
    /// Over one character.
    Character,
    /// Over all but the last so many bytes.
    Leave(usize),
    /// The first branch whose set holds the next byte, or else the last steps.
    Choice(Vec<(ByteSet, Vec<Step>)>, Vec<Step>),
    /// For as long as the set holds the next byte.
    While(ByteSet, Vec<Step>),
}

/// The steps for the groups up to `last`, if one byte decides each choice that matters to them.
pub(super) fn steps(expr: &Expr, alphabet: &Alphabet, last: usize) -> Option<Vec<Step>> {
    if last == 0 {
        return Some(Vec::new());
    }
    let whole = Part::new(expr, alphabet)?;
    whole.steps(After { first: ByteSet::EMPTY, width: Some(0), matters: false })
}

/// What is known of an expression, as if every assertion held.
struct Part {
    kind: Kind,
    parts: Vec<Part>,
    /// The bytes that a match can start with, and all that it can hold.
    first: ByteSet,
    bytes: ByteSet,
    may_be_empty: bool,
    width: Option<usize>,
    has_group: bool,
}

#[derive(Clone, Copy)]
enum Kind {
    Symbol,
    Group(usize),
    Concat,
    Choice,
    Repeat { at_most_once: bool },
}

/// What is known of the rest of the span.
#[derive(Clone, Copy)]
struct After {
    first: ByteSet,
    width: Option<usize>,
    /// Whether some step there needs the offset.
    matters: bool,
}

impl Part {
    const EMPTY: Self = Self {
        kind: Kind::Concat,
        parts: Vec::new(),
        first: ByteSet::EMPTY,
        bytes: ByteSet::EMPTY,
        may_be_empty: true,
        width: Some(0),
        has_group: false,
    };

    fn new(expr: &Expr, alphabet: &Alphabet) -> Option<Self> {
        let all = |exprs: &[Expr]| exprs.iter().map(|expr| Self::new(expr, alphabet)).collect::<Option<Vec<_>>>();
        Some(match expr {
            Expr::Symbol(class) => {
                let symbols = alphabet.symbols[class.0 as usize];
                let (bytes, width) = match alphabet.unit {
                    Unit::Chars(_) if symbols.meets(ByteSet::HIGH) => (symbols | ByteSet::HIGH, None),
                    Unit::Chars(_) | Unit::Bytes => (symbols, Some(1)),
                    Unit::BytesInContext(_) => return None,
                };
                Self { kind: Kind::Symbol, first: bytes, bytes, may_be_empty: false, width, ..Self::EMPTY }
            }
            Expr::Look(_) | Expr::Gate(_) => Self::EMPTY,
            Expr::Graph(..) => return None,
            Expr::Group(index, body) => Self {
                kind: Kind::Group(*index as usize),
                has_group: true,
                ..Self::sequence(vec![Self::new(body, alphabet)?])
            },
            Expr::Concat(parts) => Self::sequence(all(parts)?),
            Expr::Choice(branches) => {
                let branches = all(branches)?;
                let width =
                    branches.first()?.width.filter(|&width| branches.iter().all(|branch| branch.width == Some(width)));
                let first = branches.iter().fold(ByteSet::EMPTY, |first, branch| first | branch.first);
                let may_be_empty = branches.iter().any(|branch| branch.may_be_empty);
                Self { kind: Kind::Choice, first, may_be_empty, width, ..Self::sequence(branches) }
            }
            Expr::Repeat(body, count) => {
                let once = Self::sequence(vec![Self::new(body, alphabet)?]);
                let width = once.width.filter(|_| count.max == Some(count.min));
                Self {
                    kind: Kind::Repeat { at_most_once: count.max == Some(1) },
                    may_be_empty: once.may_be_empty || count.min == 0,
                    width: width.and_then(|width| width.checked_mul(count.min as usize)),
                    ..once
                }
            }
        })
    }

    fn sequence(parts: Vec<Self>) -> Self {
        let mut all = Self::EMPTY;
        for part in &parts {
            if all.may_be_empty {
                all.first |= part.first;
            }
            all.bytes |= part.bytes;
            all.may_be_empty &= part.may_be_empty;
            all.width = all.width.zip(part.width).and_then(|(before, own)| before.checked_add(own));
            all.has_group |= part.has_group;
        }
        Self { parts, ..all }
    }

    /// The bytes that can come next where this part starts.
    fn ahead(&self, after: After) -> ByteSet {
        if self.may_be_empty { self.first | after.first } else { self.first }
    }

    fn steps(&self, after: After) -> Option<Vec<Step>> {
        match (self.width, after.width) {
            _ if self.has_group => {}
            (Some(0), _) => return Some(Vec::new()),
            _ if !after.matters => return Some(Vec::new()),
            (Some(width), _) => return Some(vec![Step::Skip(width)]),
            (_, Some(rest)) => return Some(vec![Step::Leave(rest)]),
            _ if !self.bytes.meets(after.first) => {
                let set = [self.bytes, !after.first].into_iter().min_by_key(|set| set.wrapping_ranges().len())?;
                return Some(vec![Step::While(set, vec![Step::Skip(1)])]);
            }
            _ => {}
        }
        match self.kind {
            Kind::Symbol => Some(vec![Step::Character]),
            Kind::Group(index) => {
                let body = self.sequence_steps(After { matters: true, ..after })?;
                Some([Step::Tag(2 * index)].into_iter().chain(body).chain([Step::Tag(2 * index + 1)]).collect())
            }
            Kind::Concat => self.sequence_steps(after),
            Kind::Choice => self.choice_steps(after),
            Kind::Repeat { .. } if self.parts[0].may_be_empty || self.first.meets(after.first) => None,
            Kind::Repeat { at_most_once: true } => {
                Some(vec![Step::Choice(vec![(self.first, self.sequence_steps(after)?)], Vec::new())])
            }
            Kind::Repeat { at_most_once: false } => {
                let again = After { first: self.first | after.first, width: None, matters: true };
                Some(vec![Step::While(self.first, self.sequence_steps(again)?)])
            }
        }
    }

    fn sequence_steps(&self, mut after: After) -> Option<Vec<Step>> {
        let mut backwards = Vec::new();
        for part in self.parts.iter().rev() {
            for step in part.steps(after)?.into_iter().rev() {
                match (backwards.last_mut(), step) {
                    (Some(Step::Skip(later)), Step::Skip(len)) => *later += len,
                    (_, step) => backwards.push(step),
                }
            }
            let width = after.width.zip(part.width).and_then(|(rest, own)| rest.checked_add(own));
            after = After { first: part.ahead(after), width, matters: after.matters || part.has_group };
        }
        backwards.reverse();
        Some(backwards)
    }

    fn choice_steps(&self, after: After) -> Option<Vec<Step>> {
        // A branch that may be empty goes last, since at the end of the span no byte chooses it.
        let mut branches: Vec<&Self> = self.parts.iter().collect();
        branches.sort_by_key(|branch| branch.may_be_empty);
        let (mut taken, mut arms) = (ByteSet::EMPTY, Vec::new());
        for (index, branch) in branches.iter().enumerate() {
            if branch.ahead(after).meets(taken) || branch.may_be_empty && index + 1 < branches.len() {
                return None;
            }
            taken |= branch.ahead(after);
            arms.push((branch.first, branch.steps(after)?));
        }
        let (_, otherwise) = arms.pop()?;
        Some(vec![Step::Choice(arms, otherwise)])
    }
}
