//! Nearly all of the corpus's patterns with look-around build, and all that build give PCRE2's answers.

#[path = "../../../benches/src/corpus/mod.rs"]
#[allow(dead_code)]
mod corpus;
#[path = "../../conformance/src/flavour.rs"]
#[allow(dead_code)]
mod flavour;
#[path = "../../conformance/src/haystacks.rs"]
#[allow(dead_code)]
mod haystacks;
#[path = "../../conformance/build/look_around.rs"]
mod look_around;
#[path = "../../conformance/src/oracle/pcre.rs"]
mod pcre;
#[path = "../../../benches/src/random.rs"]
#[allow(dead_code)]
mod random;
#[path = "../../conformance/src/rng.rs"]
mod rng;
#[path = "../../../benches/src/source.rs"]
#[allow(dead_code)]
mod source;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::time::Instant;

use naive::Naive;
use pointed_automata::Options;
use pointed_interpreter::{Subject, naive, slots};
use rng::Rng;

const DRAWN: usize = 48;
const REAL: usize = 8;
/// The bytes in a piece of real text, and in as much of a haystack as the naive oracle is given.
const PIECE: usize = 2_000;
const NAIVE_PIECE: usize = 200;

/// Pieces of Python's library and of the logs, in equal parts.
fn real_text(folder: &Path) -> [Vec<Vec<u8>>; 2] {
    let library = source::python_library().expect("the corpus's tests need `python3`");
    [(library, "py"), (folder.join("logs"), "log")].map(|(root, extension)| {
        let text = source::gather(vec![root], extension, 4_000_000);
        text.chunks(PIECE).filter(|piece| piece.is_ascii()).map(Vec::from).collect()
    })
}

#[test]
#[ignore = "needs CORPUS_DIR"]
fn real_look_around_builds_and_agrees_with_pcre2() {
    let folder = PathBuf::from(std::env::var_os("CORPUS_DIR").expect("CORPUS_DIR names the corpus"));
    let (patterns, real, rng) = (look_around::patterns(&folder), real_text(&folder), &mut Rng::new(1));
    let (mut times, mut wrong) = (Vec::new(), Vec::new());
    let [mut streams, mut scanners, mut taken, mut by_pcre, mut by_naive, mut matches, mut matched] = [0; 7];
    for pattern in &patterns {
        let (start, options) = (Instant::now(), Options { possessive: true, ..Options::default() });
        let subject = match Subject::build(pattern.as_str().into(), options) {
            Ok(subject) => subject,
            Err(error) => {
                println!("refused: {pattern:.300}\n         {}", error.to_string().lines().next().unwrap_or_default());
                continue;
            }
        };
        times.push((start.elapsed(), pattern));
        let naive = Naive::new(pattern, look_around::DIALECT).expect("it was chosen so");
        let pcre = pcre::Pcre::new(pattern, &naive, true);
        streams += usize::from(subject.pattern.has_full());
        scanners += usize::from(subject.pattern.scan.is_some());
        taken += usize::from(pcre.is_some());

        let hir = flavour::Flavour::Text.parse(&naive::tree::plain(pattern));
        let mut inputs = hir.map_or(Vec::new(), |hir| haystacks::generate(rng, &[hir], DRAWN, usize::MAX, NAIVE_PIECE));
        inputs.extend((0..REAL).map(|turn| real[turn % 2][rng.below(real[turn % 2].len())].clone()));
        let before = matches;
        let trial = catch_unwind(AssertUnwindSafe(|| {
            for haystack in &inputs {
                // The naive oracle also judges the machines for streams.
                let theirs = pcre.as_ref().and_then(|pcre| pcre.all(haystack));
                if theirs.is_none() || haystack.len() < 20 {
                    matches += subject.compare(&haystack[..haystack.len().min(NAIVE_PIECE)]);
                    by_naive += 1;
                }
                if let Some(all) = theirs {
                    (matches, by_pcre) = (matches + all.len(), by_pcre + 1);
                    subject.expect(haystack, &slots(all));
                }
            }
        }));
        matched += usize::from(matches > before);
        wrong.extend(trial.is_err().then_some(pattern));
    }
    let built = times.len();
    println!("{built} of {} build; {streams} have streams, and {scanners} scanners", patterns.len());
    println!("PCRE2 takes {taken} and judged {by_pcre} haystacks, and the naive oracle {by_naive}");
    println!("{matched} patterns had a match, with {matches} in all");
    times.sort();
    times.iter().rev().take(5).for_each(|(time, pattern)| println!("{time:.2?} to build {pattern:.100}"));
    assert!(wrong.is_empty(), "{} disagree: {wrong:#?}", wrong.len());
    assert!(100 * built >= 97 * patterns.len() && 2 * matched > built);
}
