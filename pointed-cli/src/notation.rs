//! The pattern with points in it.

use pointed_automata::inspect::{Mark, Pointed, Shown, Tree, Wait};
use pointed_automata::{Count, Part, Shape};

use crate::escape::{self, POINT};

/// The digits of a note's number.
const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The pattern with its points, then a line for each look-behind, and one for each note on what points wait for.
pub fn lines(tree: &Tree<'_>, shown: &Shown<'_>) -> Vec<String> {
    let wait = |wait: &Wait<'_>| match wait {
        Wait::For(pointed) => with_points(tree, pointed, true),
        Wait::Against(pointed) => format!("not {}", with_points(tree, pointed, false)),
    };
    let mut lines = vec![with_points(tree, &shown.pattern, false)];
    lines.extend(shown.pasts.iter().map(|past| format!("behind {}", with_points(tree, past, true))));
    for (index, ways) in shown.notes.iter().enumerate() {
        let ways = ways.iter().map(|waits| waits.iter().map(wait).collect::<Vec<_>>().join(" and "));
        lines.push(format!("{} if {}", raised(index), ways.collect::<Vec<_>>().join(", or ")));
    }
    lines
}

fn raised(note: usize) -> String {
    (note + 1).to_string().bytes().map(|digit| RAISED[usize::from(digit - b'0')]).collect()
}

/// With `in_body`, the points of a look-around are those of its body, so a trailing one stands inside it.
fn with_points(tree: &Tree<'_>, Pointed { part, marks }: &Pointed<'_>, in_body: bool) -> String {
    let mut writer = Writer { text: tree.source.text, is_extended: tree.is_extended(), out: String::new(), marks };
    match &part.shape {
        Shape::Around { body, .. } if in_body => {
            writer.open(part, body);
            writer.whole(body);
            writer.out.push(')');
        }
        _ => writer.whole(part),
    }
    writer.out
}

struct Writer<'a> {
    text: &'a str,
    is_extended: bool,
    out: String,
    /// The points that are yet to be written, in order.
    marks: &'a [Mark],
}

