//! The pattern with points in it.

use pointed_automata::inspect::{Pre, Threaded};
use pointed_automata::{Count, Part, Shape};

use crate::escape::{self, POINT};

pub fn with_points(pattern: &Threaded<'_>, pre: &Pre) -> String {
    let (root, places) = (&pattern.root, pattern.places(pre));
    let mut writer = Writer { text: pattern.source.text, out: String::new(), places: &places };
    let trailing = places.last() == Some(&root.places);
    // In `a|b•` the point would seem to belong to the last branch.
    writer.enclosed(root, 0, trailing && matches!(root.shape, Shape::Choice(_)));
    writer.out.extend(trailing.then_some(POINT));
    writer.out
}

struct Writer<'a> {
    text: &'a str,
    out: String,
    /// The points that are yet to be written, in order.
    places: &'a [u32],
}

impl Writer<'_> {
    fn has_point_before(&self, end: u32) -> bool {
        self.places.first().is_some_and(|&place| place < end)
    }

    /// Writes a part whose places start at `first`.
    fn part(&mut self, part: &Part, mut first: u32) {
        let (text, span) = (self.text, part.span.clone());
        match &part.shape {
            Shape::Empty | Shape::Around { .. } | Shape::Atomic(_) | Shape::Intersection(_) | Shape::Complement(_) => {
                self.out += &escape::syntax(&text[span])
            }
            Shape::Symbol(_) | Shape::Look(_) => {
                if self.has_point_before(first + 1) {
                    self.places = &self.places[1..];
                    self.out.push(POINT);
                }
                self.out += &escape::leaf(&text[span]);
            }
            Shape::Group(_, body) => {
                self.out += &escape::syntax(&text[span.start..body.span.start]);
                self.part(body, first);
                self.out.push(')');
            }
            Shape::Concat(parts) | Shape::Choice(parts) => {
                for (index, inner) in parts.iter().enumerate() {
                    self.out.extend((index > 0 && matches!(part.shape, Shape::Choice(_))).then_some('|'));
                    self.part(inner, first);
                    first += inner.places;
                }
            }
            Shape::Repeat(body, count) => {
                let operator = escape::syntax(&text[body.span.end..span.end]);
                if self.has_point_before(first + part.places) {
                    return self.repeat(&operator, body, *count, first);
                }
                let later = std::mem::take(&mut self.places);
                self.part(body, first);
                self.out += &operator;
                self.places = later;
            }
        }
    }

    /// Cuts a repeat only where a point must stand: `x{5}` becomes `x{2}•x{3}`.
    fn repeat(&mut self, written: &str, body: &Part, count: Count, first: u32) {
        let is_leaf = matches!(body.shape, Shape::Symbol(_) | Shape::Look(_));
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
            let run = if copy == copies { rest } else { Count { min: rest.min.min(len), max: Some(len), ..rest } };
            let operator = if len == copies { written.into() } else { operator(run) };
            // `•x*` would put the point outside the star, and `x+?` is no optional `x+`.
            let misleads = (is_leaf && has_point && run.min == 0) || matches!(body.shape, Shape::Repeat(..));
            self.enclosed(body, start, misleads && !operator.is_empty());
            self.out += &operator;
        }
    }

    fn enclosed(&mut self, part: &Part, first: u32, parentheses: bool) {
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
