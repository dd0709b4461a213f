//! Input in chunks gives the answers of the whole, however it is cut, and in linear time.

mod subjects;

use pointed_engine::window::Fault;
use pointed_interpreter::{Feeding, count, grows_linearly};
use pointed_regex::{AnyRegex, MatchesOf, RulesOf, TokensOf, pointed_regex};
use subjects::flavour::Flavour;
use subjects::rng::Rng;
use subjects::*;

const CUTS: [&[usize]; 7] = [&[1], &[1, 0, 2], &[3], &[7, 1, 1], &[100, 2], &[600, 5], &[usize::MAX]];

fn haystacks(rng: &mut Rng, flavour: Flavour) -> Vec<Vec<u8>> {
    let lens = [0, 1, 2, 3, 4, 6, 9, 12, 20, 30, 70, 200].repeat(setting("POINTED_ROUNDS", 1) as usize);
    let mut haystacks =
        Vec::from_iter(lens.into_iter().map(|len| extended::haystack(rng, flavour != Flavour::Text, len)));
    haystacks.extend([long_haystack(rng, flavour), long_haystack(rng, flavour)]);
    haystacks
}

#[test]
fn random_patterns_give_the_matches_of_the_whole() {
    let (mut matches, mut early) = (0, 0);
    each_subject(0, 400, |_, subject, rng, flavour| {
        for haystack in haystacks(rng, flavour) {
            let lengths = rng.pick(if haystack.len() > 1_000 { &CUTS[3..] } else { &CUTS[..5] });
            let fed = subject.fed(Feeding { haystack: &haystack, lengths, buffer: haystack.len() + 2 });
            let context = || format!("{} on \"{}\" in {lengths:?}", subject.name(), haystack.escape_ascii());
            assert_eq!((&fed.matches, &fed.faults[..]), (&subject.matches(&haystack), &[][..]), "{}", context());
            matches += fed.matches.len();
            early += fed.times.iter().filter(|&&time| time <= haystack.len()).count();
        }
    });
    assert!(matches > 10_000 && 10 * early > 8 * matches, "{early} of {matches}");
}

#[test]
fn a_small_buffer_misses_matches_only_after_it_says_so_and_gives_no_others() {
    let (mut whole, mut faults) = (0, 0);
    each_subject(1, 400, |_, subject, rng, flavour| {
        for haystack in haystacks(rng, flavour) {
            let (lengths, buffer) = (rng.pick(&CUTS), rng.pick(&[2, 5, 12, 24, 24, 60, 700]));
            let (fed, mut expected) =
                (subject.fed(Feeding { haystack: &haystack, lengths, buffer }), subject.matches(&haystack));
            let context =
                || format!("{} on \"{}\" in {lengths:?} with {buffer}", subject.name(), haystack.escape_ascii());
            assert!(fed.matches.is_sorted_by(|one, next| one[1] <= next[0]), "{}", context());
            if let Some(wrong) = fed.matches.iter().find(|slots| !expected.contains(slots)) {
                assert!(subject.pattern.blueprint.waits(), "{wrong:?} is no match: {}", context());
            }
            let mut before = fed.matches.clone();
            if let Some(&fault) = fed.faults.first() {
                let Fault::Full(offset, _) = fault else { panic!("{fault:?}: {}", context()) };
                for matches in [&mut before, &mut expected] {
                    matches.retain(|slots| slots[0] < offset as usize);
                }
                faults += 1;
            } else {
                whole += usize::from(haystack.len() > buffer);
            }
            assert_eq!(before, expected, "{}", context());
        }
    });
    assert!(whole > 500 && faults > 500, "{whole}, {faults}");
}

#[test]
fn random_sets_give_the_tokens_and_matches_of_the_whole() {
    each_set(2, 100, |subject, rng, flavour| {
        for haystack in haystacks(rng, flavour) {
            let lengths = rng.pick(if haystack.len() > 1_000 { &CUTS[4..] } else { &CUTS[..5] });
            subject.compare_fed(Feeding { haystack: &haystack, lengths, buffer: haystack.len() + 2 }, rng.one_in(3));
        }
    });
}

