//! Patterns with look-around, atomic groups and Boolean operators give the answers of their definition, in linear time.
//!
//! `POINTED_SEED` and `POINTED_PATTERNS` choose other and more patterns, and `POINTED_ROUNDS` more haystacks for each.

mod subjects;

use pointed_automata::{Forced, Options, Shortcut};
use pointed_interpreter::{SetSubject, Subject, count, grows_linearly};
use subjects::flavour::Flavour;
use subjects::rng::Rng;
use subjects::*;

#[test]
fn random_patterns_give_the_answers_of_their_definition() {
    let mut matches = 0;
    each_subject(0, 600, |_, subject, rng, flavour| {
        for len in [0, 1, 1, 2, 2, 3, 3, 4, 4, 6, 6, 9, 12, 20, 30, 70].repeat(setting("POINTED_ROUNDS", 1) as usize) {
            matches += subject.compare(&extended::haystack(rng, flavour != Flavour::Text, len));
        }
    });
    assert!(matches > 10_000);
}

#[test]
fn random_sets_give_the_answers_of_their_rules() {
    let mut matches = 0;
    each_set(0, 150, |subject, rng, flavour| {
        for len in [0, 1, 2, 3, 4, 6, 12, 30, 70] {
            matches += subject.compare(&extended::haystack(rng, flavour != Flavour::Text, len));
        }
    });
    assert!(matches > 500, "{matches}");
}

#[test]
fn on_long_haystacks_every_form_agrees_with_the_point_set_engine() {
    each_subject(2, 150, |pattern, subject, rng, flavour| {
        // A small budget can refuse a pattern that a larger one takes.
        let Some(points) = build(pattern, flavour, POINT_SET) else { return };
        for _ in 0..3 {
            let haystack = long_haystack(rng, flavour);
            subject.expect(&haystack, &points.matches(&haystack));
        }
    });
}

#[test]
fn a_large_choice_with_look_arounds_gives_the_answers_of_its_definition() {
    let (rng, mut matches, mut indexed) = (&mut Rng::new(setting("POINTED_SEED", 1)), 0, 0);
    for round in 0..setting("POINTED_PATTERNS", 400) / 100 {
        let word = |_| String::from_iter((0..5).map(|_| rng.pick(&['q', 'z', 'j', 'v', 'Q', '_', '7'])));
        let words = Vec::from_iter((0..40).map(word));
        // Only a word that is part of the match can go in the index.
        let places = [1, 1, 1, 3][round as usize % 4];
        let branch = |word: &String| loop {
            let head = rng.pick(&[r"\w+", "[a-z]{2}", r"(\S)", ".{0,9}", r"(?<!a\n)[ab]*+", r"(?<=\n..).", "(?!.*c)."]);
            let tail = extended::pattern(rng, Flavour::Text, 1, true);
            let (before, after) = [("", ""), ("(?=", ")"), ("(?<=", ")")][rng.below(places)];
            if build(&tail, Flavour::Text, POINT_SET).is_some() && !tail.contains("(?<") {
                break format!("{head}{before}{word}{after}(?:{tail})");
            }
        };
        let pattern = Vec::from_iter(words.iter().map(branch)).join("|");
        let options = Options {
            forced: Forced { on: 1 << Shortcut::Index as u16, off: 0 },
            ..options(Flavour::Text, rng.pick(&[0, 4]))
        };
        let Some(subject) = Subject::new(source(&pattern, Flavour::Text), options) else { continue };
        indexed += usize::from(subject.pattern.plan.indexed.is_ok());
        for gap in [1, 4, 4, 20, 20, 60] {
            let mut haystack = Vec::new();
            while haystack.len() < 200 {
                haystack.extend(extended::haystack(rng, false, gap).into_iter().chain(words[rng.below(40)].bytes()));
            }
            matches += subject.compare(&haystack);
        }
    }
    assert!(matches > 0 && indexed > 0, "{matches} matches, {indexed} indexes");
}

