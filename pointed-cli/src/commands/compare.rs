//! `pointed compare`: the verdict on two patterns, and its examples.

use std::io::{self, Write};

use anstyle::AnsiColor;
use pointed_automata::inspect::{Comparison, Effort};

use crate::arguments::Settings;
use crate::escape;
use crate::failure::Failure;
use crate::terminal::paint;

pub fn run([a, b]: &[String; 2], settings: &Settings) -> Result<Comparison, Failure> {
    Ok(Comparison::new(&settings.read(&[a, b])?, &mut Effort::new(settings.effort))?)
}

pub fn write(found: &Comparison, out: &mut impl Write) -> io::Result<()> {
    let (verdict, meaning) = match (&found.only_a, &found.only_b, &found.both) {
        (None, None, None) => ("equal", "neither A nor B matches anything"),
        (None, None, _) => ("equal", "A and B match the same strings"),
        (Some(_), None, _) => ("A includes B", "A matches every string that B does, and more"),
        (None, Some(_), _) => ("B includes A", "B matches every string that A does, and more"),
        (.., Some(_)) => ("overlap", "A and B share some strings, and each has its own"),
        (.., None) => ("disjoint", "no string matches both A and B"),
    };
    let verdict = paint(verdict, if found.is_equal() { AnsiColor::Green } else { AnsiColor::Red });
    writeln!(out, "{verdict}: {meaning}")?;
    for (sort, example) in [("only A", &found.only_a), ("only B", &found.only_b), ("both", &found.both)] {
        if let Some(example) = example.as_ref().filter(|_| !found.is_equal()) {
            let quoted = escape::quoted(example, '"');
            // The Kelvin sign looks like a `K`, and such a character is often the whole difference.
            let note = if quoted.is_ascii() { String::new() } else { format!(", or {}", escape::ascii(&quoted)) };
            writeln!(out, "{sort:6}  {quoted}{note}")?;
        }
    }
    Ok(())
}
