use crate::random::{BYTE_LEAVES, BYTES, CHARACTERS, Random, TEXT_LEAVES, cases, full_matcher, strings};
use crate::run::pointed;

fn compare(a: &str, b: &str) -> (i32, String) {
    let outcome = pointed(&["compare", a, b]);
    (outcome.status, outcome.stdout.split(':').next().unwrap().to_owned())
}

pub fn example(output: &str, sort: &str) -> Option<Vec<u8>> {
    let quoted = output.lines().find_map(|line| line.strip_prefix(sort))?.trim_start().rsplit(", or ").next()?;
    let mut rest = &quoted[1..quoted.len() - 1];
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let (kind, tail) = escape.split_at(1);
        rest = tail;
        match kind {
            "x" => {
                bytes.push(u8::from_str_radix(&tail[..2], 16).unwrap());
                rest = &tail[2..];
            }
            "u" => {
                let (digits, tail) = tail[1..].split_once('}').unwrap();
                bytes.extend(char::from_u32(u32::from_str_radix(digits, 16).unwrap()).unwrap().to_string().bytes());
                rest = tail;
            }
            "n" => bytes.push(b'\n'),
            "r" => bytes.push(b'\r'),
            "t" => bytes.push(b'\t'),
            _ => bytes.extend(kind.bytes()),
        }
    }
    bytes.extend(rest.bytes());
    Some(bytes)
}

/// Each example must be of its sort, and brute force must find none that is shorter or missing.
fn agree_with_brute_force(flags: &[&str], leaves: &[&str], pieces: &[&[u8]]) {
    let (mut random, inputs) = (Random(2), strings(pieces, 3));
    let len = |input: &[u8]| String::from_utf8_lossy(input).chars().count();
    for _ in 0..cases(30) {
        let base = random.pattern(leaves, 2);
        let [a, b] = [(); 2].map(|()| match random.below(3) {
            0 => random.pattern(leaves, 3),
            1 => format!("{base}{}", random.pattern(leaves, 1)),
            _ => format!("({base})|{}", random.pattern(leaves, 1)),
        });
        let outcome = pointed(&[&["compare"], flags, &[&a, &b]].concat());
        let context = format!("{a:?} {b:?}\n{}{}", outcome.stdout, outcome.stderr);
        let [in_a, in_b] = [&a, &b].map(|pattern| full_matcher(pattern));
        let sort_of = |input: &[u8]| (in_a.is_match(input), in_b.is_match(input));
        let differs = outcome.stdout.contains("\nonly ");
        assert_eq!(outcome.status, i32::from(differs), "{context}");
        let sorts = [("only A", (true, false)), ("only B", (false, true)), ("both", (true, true))];
        for (name, sort) in sorts.into_iter().take(if differs { 3 } else { 2 }) {
            let known = inputs.iter().find(|input| sort_of(input) == sort);
            match example(&outcome.stdout, name) {
                Some(example) => {
                    assert_eq!(sort_of(&example), sort, "{context}");
                    let no_longer = |known: &Vec<u8>| len(&example) <= len(known) || example.len() <= known.len();
                    assert!(known.is_none_or(no_longer), "{context}");
                }
                None => assert_eq!(known, None, "{context}"),
            }
        }
    }
}

#[test]
fn examples_in_text_are_true_and_shortest() {
    agree_with_brute_force(&[], TEXT_LEAVES, CHARACTERS);
}

#[test]
fn examples_in_bytes_are_true_and_shortest() {
    agree_with_brute_force(&["--bytes"], BYTE_LEAVES, BYTES);
}

#[test]
fn each_relation_has_its_name_and_status() {
    assert_eq!(compare("(a|b)*", "(a*b*)*"), (0, "equal".into()));
    assert_eq!(compare("a*", "a+"), (1, "A includes B".into()));
    assert_eq!(compare("a+", "a*"), (1, "B includes A".into()));
    assert_eq!(compare("a|b", "b|c"), (1, "overlap".into()));
    assert_eq!(compare("a", "b"), (1, "disjoint".into()));
    assert_eq!(compare("a", "("), (2, String::new()));
}

#[test]
fn only_full_matches_count() {
    assert_eq!(compare("a|ab", "^ab??$").0, 0);
    assert_eq!(compare(r"\b\w+\b", r"\w+").0, 0);
    assert_eq!(compare(r"a\bb", r"[^\s\S]").0, 0);
}

#[test]
fn a_short_difference_is_found_in_huge_dfas() {
    assert_eq!(compare("x|y|[ab]*a[ab]{40}", "y|z|[ab]*a[ab]{40}"), (1, "overlap".into()));
}
