//! Turns measured rows into tables of times, ratios and means.

use crate::engine::{LOOP, OURS, REGEX};
use crate::hyperscan;
use crate::results::Row;
use crate::table::{Table, duration, ratio};

/// The rows under their first set, in order of appearance.
pub fn sections(rows: &[Row]) -> Vec<(&str, Vec<&Row>)> {
    let sets = distinct(rows.iter().map(|row| row.label.sets[0].as_str()));
    let members = |set| rows.iter().filter(|row| row.label.sets[0] == set).collect();
    sets.into_iter().map(|set| (set, members(set))).collect()
}

/// Each engine's time, and each peer's over ours.
pub fn times(rows: &[&Row]) -> Table {
    let peers = peers(rows);
    let columns = peers.iter().flat_map(|&peer| [peer, "ratio"]);
    let mut table = Table::new(["row", OURS].into_iter().chain(columns).chain(["pattern"]));
    for row in rows {
        let time = |engine| row.nanos(engine).map_or("-".to_owned(), duration);
        let speedup = |peer| row.speedup(peer).map_or("-".to_owned(), ratio);
        let cells = peers.iter().flat_map(|peer| [time(peer), speedup(peer)]);
        table.push([row.label.title(), time(OURS)].into_iter().chain(cells).chain([row.label.pattern.clone()]));
    }
    table.without_blank_columns()
}

/// For each set and peer, the geometric mean, the median and the worst row, over the rows that both ran.
pub fn means(rows: &[Row]) -> Table {
    let mut table = Table::new(["set", "against", "rows", "geometric mean", "median", "worst", "worst row"]);
    for set in distinct(rows.iter().flat_map(|row| &row.label.sets)) {
        let members: Vec<_> = rows.iter().filter(|row| row.label.sets.contains(set)).collect();
        let mut add = |against: &str, peers: &[&str]| {
            let speedups: Vec<_> = (members.iter())
                .filter_map(|row| {
                    let speedups = peers.iter().filter_map(|peer| row.speedup(peer));
                    Some((speedups.reduce(f64::min)?, &row.label.name))
                })
                .collect();
            if let Some(&(worst, name)) = speedups.iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
                let ran = format!("{} of {}", speedups.len(), members.len());
                let mean = geometric_mean(speedups.iter().map(|&(speedup, _)| speedup));
                let median = median(speedups.iter().map(|&(speedup, _)| speedup));
                table.push([set, against, &ran, &ratio(mean), &ratio(median), &ratio(worst), name]);
            }
        };
        let mut peers = peers(&members);
        peers.iter().for_each(|peer| add(peer, &[peer]));
        if peers.contains(&LOOP) {
            add("better of regex and regex-loop", &[REGEX, LOOP]);
        }
        peers.retain(|&peer| peer != REGEX);
        // Hyperscan does another job than the rest, so the fastest of them would say nothing.
        if peers.len() > 1 && !peers.contains(&hyperscan::NAME) {
            add("fastest peer but regex", &peers);
        }
    }
    table
}

/// A sentence for each engine and each reason for which it missed rows.
pub fn absences(rows: &[Row]) -> Vec<String> {
    let mut missed = Vec::new();
    for row in rows {
        for timing in &row.timings {
            if let Err(reason) = &timing.nanos {
                missed.push(((&timing.engine, reason), row.label.name.as_str()));
            }
        }
    }
    let sentence = |cause @ (engine, reason)| {
        let names = missed.iter().filter(|miss| miss.0 == cause);
        let names: Vec<_> = names.map(|miss| miss.1).collect();
        let place = match names.len() == rows.len() {
            true => "every row".to_owned(),
            false => names.join(", "),
        };
        format!("{engine} is absent from {place}: {reason}")
    };
    let causes = distinct(missed.iter().map(|miss| miss.0));
    causes.into_iter().map(sentence).collect()
}

/// The mean that suits ratios: twice as fast and half as fast cancel out.
pub fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

/// The middle one of some ratios, or the geometric mean of the middle two.
pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] * values[values.len() / 2]).sqrt()
}

fn peers<'a>(rows: &[&'a Row]) -> Vec<&'a str> {
    let timings = rows.iter().flat_map(|row| &row.timings);
    let present = timings.filter(|timing| timing.nanos.is_ok() && timing.engine != OURS);
    distinct(present.map(|timing| timing.engine.as_str()))
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