/// Eight times the bytes would take 64 times the steps if the work were quadratic. The backtracker may be so until its
/// budget runs out, at under 100 steps for each byte.
fn assert_linear(pattern: &str, (head, unit): (&[u8], &[u8]), steps: impl Fn(&[u8]) -> [usize; 6]) {
    let [short, long] =
        [1_200, 9_600].map(|len: usize| steps(&[head, &unit.repeat(len.div_ceil(unit.len()))].concat()));
    let [short_sum, long_sum] = [short, long].map(|steps| steps.iter().sum::<usize>());
    let (head, unit) = (head.escape_ascii(), unit.escape_ascii());
    assert!(long_sum <= 24 * short_sum + 100 * 9_600, "{pattern} on \"{head}\", \"{unit}\": {short:?}, then {long:?}");
}

#[test]
fn a_search_keeps_to_its_worst_cost_and_grows_linearly() {
    each_subject(1, 200, |pattern, subject, rng, flavour| {
        for len in [1, 1, 3, 12] {
            let unit = extended::haystack(rng, flavour != Flavour::Text, len);
            subject.steps(&unit.repeat(60 / unit.len()));
            assert_linear(pattern, (b"", &unit), |haystack| subject.steps(haystack));
        }
    });
}

/// A branch that may read to the end in vain, before one that matches soon.
fn far_and_near(rng: &mut Rng, flavour: Flavour) -> [String; 2] {
    let gap = rng.pick(&[".*", "(?s:.)*?", "[^z]+", "(?:..)*", "(?=.*z)", "(?!(?s:.)*z).", "(?:(.)(?=[^z]*$))+"]);
    let [first, last] = [(); 2].map(|()| extended::pattern(rng, flavour, 1, false));
    let near = if rng.one_in(2) { rng.pick(&["(?s:.)", "(a)", r"\w\w", ""]).into() } else { any_pattern(rng, flavour) };
    [format!("(?:{first})?{gap}(?:{last}){}", rng.pick(&["z", "z", ""])), near]
}

#[test]
fn a_whole_iteration_grows_linearly() {
    let rng = &mut Rng::new(setting("POINTED_SEED", 1));
    for _ in 0..setting("POINTED_PATTERNS", 600) / 15 {
        let flavour = rng.pick(&[Flavour::Text, Flavour::Text, Flavour::Bytes, Flavour::ByteString]);
        let (pattern, options) = (far_and_near(rng, flavour).join("|"), any_options(rng, flavour));
        let Some(subject) = Subject::new(source(&pattern, flavour), options) else { continue };
        for len in [1, 3, 8] {
            let unit = extended::haystack(rng, flavour != Flavour::Text, len);
            subject.compare(&[&unit.repeat(50 / unit.len())[..], b"z", &unit].concat());
            subject.iterate(&unit, rng.pick(&[b"z", b"a"]));
        }
    }
}

#[test]
fn rules_give_the_same_matches_and_tokens_when_they_remember_and_are_then_linear() {
    let (rng, mut remembered) = (&mut Rng::new(setting("POINTED_SEED", 1)), 0);
    for _ in 0..setting("POINTED_PATTERNS", 600) / 20 {
        let flavour = rng.pick(&[Flavour::Text, Flavour::Text, Flavour::Bytes, Flavour::ByteString]);
        let (patterns, options) = (far_and_near(rng, flavour), any_options(rng, flavour));
        let sources = [0, 1].map(|rule| source(&patterns[rule], flavour));
        let (Some(joint), Some(apart)) = (SetSubject::new(&sources, options), SetSubject::apart(&sources, options))
        else {
            continue;
        };
        for (rules, len) in [(&joint, 1), (&joint, 4), (&apart, 1), (&apart, 4)] {
            let (name, [lexer, search]) = (format!("{patterns:?} with {options:?}"), rules.leeways);
            remembered += usize::from(lexer != 0 && search != 0);
            let unit = extended::haystack(rng, flavour != Flavour::Text, len);
            let text = [&unit.repeat(200 / unit.len())[..], b"z", &unit.repeat(100 / unit.len())].concat();
            assert_eq!(rules.matches(&text, search.min(1)), joint.matches(&text, 0), "{name}");
            assert_eq!(rules.tokens(&text, lexer.min(1)), rules.tokens(&text, 0), "{name}");
            let searching = grows_linearly((&unit, b""), search, |text| count(|| drop(rules.matches(text, search))));
            let lexing = grows_linearly((&unit, b""), lexer, |text| count(|| drop(rules.tokens(text, lexer))));
            assert_eq!((searching, lexing), (Ok(()), Ok(())), "{name}");
        }
    }
    assert!(remembered > 40, "{remembered}");
}

