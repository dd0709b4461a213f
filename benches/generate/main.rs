//! Writes the macro calls for patterns that are kept as data, since the macros take only literals.

// The suites use what is unused here.
#[allow(dead_code)]
#[path = "../src/corpus/mod.rs"]
mod corpus;
#[allow(dead_code)]
#[path = "../src/rebar/definition.rs"]
mod definition;
mod enums;
mod fields;
mod logs;
#[cfg(feature = "look-around")]
mod look_around;
#[path = "../src/model.rs"]
mod model;
#[allow(dead_code)]
#[path = "../src/random.rs"]
mod random;
mod rebar;
mod samples;
#[path = "../src/source.rs"]
mod source;

use corpus::settings::{Half, Settings, VARIABLES};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Rows for each family of the corpus.
const SAMPLE: usize = 24;

fn main() {
    println!("cargo::rerun-if-env-changed=REBAR_DIR");
    println!("cargo::rerun-if-env-changed=REBAR_ROWS");
    let mut rows = rebar_folder().map_or_else(Vec::new, |folder| definition::read_all(&folder));
    if let Ok(words) = env::var("REBAR_ROWS") {
        rows.retain(|row| words.split(',').any(|word| row.name.contains(word)));
    }
    let all = || rows.iter();
    write("rebar_search.rs", rebar::calls(all().filter(|row| !row.is_multi())));
    write("rebar_groups.rs", rebar::calls(all().filter(|row| row.is_about_groups())));
    write("rebar_multi.rs", rebar::calls(all().filter(|row| row.is_multi())));
    write("fields.rs", fields::table());
    write("logs.rs", logs::rules());

    let corpus = Settings::from_environment(SAMPLE, Half::Report);
    VARIABLES.iter().for_each(|name| println!("cargo::rerun-if-env-changed={name}"));
    corpus.iter().for_each(|corpus| println!("cargo::rerun-if-changed={}", corpus.folder.display()));
    write("samples.rs", samples::table(corpus.as_ref()));
    write("unanchored.rs", samples::unanchored(corpus.as_ref()));
    write("enums.rs", enums::table(corpus.as_ref()));
    #[cfg(feature = "look-around")]
    write("look_around.rs", look_around::table());
}

/// A relative path starts at the root of the workspace, where the command is typed.
fn rebar_folder() -> Option<PathBuf> {
    let folder = Path::new(&env::var_os("CARGO_MANIFEST_DIR")?)
        .parent()?
        .join(env::var_os("REBAR_DIR").filter(|folder| !folder.is_empty())?);
    println!("cargo::rustc-env=POINTED_REBAR_DIR={}", folder.display());
    for part in ["definitions/curated", "regexes"] {
        println!("cargo::rerun-if-changed={}", folder.join(part).display());
    }
    Some(folder)
}

fn write(name: &str, code: String) {
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join(name), code).expect("OUT_DIR is writable");
}
