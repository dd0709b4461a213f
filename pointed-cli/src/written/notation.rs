//! The pattern with points in it.

use super::{Count, Part, Shape, Written};
use crate::escape::POINT;

impl Written {
    /// Writes a point at each of `places`, which are in order.
    pub fn with_points(&self, places: &[usize]) -> String {
        let mut writer = Writer { out: String::new(), places };
        let trailing = places.last() == Some(&self.root.places);
        // In `a|b•` the point would seem to belong to the last branch.
        writer.enclosed(&self.root, 0, trailing && matches!(self.root.shape, Shape::Sum(_)));
        writer.out.extend(trailing.then_some(POINT));
        writer.out
    }
}

struct Writer<'a> {
    out: String,
    /// The points that are yet to be written.
    places: &'a [usize],
}

impl Writer<'_> {
    fn next_before(&self, end: usize) -> Option<usize> {
        self.places.first().copied().filter(|&place| place < end)
    }

    /// Writes a part whose places start at `first`.
    fn part(&mut self, part: &Part, mut first: usize) {
        match &part.shape {
            Shape::Epsilon(text) => self.out += text,
            Shape::Symbol(text, _) | Shape::Assertion(text, _) => {
                if self.next_before(first + 1).is_some() {
                    self.places = &self.places[1..];
                    self.out.push(POINT);
                }
                self.out += text;
            }
            Shape::Group(opening, body) => {
                self.out += opening;
                self.part(body, first);
                self.out.push(')');
            }
            Shape::Concat(parts) | Shape::Sum(parts) => {
                for (index, inner) in parts.iter().enumerate() {
                    self.out.extend((index > 0 && matches!(part.shape, Shape::Sum(_))).then_some('|'));
                    self.part(inner, first);
                    first += inner.places;
                }
            }
            Shape::Repeat(operator, body, _) if self.next_before(first + part.places).is_none() => {
                let later = std::mem::take(&mut self.places);
                self.part(body, first);
                self.out += operator;
                self.places = later;
            }
            Shape::Repeat(operator, body, count) => self.repeat(operator, body, *count, first),
        }
    }

    /// Cuts a repeat only where a point must stand: `x{5}` becomes `x{2}•x{3}`.
    fn repeat(&mut self, written: &str, body: &Part, count: Count, first: usize) {
        let is_leaf = matches!(body.shape, Shape::Symbol(..) | Shape::Assertion(..));
        let copies = count.copies();
        let mut copy = 0;
        while copy < copies {
            let (start, rest) = (first + copy * body.places, count.after(copy));
            let mut pointed = (self.places.iter())
                .map(|place| (place - start) / body.places)
                .take_while(|&offset| offset < copies - copy);
            let (has_point, len) = match pointed.next() {
                // `•x{3}` can only mean a point before the first copy.
                Some(0) if is_leaf && rest.min > 0 => (true, pointed.next().unwrap_or(copies - copy)),
                Some(0) => (true, 1),
                next => (false, next.unwrap_or(copies - copy)),
            };
            copy += len;
            let run = if copy == copies { rest } else { Count { min: rest.min.min(len), max: Some(len) } };
            let operator = if len == copies { written.into() } else { operator(run) };
            // `•x*` would put the point outside the star, and `x+?` is no optional `x+`.
            let misleads = (is_leaf && has_point && run.min == 0) || matches!(body.shape, Shape::Repeat(..));
            self.enclosed(body, start, misleads && !operator.is_empty());
            self.out += &operator;
        }
    }

    fn enclosed(&mut self, part: &Part, first: usize, parentheses: bool) {
        self.out.extend(parentheses.then_some('('));
        self.part(part, first);
        self.out.extend(parentheses.then_some(')'));
    }
}

fn operator(count: Count) -> String {
    match (count.min, count.max) {
        (1, Some(1)) => String::new(),
        (0, Some(1)) => "?".into(),
        (1, None) => "+".into(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    }
}
