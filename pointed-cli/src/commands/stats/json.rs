//! The figures for a program.

use std::io::{self, Write};

use super::{Machine, Stats};
use crate::escape::json as string;

pub(super) fn write(stats: &Stats<'_>, out: &mut impl Write) -> io::Result<()> {
    let paper = &stats.as_written;
    let states = [("reachable", paper.reachable), ("read_back", paper.read_back), ("minimal", paper.minimal)];
    let machines = stats.machines.iter().map(|(name, machine)| {
        let figure = |figure: fn(&Machine) -> usize| number(machine.as_ref().map(figure));
        object(&[
            ("name", string(name)),
            ("complete", machine.as_ref().is_some_and(|machine| machine.complete).to_string()),
            ("explored", figure(|machine| machine.explored)),
            ("minimal", figure(|machine| machine.states)),
            ("table_bytes", figure(|machine| machine.table_bytes)),
        ])
    });
    let plan = stats.plan.iter().map(|(name, form)| {
        let reason = form.as_deref().unwrap_or_else(|reason| reason);
        object(&[("form", string(name)), ("used", form.is_ok().to_string()), ("reason", string(reason))])
    });
    let (alphabet, point_set) = (stats.tables[0].1, stats.tables[1].1);
    let tables =
        stats.tables.iter().map(|(name, bytes)| object(&[("name", string(name)), ("bytes", bytes.to_string())]));
    let strategies = stats
        .strategies
        .iter()
        .map(|(call, strategy)| object(&[("call", string(call)), ("strategy", string(strategy))]));
    let fields = [
        ("pattern", string(stats.pattern)),
        ("written_points", number(paper.points)),
        ("states", object(&states.map(|(stage, count)| (stage, number(count))))),
        ("points", stats.points.to_string()),
        ("classes", stats.classes.to_string()),
        ("engine", string(&stats.engine)),
        ("machines", array(machines)),
        ("alphabet_bytes", alphabet.to_string()),
        ("point_set_bytes", point_set.to_string()),
        ("table_bytes", stats.table_bytes().to_string()),
        ("plan", array(plan)),
        ("tables", array(tables)),
        ("strategies", array(strategies)),
    ];
    writeln!(out, "{{\n  {}\n}}", members(&fields, ",\n  "))
}

fn number(count: Option<usize>) -> String {
    count.map_or("null".into(), |count| count.to_string())
}

fn object(fields: &[(&str, String)]) -> String {
    format!("{{{}}}", members(fields, ", "))
}

fn members(fields: &[(&str, String)], separator: &str) -> String {
    fields.iter().map(|(key, value)| format!("\"{key}\": {value}")).collect::<Vec<_>>().join(separator)
}

fn array(items: impl Iterator<Item = String>) -> String {
    format!("[\n    {}\n  ]", items.collect::<Vec<_>>().join(",\n    "))
}
