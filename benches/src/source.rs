//! Real source code on this machine, in order of file name so that every run reads the same text.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The folder of Python's standard library.
pub fn python_library() -> Option<PathBuf> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let output = Command::new("python3").args(["-c", script]).output().ok()?;
    Some(String::from_utf8(output.stdout).ok()?.trim().into())
}

/// Whole files with this ending from beneath the folders, until they make `size` bytes.
pub fn gather(mut folders: Vec<PathBuf>, ending: &str, size: usize) -> Vec<u8> {
    folders.reverse();
    let mut text = Vec::new();
    while let Some(path) = folders.pop().filter(|_| text.len() < size) {
        if path.is_dir() && !path.ends_with("site-packages") {
            folders.extend(entries(&path).into_iter().rev());
        } else if path.extension().is_some_and(|found| found == ending) {
            text.extend(fs::read(path).unwrap_or_default());
        }
    }
    text
}

/// What a folder holds, sorted.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}
