//! Writes the macro calls for patterns that are kept as data, since the macros take only literals.

// The suites read the fields that are unused here.
#[allow(dead_code)]
#[path = "../src/rebar/definition.rs"]
mod definition;
mod fields;
mod logs;
#[path = "../src/model.rs"]
mod model;
mod rebar;

use std::path::{Path, PathBuf};
use std::{env, fs};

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
