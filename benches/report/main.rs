//! Turns the suites' TSV files into `benches/results.md` and `docs/chart.svg`, and prints the summaries.
//!
//! `cargo run -p pointed-bench FOLDER` writes both beneath `FOLDER`, and not in the checkout.

mod chart;
mod markdown;

use pointed_bench::table::Table;
use pointed_bench::{results, summary};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

const ORDER: [&str; 9] =
    ["validate", "groups", "search", "rules", "corpus", "chunks", "sets", "look_around", "scaling"];

fn main() -> ExitCode {
    let input = results::folder();
    let output = env::args_os().nth(1).map_or(results::checkout().to_owned(), PathBuf::from);
    let tables = read(&input).unwrap_or_default();
    if tables.is_empty() {
        eprintln!("error: no results in {}; run `cargo bench` first", input.display());
        return ExitCode::FAILURE;
    }
    for (name, table) in &tables {
        let summary =
            results::from_table(table).map_or_else(|| table.without_blank_columns(), |rows| summary::means(&rows));
        println!("{name}\n{}", summary.plain());
    }
    let files = [("benches/results.md", markdown::page(&tables)), ("docs/chart.svg", chart::draw(&tables))];
    for (name, text) in files {
        let path = output.join(name);
        if let Err(error) = path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(&path, text)) {
            eprintln!("error: cannot write {}: {error}", path.display());
            return ExitCode::FAILURE;
        }
        println!("wrote {}", path.display());
    }
    ExitCode::SUCCESS
}

fn read(folder: &Path) -> io::Result<Vec<(String, Table)>> {
    let mut tables = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if let Some(name) = entry.file_name().to_string_lossy().strip_suffix(".tsv") {
            tables.push((name.to_owned(), Table::parse(&fs::read_to_string(entry.path())?)));
        }
    }
    let rank = |name: &str| ORDER.iter().position(|&known| known == name).unwrap_or(ORDER.len());
    tables.sort_by_key(|(name, _)| (rank(name), name.clone()));
    Ok(tables)
}
