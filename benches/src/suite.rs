//! One run of a suite that compares engines.

use crate::arguments::Filter;
use crate::engine::{Engine, OURS, race};
use crate::results::{self, Label, Row};
use crate::summary;
use std::process::ExitCode;

/// Gathers rows, then prints and saves them.
pub struct Suite {
    name: &'static str,
    filter: Filter,
    rows: Vec<Row>,
}

impl Suite {
    /// Reads the filter from the command line.
    pub fn start(name: &'static str) -> Self {
        let (filter, rows) = (Filter::from_arguments(), Vec::new());
        Self { name, filter, rows }
    }

    /// Whether to prepare the row of this name.
    pub fn wants(&self, row: &str) -> bool {
        self.filter.wants(row)
    }

    /// Races the engines, of which the first is the reference, and divides their times by `items`.
    pub fn row(&mut self, label: Label, items: usize, count: Option<u64>, engines: Vec<Engine>) {
        let mut timings = race(engines, count);
        for timing in &mut timings {
            timing.nanos.iter_mut().for_each(|nanos| *nanos /= items as f64);
        }
        self.rows.push(Row { label, timings });
    }

    /// Prints the tables and writes the TSV file. Fails if we gave a wrong answer on any row.
    pub fn finish(self) -> ExitCode {
        let Self { name, filter, rows } = self;
        if rows.is_empty() {
            println!("{name}: no row matches the filter");
            return ExitCode::SUCCESS;
        }
        for (set, members) in summary::sections(&rows) {
            println!("{name}: {set}\n{}", summary::times(&members).plain());
        }
        println!("A ratio is the peer's time over ours: above 1, {OURS} is the faster.");
        println!("{}", summary::means(&rows).plain());
        for absence in summary::absences(&rows) {
            println!("{absence}");
        }
        results::save(name, &results::to_table(&rows), !filter.words().is_empty());
        if rows.iter().any(|row| row.nanos(OURS).is_none()) {
            eprintln!("error: {OURS} gave a wrong answer");
            return ExitCode::FAILURE;
        }
        ExitCode::SUCCESS
    }
}