#[test]
fn random_patterns_take_linear_time_however_small_the_chunks() {
    each_subject(3, 100, |_, subject, rng, flavour| {
        let [unit, tail] = [rng.between(1, 5), 2].map(|len| extended::haystack(rng, flavour != Flavour::Text, len));
        let lengths = rng.pick(&[CUTS[0], CUTS[0], CUTS[4], CUTS[6]]);
        // The search in memory has a test of its own, with its own leeway.
        let steps = |haystack: &[u8]| {
            let fed = count(|| drop(subject.fed(Feeding { haystack, lengths, buffer: 20_000 })));
            let whole = subject.iteration_steps(haystack);
            std::array::from_fn(|form| fed[form].saturating_sub(whole[form]))
        };
        assert_eq!(grows_linearly((&unit, &tail), 64, steps), Ok(()), "{} in {lengths:?}", subject.name());
    });
}

/// `work` is given chunks, and returns how many items it has seen: `each` for a unit and `more` besides.
#[track_caller]
fn linear(
    (unit, tail): (&str, &str),
    (each, more): (usize, usize),
    work: impl Fn(std::slice::Chunks<'_, u8>) -> usize,
) {
    for len in [1, 1 << 20] {
        let [short, long] = [1_000, 10_000].map(|times| {
            let text = unit.repeat(times) + tail;
            count(|| assert_eq!(work(text.as_bytes().chunks(len)), each * times + more)).iter().sum::<usize>()
        });
        assert!(short > 0 && long <= 12 * short, "{short} steps, then {long}, in chunks of {len}");
    }
}

macro_rules! counting {
    ($finder:expr) => {
        |chunks| {
            let (mut finder, mut items) = ($finder(vec![0; 1 << 16]), 0);
            chunks.for_each(|chunk| finder.feed(chunk, |_| items += 1).unwrap());
            finder.finish(|_| items += 1).unwrap();
            items
        }
    };
}

macro_rules! cases {
    ($module:ident, $($option:tt)*) => {
        #[test]
        fn $module() {
            pointed_regex! {
                #[pointed($($option)*)]
                struct Quoted = r#""([^"]*)""#;
                #[pointed($($option)*)]
                struct Capitals = ".*[^A-Z]|([A-Z])";
                #[pointed($($option)*)]
                struct Covered = "a.*z|ba[^y]*q|ba";
                #[pointed($($option)*)]
                struct Blob = "[a-z]{40,}=";
                #[pointed($($option)*)]
                struct BeforeZ = "(a)(?=.*z)";
                #[pointed($($option)*)]
                struct Until = "<(?:(?!end).)*";
                #[pointed($($option)*)]
                struct Inside = r"(?<=^(?:(?s:..))*)a+(?<=^(?:(?s:..))*)";
                #[pointed($($option)*)]
                enum Munch { Long = "a*b", Short = "a" }
            }
            linear(("a", "\""), (0, 0), counting!(|buffer| Quoted.finder(buffer)));
            linear(("A", ""), (1, 0), counting!(|buffer| Capitals.finder(buffer)));
            linear(("A", "\n"), (0, 1), counting!(|buffer| AnyRegex::new(Capitals).finder(buffer)));
            linear(("ba", "y"), (1, 0), counting!(|buffer| Covered.finder(buffer)));
            linear(("a", " "), (0, 0), counting!(|buffer| Blob.finder(buffer)));
            linear(("ab", "z"), (1, 0), counting!(|buffer| BeforeZ.finder(buffer)));
            linear(("<en", ""), (0, 1), counting!(|buffer| Until.finder(buffer)));
            linear(("aa", ""), (0, 1), counting!(|buffer| Inside.finder(buffer)));
            linear(("a", "c"), (1, 1), counting!(TokensOf::<Munch>::finder));
            linear(("a", "c"), (1, 0), counting!(MatchesOf::<Munch>::finder));
            linear(("a", "c"), (0, 1), counting!(RulesOf::<Munch>::finder));
        }
    };
}

cases!(a_long_pending_match_takes_linear_time, optimize = speed);
cases!(a_long_pending_match_takes_linear_time_for_size, optimize = size);
cases!(a_long_pending_match_takes_linear_time_on_points, max_states = 8);
