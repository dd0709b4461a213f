//! The modules of each inner crate are layers, and each imports only from earlier ones.

use std::fs;
use std::path::{Path, PathBuf};

fn files_under(path: PathBuf) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(&path) else { return vec![path] };
    entries.flat_map(|entry| files_under(entry.unwrap().path())).collect()
}

fn check(package: &str, layers: &str) {
    let (root, layers) = (Path::new(package).join("src"), Vec::from_iter(layers.split(' ')));
    for module in
        fs::read_dir(root).unwrap().map(|entry| entry.unwrap().path()).filter(|path| !path.ends_with("lib.rs"))
    {
        let name = module.file_stem().unwrap().to_str().unwrap();
        let index = layers.iter().position(|&layer| layer == name).unwrap_or_else(|| panic!("{module:?} is no layer"));
        for path in files_under(module) {
            let text = fs::read_to_string(&path).unwrap();
            for line in text.lines().filter(|line| !line.trim_start().starts_with("//")) {
                for import in line.split("crate::").skip(1) {
                    let source = import.split(|c: char| !c.is_alphabetic()).next().unwrap();
                    assert!(layers[..=index].contains(&source), "{path:?} imports from `{source}`");
                }
            }
        }
    }
}

#[test]
fn the_automata_import_one_way() {
    check(
        "pointed-automata",
        "collections settings symbol syntax expression alphabet program dfa lower blueprint path plan encode compile inspect calculus",
    );
}

#[test]
fn the_engine_imports_one_way() {
    check("pointed-engine", "steps vector budget text scan dfa gate points path search rules stream window");
}

#[test]
fn the_runtime_imports_one_way() {
    check("pointed-runtime", "text pattern any fields rules values chunks");
}
