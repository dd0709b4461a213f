//! One call through an `AnyRegex` that the compiler cannot see into, beside the same call made directly.

use pointed_bench::engine::{Answer, Engine, OURS};
use pointed_bench::results::Label;
use pointed_bench::suite::Suite;
use pointed_bench::{scan, template};
use pointed_regex::{AnyRegex, Captures, Match, pointed_regex};
use std::hint::black_box;

pointed_regex! {
    struct Address = r"^([0-9]{1,3})\.([0-9]{1,3})\.([0-9]{1,3})\.([0-9]{1,3})$";
    struct Email = r"([a-z0-9._+-]+)@([a-z0-9.-]+)\.[a-z]{2,}";
    struct Timestamp = r"^(\d{4})-(\d{2})-(\d{2})T(\d{2}):(\d{2}):(\d{2})(?:\.(\d+))?(Z|[+-]\d{2}:\d{2})$";
}

fn span(found: Option<Match<'_>>, answer: &mut Answer) {
    answer.group(found.map(|found| (found.start(), found.end())));
}

fn spans(groups: Option<&Captures<'_>>, answer: &mut Answer) {
    groups.into_iter().for_each(|groups| [1, 2].into_iter().for_each(|index| span(groups.get(index), answer)));
}

macro_rules! row {
    ($suite:ident, $template:literal, $pattern:ident, $call:literal, |$regex:ident, $input:ident, $answer:ident| $body:expr) => {
        let name = concat!("any/", $template, "/", $call);
        if $suite.wants(name) {
            let (inputs, mut buffer) = (template::fields($template, |input| $pattern.is_match(input)), String::new());
            let inputs = template::pack(&inputs, &mut buffer);
            let engines = vec![
                Engine::new("direct", || {
                    let $regex = $pattern;
                    scan::each(&inputs, |$input, $answer| $body)
                }),
                Engine::new(OURS, || {
                    let $regex = black_box(AnyRegex::new($pattern));
                    scan::each(&inputs, |$input, $answer| $body)
                }),
            ];
            $suite.row(Label::new(name, "AnyRegex"), inputs.len(), None, engines);
        }
    };
}

macro_rules! rows {
    ($suite:ident, $($template:literal: $pattern:ident),*) => {$(
        row!($suite, $template, $pattern, "is_match", |regex, input, answer| answer.verdict(regex.is_match(input)));
        row!($suite, $template, $pattern, "find", |regex, input, answer| span(regex.find(input), answer));
        row!($suite, $template, $pattern, "captures", |regex, input, answer| spans(regex.captures(input).as_deref(), answer));
    )*};
}

pub fn run(suite: &mut Suite) {
    rows!(suite, "ipv4": Address, "email": Email, "timestamp": Timestamp);
}
