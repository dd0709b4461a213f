//! rebar's `multi` rows, beside the engine inside `regex`, which can say which rule matched.

use pointed_bench::engine::{Engine, REGEX};
use pointed_bench::model::Model;
use pointed_bench::rebar::{self, Compiled, Definition};
use pointed_bench::scan;
use pointed_bench::suite::Suite;
use regex_automata::meta::Regex;
use regex_automata::util::syntax;

const REBAR: &[Compiled] = include!(concat!(env!("OUT_DIR"), "/rebar_multi.rs"));

pub fn run(suite: &mut Suite) {
    rebar::run(suite, REBAR, |_| vec!["rebar multi"], peers);
}

fn peers<'a>(row: &Definition, haystacks: &'a [&'a [u8]]) -> Vec<Engine<'a>> {
    let regex = Regex::builder()
        .configure(Regex::config().utf8_empty(false).nfa_size_limit(Some(100 << 20)))
        .syntax(syntax::Config::new().utf8(false).unicode(row.unicode))
        .build_many(&row.patterns)
        .expect("valid patterns");
    let counts_bytes = row.model == Model::CountSpans;
    vec![Engine::new(REGEX, move || {
        scan::each(haystacks, |haystack, answer| {
            for found in regex.find_iter(haystack) {
                let weight = if counts_bytes { found.len() } else { 1 };
                answer.note(found.pattern().as_u64());
                answer.span(found.start(), found.end(), weight);
            }
        })
    })]
}
