//! Measured rows, and the TSV files that keep them.

use crate::engine::{OURS, Timing};
use crate::table::Table;
use std::path::{Path, PathBuf};
use std::{env, fs};

const COLUMNS: [&str; 6] = ["row", "sets", "mark", "engine", "nanoseconds", "absent"];

/// What a row is called and how it is summarised.
#[derive(Clone)]
pub struct Label {
    /// Unique within its suite.
    pub name: String,
    /// The row is listed under the first set, and counts in the summary of each.
    pub sets: Vec<String>,
    /// A word on the row, such as "stand-in", or nothing.
    pub mark: String,
    /// Shown in the terminal, or empty. It is never saved, since it may be someone else's text.
    pub pattern: String,
}

impl Label {
    /// An unmarked row of one set.
    pub fn new(name: &str, set: &str) -> Self {
        Self { name: name.to_owned(), sets: vec![set.to_owned()], mark: String::new(), pattern: String::new() }
    }

    /// The name, with the mark if there is one.
    pub fn title(&self) -> String {
        match self.mark.as_str() {
            "" => self.name.clone(),
            mark => format!("{} ({mark})", self.name),
        }
    }
}

/// One piece of work, timed on several engines.
pub struct Row {
    /// Its name and sets.
    pub label: Label,
    /// One for each engine.
    pub timings: Vec<Timing>,
}

impl Row {
    /// An engine's time, if it took part.
    pub fn nanos(&self, engine: &str) -> Option<f64> {
        let timing = self.timings.iter().find(|timing| timing.engine == engine)?;
        timing.nanos.clone().ok()
    }

    /// The peer's time over ours: above 1, we are the faster.
    pub fn speedup(&self, peer: &str) -> Option<f64> {
        Some(self.nanos(peer)? / self.nanos(OURS)?)
    }
}

/// One line for each engine of each row.
pub fn to_table(rows: &[Row]) -> Table {
    let mut table = Table::new(COLUMNS);
    for Row { label, timings } in rows {
        for Timing { engine, nanos } in timings {
            let (nanos, absent) = match nanos {
                Ok(nanos) => (format!("{nanos:.3}"), String::new()),
                Err(reason) => (String::new(), reason.clone()),
            };
            let sets = label.sets.join(";");
            table.push([&label.name, &sets, &label.mark, engine, &nanos, &absent]);
        }
    }
    table
}

/// The inverse of [`to_table`], or `None` for a table of another kind.
pub fn from_table(table: &Table) -> Option<Vec<Row>> {
    if table.header() != COLUMNS {
        return None;
    }
    let row = |lines: &[Vec<String>]| Row {
        label: Label {
            name: lines[0][0].clone(),
            sets: lines[0][1].split(';').map(str::to_owned).collect(),
            mark: lines[0][2].clone(),
            pattern: String::new(),
        },
        timings: (lines.iter())
            .map(|line| Timing { engine: line[3].clone(), nanos: line[4].parse().map_err(|_| line[5].clone()) })
            .collect(),
    };
    Some(table.rows().chunk_by(|a, b| a[0] == b[0]).map(row).collect())
}

/// The root of the workspace.
pub fn checkout() -> &'static Path {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    package.parent().expect("the package is in a workspace")
}

/// `pointed-bench` in the target folder, which Cargo marks with a `CACHEDIR.TAG`.
pub fn folder() -> PathBuf {
    let program = env::current_exe().unwrap_or_default();
    let target = (program.ancestors()).find(|folder| folder.join("CACHEDIR.TAG").exists());
    let target = target.map_or_else(|| checkout().join("target"), Path::to_owned);
    target.join("pointed-bench")
}

/// Writes `NAME.tsv`. A filtered run goes to a folder of its own, to leave the last whole one.
pub fn save(name: &str, table: &Table, filtered: bool) {
    if table.rows().is_empty() {
        return;
    }
    let folder = if filtered { folder().join("filtered") } else { folder() };
    let path = folder.join(format!("{name}.tsv"));
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(&path, table.tsv()))
        .unwrap_or_else(|error| panic!("cannot write {}: {error}", path.display()));
    println!("wrote {}\n", path.display());
}
