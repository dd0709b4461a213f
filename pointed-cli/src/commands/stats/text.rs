//! The figures for a person.

use std::io::{self, Write};

use super::Stats;
use crate::escape;

pub(super) fn write(stats: &Stats<'_>, out: &mut impl Write) -> io::Result<()> {
    let count = |count: Option<usize>| count.map_or("not counted".into(), |count| count.to_string());
    let paper = &stats.as_written;
    writeln!(out, "pattern  {}", escape::pattern(stats.pattern))?;
    writeln!(out, "\nas written")?;
    writeln!(out, "  points            {}", count(paper.points))?;
    writeln!(out, "  reachable states  {}", count(paper.reachable))?;
    writeln!(out, "  read-back states  {}", count(paper.read_back))?;
    writeln!(out, "  minimal states    {}", count(paper.minimal))?;
    writeln!(out, "\nas compiled")?;
    writeln!(out, "  points            {}", stats.points)?;
    writeln!(out, "  classes           {}", stats.classes)?;
    writeln!(out, "  engine            {}", stats.engine)?;

    writeln!(out, "\nmachines            explored  minimal  table bytes")?;
    for (name, machine) in &stats.machines {
        let Some(machine) = machine else {
            let other_cause = if stats.has_gates { ", or ruled out by a look-around" } else { "" };
            writeln!(out, "  {name:18}past the budget{other_cause}")?;
            continue;
        };
        let note = match (machine.complete, stats.has_gates) {
            (true, _) => "",
            (false, false) => "  (the nearest states only)",
            (false, true) => "  (some entries ask a look-around, or are left to the point set)",
        };
        writeln!(out, "  {name:18}{:8}{:9}{:13}{note}", machine.explored, machine.states, machine.table_bytes)?;
    }
    for (name, bytes) in stats.tables.iter().filter(|(_, bytes)| *bytes > 0) {
        writeln!(out, "  {name:18}{bytes:30}")?;
    }
    let note = if stats.for_size { "  (a `match` needs no table)" } else { "" };
    writeln!(out, "  {:18}{:30}{note}", "total", stats.table_bytes())?;

    writeln!(out, "\nplan")?;
    for (name, form) in &stats.plan {
        match form {
            Ok(effect) => writeln!(out, "  {name:18}yes: {effect}")?,
            Err(reason) => writeln!(out, "  {name:18}no: {reason}")?,
        }
    }

    writeln!(out, "\nstrategies")?;
    stats.strategies.iter().try_for_each(|(call, strategy)| writeln!(out, "  {call:18}{strategy}"))
}
