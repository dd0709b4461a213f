//! The variables that choose a part of the corpus.

use std::env;
use std::path::{Path, PathBuf};

/// All that [`Settings::from_environment`] reads.
pub const VARIABLES: [&str; 6] =
    ["CORPUS_DIR", "CORPUS_SEED", "CORPUS_SAMPLE", "CORPUS_HALF", "CORPUS_FAMILIES", "CORPUS_SETS"];

/// Which of a family's patterns a sample is drawn from.
#[derive(Clone, Copy, PartialEq)]
pub enum Half {
    /// Those to look at while making the engines faster.
    Tune,
    /// Those that figures come from.
    Report,
    /// All of them.
    Both,
}

/// Where the corpus is, and what to take from it.
pub struct Settings {
    /// The corpus.
    pub folder: PathBuf,
    /// Chooses the sample, and how each template is spelt.
    pub seed: u64,
    /// The most patterns from one family.
    pub sample: usize,
    /// What the sample is drawn from.
    pub half: Half,
    /// Names of families, or `None` for all.
    pub families: Option<Vec<String>>,
    /// Names of rule sets, or `None` for all.
    pub sets: Option<Vec<String>>,
}

impl Settings {
    /// The variables, with these defaults, or `None` without a corpus.
    ///
    /// # Panics
    ///
    /// If a variable has a value that it cannot take.
    pub fn from_environment(sample: usize, half: Half) -> Option<Self> {
        // A relative path starts at the root of the workspace, where the command is typed.
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).parent()?.join(variable("CORPUS_DIR")?);
        assert!(folder.is_dir(), "CORPUS_DIR must name a folder, and {} is none", folder.display());
        let sample = match variable("CORPUS_SAMPLE").as_deref() {
            None => sample,
            Some("all") => usize::MAX,
            Some(value) => {
                value.parse().unwrap_or_else(|_| panic!("CORPUS_SAMPLE must be a whole number or `all`, not {value:?}"))
            }
        };
        let seed = variable("CORPUS_SEED").map_or(1, |value| {
            value.parse().unwrap_or_else(|_| panic!("CORPUS_SEED must be a whole number, not {value:?}"))
        });
        let half = variable("CORPUS_HALF").map_or(half, |value| match value.as_str() {
            "tune" => Half::Tune,
            "report" => Half::Report,
            "both" => Half::Both,
            _ => panic!("CORPUS_HALF must be `tune`, `report` or `both`, not {value:?}"),
        });
        let names = |name| variable(name).map(|list| list.split(',').map(|word| word.trim().to_owned()).collect());
        Some(Self { folder, seed, sample, half, families: names("CORPUS_FAMILIES"), sets: names("CORPUS_SETS") })
    }
}

/// The items that have one of the `wanted` names, as their own or as that of their group.
///
/// # Panics
///
/// If a name fits no item, so that a slip of the finger does not pass for an empty run.
pub fn select<T>(mut items: Vec<T>, wanted: Option<&[String]>, names: fn(&T) -> [&'static str; 2]) -> Vec<T> {
    if let Some(wanted) = wanted {
        let mut known: Vec<_> = items.iter().flat_map(names).collect();
        known.sort_unstable();
        known.dedup();
        for name in wanted {
            assert!(known.contains(&name.as_str()), "the corpus has no {name:?}; choose from {}", known.join(", "));
        }
        items.retain(|item| wanted.iter().any(|name| names(item).contains(&name.as_str())));
    }
    items
}

fn variable(name: &str) -> Option<String> {
    env::var(name).ok().filter(|value| !value.is_empty())
}