impl Writer<'_> {
    fn has_point_before(&self, end: u32) -> bool {
        self.marks.first().is_some_and(|mark| mark.place < end)
    }

    /// Writes the next point, if it stands at this place.
    fn point(&mut self, place: u32) {
        if let Some((mark, later)) = self.marks.split_first().filter(|(mark, _)| mark.place == place) {
            self.marks = later;
            self.out.push(POINT);
            self.out.extend(mark.note.map(raised));
        }
    }

    /// Writes a part and the point after it.
    fn whole(&mut self, part: &Part) {
        let trailing = self.marks.last().is_some_and(|mark| mark.place == part.places);
        // In `a|b•` the point would seem to belong to the last branch.
        self.enclosed(part, 0, trailing && matches!(part.shape, Shape::Choice(_) | Shape::Intersection(_)));
        self.point(part.places);
    }

    fn open(&mut self, group: &Part, body: &Part) {
        self.out += &escape::syntax(&self.text[group.span.start..body.span.start]);
    }

    /// Writes a part whose places start at `first`.
    fn part(&mut self, part: &Part, first: u32) {
        let (text, span) = (self.text, part.span.clone());
        match &part.shape {
            Shape::Empty => self.out += &escape::syntax(&text[span]),
            Shape::Symbol(_) | Shape::Look(_) => {
                self.point(first);
                let leaf = escape::leaf(&text[span]);
                // A raised digit of the pattern's own would be taken for the number of a note.
                self.out +=
                    &if self.is_extended && leaf.starts_with(RAISED) { escape::ascii(&leaf).into() } else { leaf };
            }
            Shape::Atomic(repeat) if is_possessive(part) => {
                // A `+` after a repeat that is cut would hold for the last piece alone.
                let is_cut = self.has_point_before(first + part.places)
                    && matches!(repeat.shape, Shape::Repeat(_, count) if count.copies() > 1);
                self.out += if is_cut { "(?>" } else { "" };
                self.part(repeat, first);
                self.out.push(if is_cut { ')' } else { '+' });
            }
            Shape::Group(_, body) | Shape::Around { body, .. } | Shape::Atomic(body) => {
                self.open(part, body);
                self.part(body, first);
                self.out.push(')');
            }
            Shape::Concat(parts) => self.joined(parts, first, ""),
            Shape::Choice(branches) => self.joined(branches, first, "|"),
            Shape::Intersection(_) | Shape::Complement(_) => self.colours(part, first),
            Shape::Repeat(body, count) => {
                let operator = escape::syntax(&text[body.span.end..span.end]);
                if self.has_point_before(first + part.places) {
                    return self.repeat(&operator, body, *count, first);
                }
                let later = std::mem::take(&mut self.marks);
                self.part(body, first);
                self.out += &operator;
                self.marks = later;
            }
        }
    }

    fn joined(&mut self, parts: &[Part], mut first: u32, separator: &str) {
        for (index, part) in parts.iter().enumerate() {
            self.out += if index > 0 { separator } else { "" };
            self.part(part, first);
            first += part.places;
        }
    }

    /// Writes an intersection or a complement once for each colour in it, as the branches of a choice.
    fn colours(&mut self, part: &Part, first: u32) {
        let (colours, later) = self.marks.split_at(self.marks.partition_point(|mark| mark.place < first + part.places));
        let is_complement = matches!(part.shape, Shape::Complement(_));
        // An intersection is a whole branch already.
        let parentheses = is_complement && colours.len() > 1;
        self.out.extend(parentheses.then_some('('));
        for index in 0..colours.len().max(1) {
            self.out.extend((index > 0).then_some('|'));
            if is_complement {
                self.marks = &colours[index..];
                self.point(first);
                self.out.push('~');
            }
            self.marks = colours.get(index).map_or(&[], |colour| &colour.inside);
            self.joined(part.parts(), first + u32::from(is_complement), "&");
        }
        self.out.extend(parentheses.then_some(')'));
        self.marks = later;
    }

    /// Cuts a repeat only where a point must stand: `x{5}` becomes `x{2}•x{3}`.
    fn repeat(&mut self, written: &str, body: &Part, count: Count, first: u32) {
        let is_leaf = matches!(body.shape, Shape::Symbol(_) | Shape::Look(_));
        let copies = count.copies();
        let mut copy = 0;
        while copy < copies {
            let (start, rest) = (first + copy * body.places, count.after(copy));
            let mut pointed = (self.marks.iter())
                .map(|mark| (mark.place - start) / body.places)
                .take_while(|&offset| offset < copies - copy);
            let (has_point, len) = match pointed.next() {
                // `•x{3}` can only mean a point before the first copy.
                Some(0) if is_leaf && rest.min > 0 => (true, pointed.next().unwrap_or(copies - copy)),
                Some(0) => (true, 1),
                next => (false, next.unwrap_or(copies - copy)),
            };
            copy += len;
            let run = if copy == copies { rest } else { Count { min: rest.min.min(len), max: Some(len), ..rest } };
            let mut operator = if len == copies { written.into() } else { operator(run) };
            // In an atomic group, laziness changes what matches.
            let is_lazy = self.is_extended && written.len() > 1 && written.ends_with('?');
            operator.extend((is_lazy && len < copies && run.max != Some(run.min)).then_some('?'));
            // `•x*` would put the point outside the star, and `x+?` is no optional `x+`.
            let leads = is_leaf || matches!(body.shape, Shape::Complement(_));
            let is_repeat = matches!(body.shape, Shape::Repeat(..)) || is_possessive(body);
            let misleads = (leads && has_point && run.min == 0) || is_repeat;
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

/// Whether a part is a repeat with a `+` after it, and so an atomic group with no opener.
fn is_possessive(part: &Part) -> bool {
    matches!(&part.shape, Shape::Atomic(body) if body.span.start == part.span.start)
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
