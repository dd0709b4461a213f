//! rebar's curated rows, read in place from the folder that `REBAR_DIR` named at build time.

mod definition;
mod haystack;
mod stand_in;

pub use definition::Definition;

use crate::engine::{Answer, Engine, OURS};
use crate::results::Label;
use crate::suite::Suite;
use crate::{pcre, scan};
use haystack::Haystack;
use std::path::Path;

const FOLDER: Option<&str> = option_env!("POINTED_REBAR_DIR");

/// A row's name and its macro call, as the build script writes them.
pub type Compiled = (&'static str, fn(&[&[u8]]) -> Answer);

/// One of rebar's haystacks that is text, or why there is none.
pub fn text(path: &str) -> Result<String, String> {
    let path = Path::new(FOLDER.ok_or("REBAR_DIR is not set")?).join("haystacks").join(path);
    std::fs::read_to_string(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))
}

/// Every row, or none and a message when there is no folder to read.
pub fn definitions() -> Vec<Definition> {
    if FOLDER.is_none() {
        println!("skipping rebar's rows: set REBAR_DIR to the `benchmarks` folder of");
        println!("https://github.com/BurntSushi/rebar to run them\n");
    }
    FOLDER.map_or_else(Vec::new, |folder| definition::read_all(Path::new(folder)))
}

/// Runs the compiled rows that the suite wants. `peers` gives the reference engine first.
pub fn run(
    suite: &mut Suite,
    compiled: &[Compiled],
    sets: impl Fn(&str) -> Vec<&'static str>,
    peers: impl for<'a> Fn(&Definition, &'a [&'a [u8]]) -> Vec<Engine<'a>>,
) {
    if let Some(rows) = option_env!("REBAR_ROWS") {
        println!("REBAR_ROWS leaves out all of rebar's rows but {rows}\n");
    }
    for definition in definitions() {
        let name = &definition.name;
        let ours = compiled.iter().find(|row| row.0 == name && suite.wants(name));
        let (Some((_, ours)), Some(folder)) = (ours, FOLDER) else {
            continue;
        };
        let haystack = match Haystack::load(Path::new(folder), &definition.haystack) {
            Ok(haystack) => haystack,
            Err(reason) => {
                println!("skipping {name}: {reason}");
                continue;
            }
        };
        let pieces = haystack.pieces(definition.model);
        let mut engines = peers(&definition, &pieces);
        engines.push(Engine::new(OURS, || ours(&pieces)));
        let label = Label {
            name: name.clone(),
            sets: sets(name).into_iter().map(str::to_owned).collect(),
            mark: if haystack.is_stand_in { "stand-in" } else { "" }.to_owned(),
            pattern: String::new(),
        };
        let count = (!haystack.is_stand_in).then_some(definition.count);
        suite.row(label, 1, count, engines);
    }
}

/// `regex` and PCRE2, for a row of one pattern.
pub fn single_peers<'a>(row: &Definition, pieces: &'a [&'a [u8]]) -> Vec<Engine<'a>> {
    vec![
        scan::regex(row.model, &row.patterns[0], row.unicode, pieces),
        pcre::all(row.model, &row.patterns[0], row.unicode, pieces),
    ]
}
