//! The crate's folders are stages, and each imports only from earlier ones.

use std::fs;
use std::path::{Path, PathBuf};

const STAGES: &str = "collections settings symbol syntax expression alphabet program dfa lower blueprint path plan encode compile inspect calculus";

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

#[test]
fn each_stage_imports_only_from_earlier_ones() {
    let stages: Vec<&str> = STAGES.split(' ').collect();
    let mut unlisted: Vec<_> = fs::read_dir("src").unwrap().map(|entry| entry.unwrap().file_name()).collect();
    unlisted.retain(|name| !stages.iter().any(|stage| name == stage));
    assert_eq!(unlisted, ["lib.rs"]);
    for (index, stage) in stages.iter().enumerate() {
        for path in files_under(&Path::new("src").join(stage)) {
            for import in fs::read_to_string(&path).unwrap().split("crate::").skip(1) {
                let source = import.split(|c: char| !c.is_alphabetic()).next().unwrap();
                assert!(stages[..=index].contains(&source), "{path:?} imports from `{source}`");
            }
        }
    }
}
