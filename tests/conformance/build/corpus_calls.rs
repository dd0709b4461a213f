//! Writes the macro calls for the corpus, and copies its text to where the tests include it from.

use std::{collections::BTreeMap, fs, path::Path};

use crate::{
    calls::{self, MODES},
    corpus::{families, sets, settings::Settings, text::Text},
    draw::Pattern,
    extended_calls::{self, Case},
    flavour::Flavour,
    large_sets::LargeSet,
    look_around,
    rng::Rng,
};

/// The table `PATTERNS`, which is empty without a corpus.
pub fn patterns(settings: Option<&Settings>, mut rng: Rng, out: &Path) -> String {
    let mut texts = Texts::default();
    let mut patterns = Vec::new();
    if let Some(settings) = settings {
        for entry in families::chosen(settings).iter().flat_map(|family| family.sample(settings)) {
            let pattern = Pattern { source: entry.pattern, flavour: Flavour::Text, seed: rng.word() };
            patterns.push((pattern, texts.name(entry.text, settings, out)));
        }
    }
    calls::corpus_patterns(&patterns) + &texts.items
}

/// The table `SETS`, likewise.
pub fn rule_sets(settings: Option<&Settings>, mut rng: Rng, out: &Path) -> String {
    let mut texts = Texts::default();
    let mut enums = Vec::new();
    if let Some(settings) = settings {
        for set in sets::chosen(settings) {
            let (name, rules) = (set.name.to_owned(), set.rules(settings));
            let text = texts.name(set.text, settings, out);
            enums.push((
                LargeSet { name, rules, flavour: Flavour::Text, has_groups: true, seed: rng.word() },
                Some(text),
            ));
        }
    }
    calls::large_sets(&enums, &MODES[..1]) + &texts.items
}

/// The table `PATTERNS`, for patterns with look-around. They take turns on source code and on a log.
pub fn look_around(settings: Option<&Settings>, mut rng: Rng, out: &Path) -> String {
    let mut texts = Texts::default();
    let mut cases = Vec::new();
    if let Some(settings) = settings {
        let mut patterns = look_around::patterns(&settings.folder);
        while cases.len() < settings.sample && !patterns.is_empty() {
            let source = patterns.swap_remove(rng.below(patterns.len()));
            if extended_calls::builds(&source, Flavour::Text, false) {
                let text = texts.name([Text::Source, Text::Log("Linux")][cases.len() % 2], settings, out);
                cases.push(Case { source, flavour: Flavour::Text, boolean: false, text: Some(text) });
            }
        }
    }
    extended_calls::patterns(&cases, &MODES[..1], rng) + &texts.items
}

/// A `static` for each text that is in use.
#[derive(Default)]
struct Texts {
    names: BTreeMap<String, String>,
    items: String,
}

impl Texts {
    /// An expression of type `&RealText`.
    fn name(&mut self, text: Text, settings: &Settings, out: &Path) -> String {
        let key = format!("{text:?}").replace(|c: char| !c.is_ascii_alphanumeric(), "_").to_uppercase();
        let add = |key: &String| {
            let (path, buffer) = (out.join(format!("{key}.txt")), text.read(&settings.folder));
            fs::write(&path, &buffer).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
            let kind = if text.haystacks(&buffer).len() == 1 { "Long" } else { "Lines" };
            self.items += &format!("static {key}: RealText = RealText::{kind}(include_str!({path:?}));\n");
            format!("&{key}")
        };
        self.names.entry(key).or_insert_with_key(add).clone()
    }
}
