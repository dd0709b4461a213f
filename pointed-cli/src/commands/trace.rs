//! `pointed trace`: the points after each character. No DFA is built, so its size is no matter.

use std::io::Write;

use crate::arguments::Settings;
use crate::escape::{self, POINT};
use crate::failure::Failure;
use crate::points::{Mover, Pre, Unit};
use crate::terminal::{Colour, Terminal};
use crate::written::Written;

pub fn run(pattern: &str, haystack: &[u8], settings: &Settings, out: &mut Terminal) -> Result<(), Failure> {
    let written = Written::new(settings.source(pattern), settings.options)?;
    if settings.options.text {
        str::from_utf8(haystack).map_err(|error| Failure::NotText(error.valid_up_to()))?;
    }
    let unit = Unit::of(&[&written]);
    let mut moves = Vec::new();
    let mut offset = 0;
    while offset < haystack.len() {
        let (input, len) = unit.read(haystack, offset);
        moves.push((offset, input, escape::quoted(&haystack[offset..offset + len], '\'')));
        offset += len;
    }

    let digits = haystack.len().saturating_sub(1).to_string().len();
    let width = moves.iter().map(|(.., shown)| digits + 1 + shown.chars().count()).fold("start".len(), usize::max);
    let point = out.paint(&POINT.to_string(), Colour::Magenta);
    let mut line = |heading: &str, pre: &Pre| {
        writeln!(out, "{heading:width$}  {}", written.with_points(&pre.places()).replace(POINT, &point))
    };

    let mut mover = Mover::new(&written, unit);
    let mut pre = mover.start();
    let mut loss = (!pre.has_points()).then(|| "no point gets past the start".to_owned());
    line("start", &pre)?;
    for (offset, input, shown) in moves {
        pre = mover.move_on(&pre, input);
        line(&format!("{offset:digits$} {shown}"), &pre)?;
        if !pre.has_points() {
            loss.get_or_insert_with(|| format!("no point is left after {shown} at offset {offset}"));
        }
    }
    if pre.waits() {
        line("end", &mover.finish(&pre))?;
    }

    let verdict = if mover.accepts(&pre) {
        out.paint("match", Colour::Green)
    } else {
        let reason = loss.as_deref().unwrap_or("the input ends with no point at the end of the pattern");
        format!("{}: {reason}", out.paint("no match", Colour::Red))
    };
    Ok(writeln!(out, "{verdict}")?)
}
