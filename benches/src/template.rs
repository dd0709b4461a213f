//! Makes varied input from the templates in `patterns/inputs.tsv`.
//!
//! Inputs are written apart from the patterns, so that they look like data and not like a walk
//! through an automaton. In a template:
//!
//! | Form | Gives |
//! | --- | --- |
//! | `<name>` | one of the templates of that name |
//! | `<name*2-5>` | two to five of those in a row |
//! | `<1-12>`, `<01-12>` | a number in the range; zero-padded if the lower bound is |
//! | `<checksum>` | the NMEA checksum of what follows the last `$` |
//! | `<lt>`, `<newline>`, `<space>`, `<nothing>` | what cannot be written plainly |

use crate::random::Random;
use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

/// How many inputs a row of short fields has: too many for a branch predictor to learn.
pub const FIELD_COUNT: usize = 100_000;

static TEMPLATES: LazyLock<HashMap<&str, Vec<&str>>> = LazyLock::new(|| {
    let mut templates = HashMap::<_, Vec<_>>::new();
    let lines = include_str!("../patterns/inputs.tsv").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (head, rest) = line.split_once('\t').expect("a name, then a tab");
        let (name, form) = head.split_once(' ').unwrap_or((head, "templates"));
        let choices = templates.entry(name).or_default();
        match form {
            "chars" => choices.extend(rest.split_inclusive(|_| true)),
            "words" => choices.extend(rest.split(' ')),
            _ => choices.extend(rest.split('\t')),
        }
    }
    templates
});

/// Fills in a template.
pub fn fill(template: &str, random: &mut Random) -> String {
    let mut text = String::new();
    append(template, random, &mut text);
    text
}

/// Fills in a template again and again, up to at least `size` bytes.
pub fn text(template: &str, size: usize) -> String {
    let (mut text, mut random) = (String::new(), Random::named(template));
    while text.len() < size {
        append(template, &mut random, &mut text);
    }
    text
}

/// [`FIELD_COUNT`] distinct inputs in random order, of which exactly a tenth are damaged so that
/// `is_valid` refuses them.
pub fn fields(name: &str, is_valid: impl Fn(&str) -> bool) -> Vec<String> {
    let (template, mut random) = (format!("<{name}>"), Random::named(name));
    let mut seen = HashSet::new();
    let mut inputs = Vec::new();
    while inputs.len() < FIELD_COUNT {
        let mut input = fill(&template, &mut random);
        assert!(is_valid(&input), "the {name} template made {input:?}");
        if inputs.len() < FIELD_COUNT / 10 {
            random.damage(&mut input);
            if is_valid(&input) {
                continue;
            }
        }
        if seen.insert(input.clone()) {
            inputs.push(input);
        }
    }
    random.shuffle(&mut inputs);
    inputs
}

/// Lays inputs end to end in one buffer, so that a row times matching and not cache misses.
pub fn pack<'a>(inputs: &[String], buffer: &'a mut String) -> Vec<&'a str> {
    *buffer = inputs.concat();
    let mut rest = buffer.as_str();
    let cut = |input: &String| {
        let (head, tail) = rest.split_at(input.len());
        rest = tail;
        head
    };
    inputs.iter().map(cut).collect()
}

fn append(mut template: &str, random: &mut Random, text: &mut String) {
    while let Some((plain, rest)) = template.split_once('<') {
        let (hole, rest) = rest.split_once('>').expect("a hole is closed");
        text.push_str(plain);
        match hole.split_once('*') {
            Some((hole, times)) => {
                for _ in 0..number(times, random) {
                    append_hole(hole, random, text);
                }
            }
            None => append_hole(hole, random, text),
        }
        template = rest;
    }
    text.push_str(template);
}

fn append_hole(hole: &str, random: &mut Random, text: &mut String) {
    match hole {
        "lt" => text.push('<'),
        "newline" => text.push('\n'),
        "space" => text.push(' '),
        "nothing" => {}
        "checksum" => {
            let body = text.rsplit('$').next().unwrap_or("").trim_end_matches('*');
            let sum = body.bytes().fold(0, |sum, byte| sum ^ byte);
            text.push_str(&format!("{sum:02X}"));
        }
        _ if hole.starts_with(|first: char| first.is_ascii_digit()) => {
            let padded = hole.starts_with('0');
            let width = hole.find('-').filter(|_| padded).unwrap_or(0);
            text.push_str(&format!("{:0width$}", number(hole, random)));
        }
        _ => {
            let choices = TEMPLATES.get(hole);
            let choices = choices.unwrap_or_else(|| panic!("no template is named {hole}"));
            append(random.pick::<&str>(choices), random, text);
        }
    }
}

fn number(range: &str, random: &mut Random) -> usize {
    let (low, high) = range.split_once('-').unwrap_or((range, range));
    let parse = |bound: &str| bound.parse().expect("a bound is a number");
    random.within(parse(low)..=parse(high))
}
