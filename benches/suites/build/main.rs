//! Build time and rustc's memory, measured on scratch crates with Cargo's default profiles.
//!
//! A whole run takes many minutes, so the parts run only when they are named.

mod application;
mod cases;
// Compiled here only so that it is formatted and linted; the scratch programs run it.
#[allow(dead_code)]
mod checker;
mod corpus;
mod everyday;
mod hard;
mod parts;
mod program;
mod scratch;
mod sheet;

use parts::PARTS;
use pointed_bench::arguments::Filter;
use sheet::Sheet;
use std::process::ExitCode;

fn main() -> ExitCode {
    let filter = Filter::from_arguments();
    let mut ran = false;
    let mut failed = false;
    for part in PARTS {
        let words = filter.words().iter();
        let rows: Vec<_> = words.filter_map(|word| selected_rows(word, part.name)).collect();
        if !rows.is_empty() {
            let mut sheet = Sheet::new(part.name, part.columns, rows);
            (part.run)(&mut sheet);
            failed |= !sheet.finish();
            ran = true;
        }
    }
    if !ran {
        let parts = PARTS.map(|part| part.name).join(", ");
        println!("build: skipped, as it takes minutes. Run `cargo bench --bench build -- PART`,");
        println!("where PART is all, or one of {parts}, or PART/ROW.");
    }
    if failed { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}

/// The text that a row's name must hold, if `word` selects this part at all.
fn selected_rows<'a>(word: &'a str, part: &str) -> Option<&'a str> {
    let (name, rows) = word.split_once('/').unwrap_or((word, ""));
    (name == "all" || name == part).then_some(rows)
}
