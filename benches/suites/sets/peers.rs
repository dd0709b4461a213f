//! `RegexSet`, and the engine inside `regex` for what a set cannot say.

use pointed_bench::engine::{Answer, Engine, LOOP};
use pointed_bench::scan;
use regex::RegexSetBuilder;
use regex_automata::meta;
use regex_automata::nfa::thompson::WhichCaptures;

const CACHE: usize = 256 << 20;

pub fn matches(rules: &[String]) -> impl Fn(&[&str]) -> Answer {
    let set = RegexSetBuilder::new(rules).size_limit(usize::MAX).dfa_size_limit(CACHE).build().expect("valid rules");
    move |haystacks| scan::each(haystacks, |haystack, answer| answer.rules(set.matches(haystack)))
}

/// A `Regex` for each rule.
pub fn one_by_one<'a>(rules: &[String], haystacks: &'a [&str]) -> Engine<'a> {
    let regexes: Vec<_> = rules.iter().map(|rule| scan::compile_for_text(rule)).collect();
    Engine::new(LOOP, move || {
        scan::each(haystacks, |haystack, answer| {
            answer.rules((0..regexes.len()).filter(|&rule| regexes[rule].is_match(haystack)));
        })
    })
}

pub fn classify(rules: &[String]) -> impl Fn(&[&str]) -> Answer {
    let regex = many(&Vec::from_iter(rules.iter().map(|rule| format!(r"\A(?:{rule})\z"))));
    move |haystacks| {
        scan::each(haystacks, |haystack, answer| {
            answer.rules(regex.search_half(&haystack.into()).map(|found| found.pattern().as_usize()));
        })
    }
}

pub fn find_iter(rules: &[String]) -> impl Fn(&[&str]) -> Answer {
    let regex = many(rules);
    move |haystacks| {
        scan::each(haystacks, |haystack, answer| {
            for found in regex.find_iter(haystack) {
                answer.note(found.pattern().as_u64());
                answer.span(found.start(), found.end(), 1);
            }
        })
    }
}

/// One rule after another, as a parser with no prefilter does it.
pub fn captures(rules: &[String]) -> impl Fn(&[&str]) -> Answer {
    let regexes: Vec<_> = rules.iter().map(|rule| scan::compile_for_text(rule)).collect();
    move |haystacks| {
        scan::each(haystacks, |haystack, answer| {
            if let Some(rule) = regexes.iter().position(|regex| regex.is_match(haystack)) {
                scan::rule_with_groups(rule, &regexes[rule], haystack, answer);
            }
        })
    }
}

fn many(rules: &[String]) -> meta::Regex {
    let config =
        meta::Config::new().nfa_size_limit(None).hybrid_cache_capacity(CACHE).which_captures(WhichCaptures::Implicit);
    meta::Regex::builder().configure(config).build_many(rules).expect("valid rules")
}

/// A rule as Go reads it. With Unicode's `\w`, regex-filtered refuses some of the secrets rules for
/// their size, and the meta regex needs gigabytes for the set.
pub fn ascii_classes(rule: &str) -> String {
    let escape = regex::Regex::new(r"\\.").expect("a valid pattern");
    let spell = |found: &regex::Captures| {
        let spelt = match &found[0] {
            r"\w" => "[[:word:]]",
            r"\d" => "[[:digit:]]",
            r"\s" => "[[:space:]]",
            r"\S" => "[[:^space:]]",
            r"\b" => r"(?-u:\b)",
            other => other,
        };
        spelt.to_owned()
    };
    escape.replace_all(rule, spell).into_owned()
}