fn in_every_mode(pattern: &str, visit: impl Fn(&Subject)) {
    for flavour in [Flavour::Text, Flavour::ByteString] {
        (0..5).for_each(|mode| visit(&build(pattern, flavour, mode).expect(pattern)));
    }
}

#[test]
fn a_choice_between_an_assertion_and_a_look_around_is_not_taken_to_hold_everywhere() {
    let patterns = r"(?=(?-u:\B)|(?=b)) (?=~(\b)|(?=b)). a(?!(?:(?-u:\B)|(?=b)).?) (?>a{0,2}(?:(?-u:\B)|(?=b)))";
    for pattern in patterns.split(' ') {
        in_every_mode(pattern, |subject| {
            ["a", "aa", "ab", "a b"].iter().for_each(|it| _ = subject.compare(it.as_bytes()))
        });
    }
}

#[test]
fn a_look_ahead_with_no_greatest_length_is_linear_when_asked_at_every_offset() {
    let patterns = r"(?=.*b)a a(?=a*b) (?=(?:aa)*b)a (?=(?:a{7})*b)a ^(?:a(?!.*b))*c (?:(?!(?:aaa)*b)(a))+c
        (?:(a)(?!(?:aa)*b))+ a(?=a*(?=(?:aa)*b)) (?<=a(?=a*b))a (?>a*b|a)c ((?>(?:aa)*b|a))+ \w++b (?:a(?=a*$)&.)+b";
    for pattern in patterns.split_whitespace() {
        in_every_mode(pattern, |subject| assert_linear(pattern, (b"", b"a"), |haystack| subject.steps(haystack)));
    }
}

#[test]
fn iteration_reads_the_past_of_a_look_behind_once() {
    for pattern in r"(?<=b.*)a (?<=^b(?:aa)*)a (?<!c[^b]*)(a) (?<=(?<=ba*)a)a a(?<=ba+)|c (?=a(?<=ba*))".split(' ') {
        in_every_mode(pattern, |subject| {
            assert_linear(pattern, (b"b", b"a"), |haystack| subject.iteration_steps(haystack));
        });
    }
}

#[test]
fn a_look_ahead_with_a_long_count_is_linear_and_cheap() {
    let subject = build(r"\w(?=.{500,}\s)", Flavour::Text, 0).unwrap();
    let steps: usize = subject.steps(&b"a".repeat(20_000)).iter().sum();
    assert!(steps < 3_000 * 20_000, "{steps}");
    assert_linear(r"\w(?=.{500,}\s)", (b"", b"a"), |haystack| subject.steps(haystack));
}

#[test]
fn a_split_by_the_quotes_behind_reads_them_once() {
    let pattern = r#"(?<=^[^"]*(?:"[^"]*"[^"]*)*),"#;
    in_every_mode(pattern, |subject| {
        assert_linear(pattern, (b"", br#"a,"b,c","#), |haystack| subject.iteration_steps(haystack))
    });
}

#[test]
fn an_exact_count_in_an_atomic_part_takes_no_fewer_rounds() {
    for pattern in [r"(?:abc|b){3}+", r"(?>(\x20\W){2})z?", "(?>a(?:ab){2})"] {
        in_every_mode(pattern, |subject| {
            ["bb", "bbb", "abcb", "babcbb", " ,", " , ,z", "aab", "aabab"]
                .iter()
                .for_each(|it| _ = subject.compare(it.as_bytes()));
        });
    }
}
