//! Writes the macro calls that the tests include: a pattern can only reach the macro as source.

mod calls;
// The benchmarks own the corpus's reader, and use what is unused here.
#[allow(dead_code)]
#[path = "../../../benches/src/corpus/mod.rs"]
mod corpus;
mod corpus_calls;
mod draw;
// The tests use the rest of it.
#[allow(dead_code)]
#[path = "../src/extended.rs"]
mod extended;
mod extended_calls;
#[path = "../src/flavour.rs"]
mod flavour;
mod grammar;
mod large_sets;
mod locate;
mod look_around;
#[allow(dead_code)]
#[path = "../src/oracle/naive/mod.rs"]
mod naive;
mod plan;
#[allow(dead_code)]
#[path = "../../../benches/src/random.rs"]
mod random;
#[path = "../src/rng.rs"]
mod rng;
mod shapes;
#[path = "../../../benches/src/source.rs"]
mod source;
mod testdata;

use std::{env, fs, path::PathBuf};

use calls::MODES;
use corpus::settings::{Half, Settings, VARIABLES};
use flavour::Flavour;
use rng::Rng;

/// Patterns from each family of the corpus.
const CORPUS_SAMPLE: usize = 8;

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let write = |name: &str, code: String| {
        fs::write(out.join(name), code).unwrap_or_else(|error| panic!("{name}: {error}"));
    };

    let plan = plan::Plan::new(&testdata::read(&locate::testdata(&out)));
    write("testdata_cases.rs", plan.cases());
    write("testdata_invalid.md", calls::doctests(&plan.invalid));
    for mode in &MODES {
        let name = format!("testdata_{}.rs", mode.name);
        write(&name, calls::testdata(&plan.subjects, mode));
    }

    let scale = if cfg!(feature = "exhaustive") { 5 } else { 1 };
    let seed = setting("POINTED_SEED", 1);
    let patterns = setting("POINTED_PATTERNS", 80 * scale) as usize;
    let rule_sets = setting("POINTED_RULE_SETS", 16 * scale) as usize;
    let large_sets = setting("POINTED_LARGE_SETS", 3) as usize;
    let haystacks = setting("POINTED_HAYSTACKS", 96);
    println!("cargo::rustc-env=POINTED_SEED={seed}");
    println!("cargo::rustc-env=POINTED_HAYSTACKS={haystacks}");

    // A generator for each suite, so that raising a count only adds cases.
    let mut seeds = Rng::new(seed);
    let mut rng = || Rng::new(seeds.word());
    let text = draw::patterns(rng(), &[Flavour::Text], patterns.div_ceil(2));
    let bytes = draw::patterns(rng(), &[Flavour::Bytes, Flavour::ByteString], patterns / 2);
    let rule_sets = draw::rule_sets(rng(), rule_sets);
    write("random_text.rs", calls::patterns(&text));
    write("random_bytes.rs", calls::patterns(&bytes));
    write("random_rule_sets.rs", calls::rule_sets(&rule_sets));

    let large_sets = large_sets::draw(rng(), large_sets).into_iter().map(|set| (set, None));
    let modes = if cfg!(feature = "exhaustive") { &MODES[..] } else { &MODES[..1] };
    write("random_large_sets.rs", calls::large_sets(&Vec::from_iter(large_sets), modes));

    let corpus = corpus_settings();
    write("corpus_patterns.rs", corpus_calls::patterns(corpus.as_ref(), rng(), &out));
    write("corpus_sets.rs", corpus_calls::rule_sets(corpus.as_ref(), rng(), &out));

    let extended = setting("POINTED_EXTENDED", 8 * scale) as usize;
    let extended_sets = setting("POINTED_EXTENDED_SETS", 3 * scale) as usize;
    write("random_extended.rs", extended_calls::random_patterns(rng(), extended));
    write("random_extended_sets.rs", extended_calls::rule_sets(rng(), extended_sets));
    write("corpus_look_around.rs", corpus_calls::look_around(corpus.as_ref(), rng(), &out));
}

fn corpus_settings() -> Option<Settings> {
    VARIABLES.iter().for_each(|name| println!("cargo::rerun-if-env-changed={name}"));
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    let settings = Settings::from_environment(CORPUS_SAMPLE, Half::Both)?;
    println!("cargo::rustc-cfg=corpus");
    println!("cargo::rerun-if-changed={}", settings.folder.display());
    Some(settings)
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| {
        let number = value.parse();
        number.unwrap_or_else(|_| panic!("{name} must be a whole number, not {value:?}"))
    })
}
