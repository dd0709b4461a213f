//! The table of one part.

use crate::scratch::Cost;
use pointed_bench::results;
use pointed_bench::table::Table;

pub struct Sheet<'a> {
    part: &'static str,
    /// A row runs if its name holds any of these.
    wanted: Vec<&'a str>,
    table: Table,
    all_built: bool,
    /// Whether the table must not replace that of a whole run.
    pub is_partial: bool,
}

impl<'a> Sheet<'a> {
    pub fn new(part: &'static str, columns: &[&str], wanted: Vec<&'a str>) -> Self {
        let table = Table::new(columns.iter().chain(&["failure"]));
        Self { part, is_partial: !wanted.contains(&""), wanted, table, all_built: true }
    }

    /// Adds the cells that `measure` gives, or the reason that it gives none.
    pub fn row(&mut self, name: &str, measure: impl FnOnce() -> Result<Vec<String>, String>) {
        if !self.wanted.iter().any(|word| name.contains(word)) {
            return;
        }
        eprintln!("building {}/{name}", self.part);
        let (cells, failure) = match measure() {
            Ok(cells) => (cells, String::new()),
            Err(reason) => (vec!["-".to_owned(); self.table.header().len() - 2], reason),
        };
        self.all_built &= failure.is_empty();
        self.table.push([name.to_owned()].into_iter().chain(cells).chain([failure]));
    }

    /// Prints and saves the table, and says whether every crate built and gave the right answers.
    pub fn finish(self) -> bool {
        println!("build: {}\n{}", self.part, self.table.without_blank_columns().plain());
        results::save(&format!("build-{}", self.part), &self.table, self.is_partial);
        self.all_built
    }
}

pub fn seconds(seconds: f64) -> String {
    format!("{seconds:.2} s")
}

/// The highest peak among the builds.
pub fn mebibytes(costs: &[Cost]) -> String {
    let peak = costs.iter().filter_map(|cost| cost.peak_kib).max();
    peak.map_or("-".to_owned(), |kib| format!("{} MiB", kib / 1024))
}
