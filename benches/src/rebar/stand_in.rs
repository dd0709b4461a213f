//! Real source text for rebar's two largest haystacks, where a copy of its folder lacks them.
//!
//! Files are taken in order of name, and a fingerprint is printed to compare machines by.

use crate::random::fingerprint;
use crate::results::checkout;
use crate::source::{self, entries, python_library};
use std::path::PathBuf;
use std::sync::LazyLock;
use std::{env, fs};

const SIZE: usize = 4_000_000;
/// `regex` and what it depends on, less `regex-syntax`, which is mostly generated tables.
const CRATES: [&str; 4] = ["aho-corasick", "memchr", "regex", "regex-automata"];

type Text = LazyLock<Result<Vec<u8>, String>>;
static RUST: Text = LazyLock::new(|| gather(locked_crates(), "rs", "the locked regex crates"));
static PYTHON: Text = LazyLock::new(|| gather(python_library().map(|folder| vec![folder]), "py", "Python's library"));

/// Text of the same language as the missing file.
pub fn replacing(path: &str) -> Result<Vec<u8>, String> {
    match path {
        _ if path.starts_with("rust-src") => RUST.clone(),
        _ if path.ends_with(".py") => PYTHON.clone(),
        _ => Err(format!("{path} is missing")),
    }
}

fn locked_crates() -> Option<Vec<PathBuf>> {
    let lock = fs::read_to_string(checkout().join("Cargo.lock")).ok()?;
    let lock: toml::Table = lock.parse().ok()?;
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo")))?;
    let registries = entries(&home.join("registry/src"));
    let packages = lock["package"].as_array()?;
    let unpacked = |name: &&str| {
        let package = packages.iter().find(|package| package["name"].as_str() == Some(name))?;
        let source = format!("{name}-{}/src", package["version"].as_str()?);
        (registries.iter().map(|registry| registry.join(&source))).find(|folder| folder.is_dir())
    };
    CRATES.iter().map(unpacked).collect()
}

fn gather(folders: Option<Vec<PathBuf>>, ending: &str, source: &str) -> Result<Vec<u8>, String> {
    let text = source::gather(folders.unwrap_or_default(), ending, SIZE);
    if text.is_empty() {
        return Err(format!("its haystack is missing, and so is the stand-in, {source}"));
    }
    let (size, print) = (text.len(), fingerprint(&text));
    println!("stand-in: {size} bytes of {source}, fingerprint {print:016x}");
    Ok(text)
}
