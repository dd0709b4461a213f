//! `pointed trace`: the points after each character. No DFA is built, so its size is no matter.

use std::io::Write;

use anstyle::AnsiColor;
use pointed_automata::inspect::{Mover, Pre};

use crate::arguments::Settings;
use crate::escape::{self, POINT};
use crate::failure::Failure;
use crate::notation::with_points;
use crate::terminal::paint;

pub fn run(pattern: &str, haystack: &[u8], settings: &Settings, out: &mut impl Write) -> Result<(), Failure> {
    let verbatim = settings.read(&[pattern])?;
    if settings.options.text {
        str::from_utf8(haystack).map_err(|error| Failure::NotText(error.valid_up_to()))?;
    }
    let mut moves = Vec::new();
    let mut offset = 0;
    while offset < haystack.len() {
        let input = verbatim.read(haystack, offset);
        moves.push((offset, input, escape::quoted(&haystack[offset..offset + input.len], '\'')));
        offset += input.len;
    }

    let digits = haystack.len().saturating_sub(1).to_string().len();
    let width = moves.iter().map(|(.., shown)| digits + 1 + shown.chars().count()).fold("start".len(), usize::max);
    let point = paint(&POINT.to_string(), AnsiColor::Magenta);
    let mut line = |heading: &str, pre: &Pre| {
        writeln!(out, "{heading:width$}  {}", with_points(&verbatim.patterns[0], pre).replace(POINT, &point))
    };

    let mut mover = Mover::new(&verbatim, 0);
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
        paint("match", AnsiColor::Green)
    } else {
        let reason = loss.as_deref().unwrap_or("the input ends with no point at the end of the pattern");
        format!("{}: {reason}", paint("no match", AnsiColor::Red))
    };
    Ok(writeln!(out, "{verdict}")?)
}
