//! Which of 50 patterns match a log line, beside `RegexSet`: the time for one line.

use pointed_bench::engine::{Answer, Engine, OURS, REGEX};
use pointed_bench::random::Random;
use pointed_bench::results::Label;
use pointed_bench::suite::Suite;
use pointed_bench::{scan, template};
use regex::{RegexSet, RegexSetBuilder};

const LINES: usize = 20_000;

include!(concat!(env!("OUT_DIR"), "/logs.rs"));

pub fn run(suite: &mut Suite) {
    let rules = include_str!("../../patterns/logs.tsv").lines().skip(1);
    let (patterns, events): (Vec<_>, Vec<_>) = rules.filter_map(|rule| rule.split_once('\t')).unzip();
    let set = RegexSet::new(&patterns).expect("valid patterns");
    // These patterns overflow the default cache of states, which slows the set many times over.
    // The reference is the set with room enough.
    let roomy = RegexSetBuilder::new(&patterns).dfa_size_limit(256 << 20).build();
    let roomy = roomy.expect("valid patterns");
    // A classifier knows most of its lines, and an alarm very few.
    for (name, percent) in [("set/mostly-events", 80), ("set/mostly-routine", 5)] {
        if !suite.wants(name) {
            continue;
        }
        let mut buffer = String::new();
        let lines = template::pack(&lines(&set, &events, percent), &mut buffer);
        let peer = |set: &RegexSet| scan::each(&lines, |line, answer| note(answer, set.matches(line)));
        let ours = || {
            scan::each(&lines, |line, answer| {
                note(answer, Log::matches(line).map(|rule| rule as usize));
            })
        };
        let engines = vec![
            Engine::new(REGEX, || peer(&roomy)),
            Engine::new("regex-default-cache", || peer(&set)),
            Engine::new(OURS, ours),
        ];
        suite.row(Label::new(name, "sets"), LINES, None, engines);
    }
}

fn lines(set: &RegexSet, events: &[&str], percent: usize) -> Vec<String> {
    let mut random = Random::named("log");
    let line = |_| {
        let rule = (random.below(100) < percent).then(|| random.below(events.len()));
        let message = rule.map_or("<routine>", |rule| events[rule]);
        let line = template::fill(&format!("<stamp> {message}"), &mut random);
        assert!(rule.is_none_or(|rule| set.matches(&line).matched(rule)), "{line}");
        line
    };
    (0..LINES).map(line).collect()
}

fn note(answer: &mut Answer, rules: impl IntoIterator<Item = usize>) {
    let mask = rules.into_iter().fold(0u64, |mask, rule| mask | (1 << rule));
    answer.count += u64::from(mask != 0);
    answer.note(mask);
}
