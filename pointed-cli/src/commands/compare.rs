//! `pointed compare`: moves the points of two patterns side by side, breadth first.

use std::collections::{HashSet, VecDeque};
use std::io::{self, Write};

use crate::arguments::Settings;
use crate::automaton::{Alphabet, LOOKUP_WORK};
use crate::budget::Budget;
use crate::escape;
use crate::failure::Failure;
use crate::points::{Mover, Unit};
use crate::terminal::{Colour, Terminal};
use crate::written::Written;

/// A shortest string of each sort that exists.
#[derive(Default)]
pub struct Comparison {
    only_a: Option<Vec<u8>>,
    only_b: Option<Vec<u8>>,
    both: Option<Vec<u8>>,
}

impl Comparison {
    pub fn new(patterns: &[String; 2], settings: &Settings) -> Result<Self, Failure> {
        let read = |pattern| Written::new(settings.source(pattern), settings.options);
        let written = [&read(&patterns[0])?, &read(&patterns[1])?];
        let budget = &mut Budget::new(settings.effort);
        let movers = written.map(|one| Mover::new(one, Unit::of(&written)));
        let alphabet = Alphabet::new(&written, &movers, budget)?;
        Self::search(movers, &alphabet, budget)
    }

    fn search([mut a, mut b]: [Mover; 2], alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Failure> {
        let mut found = Self::default();
        let start = (a.start(), b.start());
        let mut seen = HashSet::from([start.clone()]);
        let mut queue = VecDeque::from([(start, None)]);
        let mut trails: Vec<Trail<'_>> = Vec::new();
        while let Some(((in_a, in_b), trail)) = queue.pop_front() {
            let example = match (a.accepts(&in_a), b.accepts(&in_b)) {
                (true, false) => Some(&mut found.only_a),
                (false, true) => Some(&mut found.only_b),
                (true, true) => Some(&mut found.both),
                (false, false) => None,
            };
            if let Some(example) = example {
                example.get_or_insert_with(|| spell(&trails, trail));
            }
            if !found.could_learn(in_a.has_points(), in_b.has_points()) {
                continue;
            }
            for letter in &alphabet.letters {
                let next = (a.move_on(&in_a, letter.input), b.move_on(&in_b, letter.input));
                budget.spend(LOOKUP_WORK + a.take_work() + b.take_work())?;
                if seen.insert(next.clone()) {
                    queue.push_back((next, Some(trails.len())));
                    trails.push(Trail { before: trail, last: &letter.example });
                }
            }
        }
        Ok(found)
    }

    /// Whether a missing example can still follow, given which patterns have points left.
    fn could_learn(&self, a: bool, b: bool) -> bool {
        (a && self.only_a.is_none()) || (b && self.only_b.is_none()) || (a && b && self.both.is_none())
    }

    pub fn is_equal(&self) -> bool {
        self.only_a.is_none() && self.only_b.is_none()
    }

    pub fn write(&self, out: &mut Terminal) -> io::Result<()> {
        let (verdict, meaning) = match (&self.only_a, &self.only_b, &self.both) {
            (None, None, None) => ("equal", "neither A nor B matches anything"),
            (None, None, _) => ("equal", "A and B match the same strings"),
            (Some(_), None, _) => ("A includes B", "A matches every string that B does, and more"),
            (None, Some(_), _) => ("B includes A", "B matches every string that A does, and more"),
            (.., Some(_)) => ("overlap", "A and B share some strings, and each has its own"),
            (.., None) => ("disjoint", "no string matches both A and B"),
        };
        let verdict = out.paint(verdict, if self.is_equal() { Colour::Green } else { Colour::Red });
        writeln!(out, "{verdict}: {meaning}")?;
        for (sort, example) in [("only A", &self.only_a), ("only B", &self.only_b), ("both", &self.both)] {
            if let Some(example) = example.as_ref().filter(|_| !self.is_equal()) {
                let quoted = escape::quoted(example, '"');
                // The Kelvin sign looks like a `K`, and such a character is often the whole difference.
                let note = if quoted.is_ascii() { String::new() } else { format!(", or {}", escape::ascii(&quoted)) };
                writeln!(out, "{sort:6}  {quoted}{note}")?;
            }
        }
        Ok(())
    }
}

/// A string, as the trail of all but its last letter.
struct Trail<'a> {
    before: Option<usize>,
    last: &'a [u8],
}

fn spell(trails: &[Trail<'_>], trail: Option<usize>) -> Vec<u8> {
    let way = std::iter::successors(trail, |&trail| trails[trail].before);
    let mut letters: Vec<&[u8]> = way.map(|trail| trails[trail].last).collect();
    letters.reverse();
    letters.concat()
}
