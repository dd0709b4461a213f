//! One run of a suite that compares engines.

use crate::arguments::Filter;
use crate::engine::{Engine, OURS, Pace, race};
use crate::results::{self, Label, Row};
use crate::summary;
use std::process::ExitCode;

/// Gathers rows, then prints and saves them.
pub struct Suite {
    name: &'static str,
    filter: Filter,
    rows: Vec<Row>,
    /// How long a row may take.
    pub pace: Pace,
    /// Whether the run leaves rows out, so that it must not replace the results of a whole one.
    pub is_partial: bool,
}

impl Suite {
    /// Reads the filter from the command line.
    pub fn start(name: &'static str) -> Self {
        let (filter, rows) = (Filter::from_arguments(), Vec::new());
        Self { name, is_partial: !filter.words().is_empty(), filter, rows, pace: Pace::CAREFUL }
    }

    /// Whether to prepare the row of this name.
    pub fn wants(&self, row: &str) -> bool {
        self.filter.wants(row)
    }

    /// Races the engines, of which the first is the reference, and divides their times by `items`.
    pub fn row(&mut self, label: Label, items: usize, count: Option<u64>, engines: Vec<Engine>) {
        let mut timings = race(engines, count, self.pace);
        for timing in &mut timings {
            timing.nanos.iter_mut().for_each(|nanos| *nanos /= items as f64);
        }
        self.rows.push(Row { label, timings });
    }

    /// Keeps a row that was timed in some other way.
    pub fn add(&mut self, row: Row) {
        self.rows.push(row);
    }

    /// Prints the tables and writes the TSV file. Fails if we gave a wrong answer on any row.
    pub fn finish(self) -> ExitCode {
        let Self { name, rows, is_partial, .. } = self;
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
        results::save(name, &results::to_table(&rows), is_partial);
        if rows.iter().any(|row| row.nanos(OURS).is_none()) {
            eprintln!("error: {OURS} gave a wrong answer");
            return ExitCode::FAILURE;
        }
        ExitCode::SUCCESS
    }
}

/// The rows that the build script has drawn from the corpus.
pub struct Sample<Row: 'static> {
    /// Where the corpus is.
    pub folder: &'static str,
    /// Whether it has every family, and nothing from the tuning half.
    pub is_for_report: bool,
    /// One for each pattern.
    pub rows: &'static [Row],
}
