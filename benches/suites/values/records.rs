//! What the rows of typed records share. A time is for one record.

use pointed_bench::engine::{Answer, Engine};
use pointed_bench::results::Label;
use pointed_bench::suite::Suite;
use pointed_bench::template;
use regex::Regex;
use std::hint::black_box;

/// A record whose every field goes into the answer.
pub trait Record {
    fn note(&self, answer: &mut Answer);
}

pub fn engine<'a, R: Record>(
    name: &'static str,
    inputs: &'a [&'a str],
    mut parse: impl FnMut(&'a str) -> Option<R> + 'a,
) -> Engine<'a> {
    Engine::new(name, move || {
        let mut answer = Answer::default();
        for input in black_box(inputs) {
            let record = parse(input);
            answer.verdict(record.is_some());
            record.iter().for_each(|record| record.note(&mut answer));
        }
        answer
    })
}

/// One row with a tenth of the inputs damaged, as in the other suites, and one without those.
pub fn rows(
    suite: &mut Suite,
    name: &str,
    template: &str,
    pattern: &str,
    engines: for<'a> fn(&'a Regex, &'a [&'a str]) -> Vec<Engine<'a>>,
) {
    if !suite.wants(name) {
        return;
    }
    let regex = Regex::new(&format!("^{pattern}$")).expect("a valid pattern");
    let all = template::fields(template, |input| regex.is_match(input));
    let valid = all.iter().filter(|input| regex.is_match(input)).cloned().collect();
    for (name, inputs) in [(name.to_owned(), all), (format!("{name}/valid"), valid)] {
        let mut buffer = String::new();
        let inputs = template::pack(&inputs, &mut buffer);
        suite.row(Label::new(&name, "records"), inputs.len(), None, engines(&regex, &inputs));
    }
}
