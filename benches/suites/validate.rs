//! Whole-field validation: the time of one `is_match`, over many distinct inputs.

use pointed_bench::engine::{Engine, OURS, REGEX};
use pointed_bench::model::Model;
use pointed_bench::pcre;
use pointed_bench::results::Label;
use pointed_bench::suite::Suite;
use pointed_bench::template::{self, FIELD_COUNT};
use pointed_regex::pointed_regex;
use std::process::ExitCode;

struct Field {
    name: &'static str,
    set: &'static str,
    is_fixed: bool,
    pattern: &'static str,
    /// The engines that take their pattern at compile time.
    macros: for<'a> fn(&'a [&'a str]) -> Vec<Engine<'a>>,
}

#[cfg_attr(feature = "peers", allow(clippy::all, reason = "the peers' expansions"))]
const FIELDS: &[Field] = include!(concat!(env!("OUT_DIR"), "/fields.rs"));

fn main() -> ExitCode {
    let mut suite = Suite::start("validate");
    for field in FIELDS {
        if suite.wants(field.name) {
            run(&mut suite, field);
        }
    }
    suite.finish()
}

fn run(suite: &mut Suite, field: &Field) {
    let regex = regex::Regex::new(field.pattern).expect("a valid pattern");
    let mut buffer = String::new();
    let inputs = template::fields(field.name, |input| regex.is_match(input));
    let inputs = template::pack(&inputs, &mut buffer);
    let bytes: Vec<_> = inputs.iter().map(|input| input.as_bytes()).collect();

    let mut engines = vec![
        Engine::judging(REGEX, &inputs, move |input| regex.is_match(input)),
        pcre::all(Model::Grep, field.pattern, false, &bytes),
    ];
    engines.extend((field.macros)(&inputs));

    let mut label = Label::new(field.name, field.set);
    if field.is_fixed {
        label.mark = "fixed shape".to_owned();
        label.sets.push(format!("{}, fixed shape", field.set));
    }
    let valid = FIELD_COUNT - FIELD_COUNT / 10;
    suite.row(label, FIELD_COUNT, Some(valid as u64), engines);
}
