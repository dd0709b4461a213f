//! Turns the suites' TSV files into `tables.md` and `chart.svg`, for the performance page.
//!
//! `cargo run -p pointed-bench [FOLDER]` writes them to `FOLDER`, or else beside the TSV files.

mod chart;
mod markdown;

use pointed_bench::results;
use pointed_bench::table::Table;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

const ORDER: [&str; 5] = ["validate", "groups", "search", "rules", "scaling"];

fn main() -> ExitCode {
    let input = results::folder();
    let output = env::args_os().nth(1).map_or(input.clone(), PathBuf::from);
    let tables = read(&input).unwrap_or_default();
    if tables.is_empty() {
        eprintln!("error: no results in {}; run `cargo bench` first", input.display());
        return ExitCode::FAILURE;
    }
    let files = [("tables.md", markdown::page(&tables)), ("chart.svg", chart::draw(&tables))];
    for (name, text) in files {
        let path = output.join(name);
        if let Err(error) = fs::create_dir_all(&output).and_then(|()| fs::write(&path, text)) {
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
