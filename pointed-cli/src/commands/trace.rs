//! `pointed trace`: the points after each character. No DFA is built, so its size is no matter.

use std::io::Write;

use anstyle::AnsiColor;
use pointed_automata::inspect::{Effort, Mover, Pre, Refusal};

use crate::arguments::Settings;
use crate::escape::{self, POINT};
use crate::failure::Failure;
use crate::notation;
use crate::terminal::paint;

/// Added to the budget with each move, so that the length of an input alone does not spend it.
const STEPS_FOR_A_MOVE: usize = 200;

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
    let mut line = |mut heading: &str, mover: &Mover<'_>, pre: &Pre| -> Result<(), Failure> {
        let shown = mover.show(pre, &mut Effort::new(settings.effort)).map_err(too_much)?;
        for line in notation::lines(&verbatim.patterns[0], &shown) {
            writeln!(out, "{:width$}  {}", std::mem::take(&mut heading), line.replace(POINT, &point))?;
        }
        Ok(())
    };

    // The mover of an extended pattern keeps all that it works out, so one budget bounds its memory too.
    let effort = &mut Effort::new(settings.effort);
    let mut mover = Mover::new(&verbatim, 0, effort).map_err(too_much)?;
    let mut pre = mover.start(effort).map_err(too_much)?;
    let mut loss = (!pre.has_points()).then(|| "no point gets past the start".to_owned());
    line("start", &mover, &pre)?;
    for (offset, input, shown) in moves {
        effort.grant(STEPS_FOR_A_MOVE);
        pre = mover.move_on(&pre, input, effort).map_err(too_much)?;
        line(&format!("{offset:digits$} {shown}"), &mover, &pre)?;
        if !pre.has_points() {
            loss.get_or_insert_with(|| format!("no point is left after {shown} at offset {offset}"));
        }
    }
    if let Some(last) = mover.finish(&pre) {
        line("end", &mover, &last)?;
        if !last.has_points() && verbatim.patterns[0].is_extended() {
            loss = Some("the point at the end of the pattern does not get what it waits for".into());
        }
    }

    let verdict = if mover.accepts(&pre) {
        paint("match", AnsiColor::Green)
    } else {
        let reason = loss.as_deref().unwrap_or("the input ends with no point at the end of the pattern");
        format!("{}: {reason}", paint("no match", AnsiColor::Red))
    };
    Ok(writeln!(out, "{verdict}")?)
}

fn too_much(refusal: Refusal) -> Failure {
    if let Refusal::PastBudget = refusal { Failure::TooManyToTrace } else { refusal.into() }
}
