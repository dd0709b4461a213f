//! Random plans give the answers of `regex`, within their worst cost, in time that grows as the haystack.
//!
//! `POINTED_SEED` and `POINTED_PATTERNS` choose other and more patterns.

mod draw;

use draw::Random;
use pointed_automata::{Forced, Options, Shortcut, Source};
use pointed_interpreter::{FORMS, Subject, UNITS, keep_to};

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

/// A small `max_states` leaves partial machines, so that every hand-over is made.
fn each_subject(stream: u64, count: u64, mut visit: impl FnMut(&str, &Subject, &mut Random, bool)) {
    let mut random = Random(setting("POINTED_SEED", 1) * 2 + stream);
    for round in 0..setting("POINTED_PATTERNS", count) {
        let raw = random.below(3) == 0;
        let pattern = random.pattern(raw);
        let max_states = [None, None, None, Some(0), Some(2), Some(6)][random.below(6)];
        let source = Source { text: &pattern, unicode: !raw || !pattern.is_ascii() || random.below(2) == 0 };
        // Few of these are fields, and only a field gets masks unasked.
        let forced = Forced { on: u16::from(round % 2 == 0) << Shortcut::Masks as u16, off: 0 };
        if let Some(subject) = Subject::new(source, Options { text: !raw, max_states, forced, ..Options::default() }) {
            keep_to(UNITS[random.below(UNITS.len())]);
            visit(&pattern, &subject, &mut random, raw);
        }
    }
}

#[test]
fn random_plans_give_the_answers_of_regex() {
    let mut matches = 0;
    each_subject(0, 1_200, |_, subject, random, raw| {
        for len in [0, 1, 3, 6, 12, 12, 30, 30, 62, 70, 130, 300, 1_100] {
            matches += subject.compare(&random.haystack(raw, len));
        }
    });
    assert!(matches > 10_000);
}

#[test]
fn every_form_keeps_to_its_worst_cost_and_grows_linearly() {
    let mut busy = [0; FORMS.len()];
    each_subject(1, 500, |pattern, subject, random, raw| {
        for len in [1, 1, 4, 20] {
            let unit = random.haystack(raw, len);
            let [field, short, long] =
                [60, 1_200, 9_600].map(|len: usize| subject.steps(&unit.repeat(len.div_ceil(unit.len()))));
            // Eight times the bytes would take 64 times the steps if a search were quadratic. The
            // backtracker may be so until its budget runs out, at under 100 steps for each byte.
            let [short_sum, long_sum] = [short, long].map(|steps| steps.iter().sum::<usize>());
            assert!(
                long_sum <= 24 * short_sum + 100 * 9_600,
                "{pattern} on \"{}\": {short:?}, then {long:?}",
                unit.escape_ascii()
            );
            (0..FORMS.len()).for_each(|form| busy[form] += usize::from(field[form] + long[form] > 30));
        }
    });
    assert!(busy.iter().all(|&cases| cases >= 10), "{busy:?}");
}

#[test]
fn a_large_choice_gives_the_answers_of_regex_through_its_index() {
    let (mut random, mut matches, mut indexed) = (Random(setting("POINTED_SEED", 1)), 0, 0);
    for round in 0..12 {
        let (pattern, words) = random.large_choice(false);
        let options = Options { max_states: [None, Some(6)][round % 2], ..Options::default() };
        let subject = Subject::build(pattern.as_str().into(), options).unwrap();
        indexed += usize::from(subject.pattern.plan.indexed.is_ok());
        for gap in [1, 20, 200, 900] {
            let mut haystack = Vec::new();
            while haystack.len() < 2_500 {
                haystack.extend(random.haystack(false, gap).into_iter().chain(words[random.below(48)].bytes()));
            }
            matches += subject.compare(&haystack);
            subject.steps(&haystack);
        }
    }
    assert!(matches > 100 && indexed >= 8, "{matches} matches, {indexed} indexes");
}

#[test]
fn one_test_spares_the_backtracker_the_forms_that_fail_at_the_same_byte() {
    let forms = Vec::from_iter((2..10).map(|count| format!(r"((\w{{1,4}}:){{{count}}}-?\d?\d)")));
    let pattern = format!(r"^(?:({})|(\w.{{0,40}}?));", forms.join("|"));
    let subject =
        Subject::build(pattern.as_str().into(), Options { max_states: Some(2), ..Options::default() }).unwrap();
    let backtracker = FORMS.iter().position(|&form| form == "backtrack").unwrap();
    let steps = subject.steps(b"abcd.ef;")[backtracker];
    assert!((1..20).contains(&steps), "{steps}");
    let long = "a".repeat(40);
    for text in ["ab", "ab;", "ab:cd:1;", "ab:cd:-12;", "é:語:7;", "aé:b:c:1;", "ab:cd:;", &long, &format!("{long};")]
    {
        assert_eq!(subject.compare(text.as_bytes()), usize::from(text.ends_with(';')), "{text}");
    }
}

#[test]
fn lines_give_the_answers_of_regex_wherever_their_first_literal_stands() {
    let cases: [(&str, &[&str]); 9] = [
        (r"\[([^\]]+)\]\(([^)]*)\)", &["[", "]", "](", ")", "[a](b)"]),
        (r"(?:^|[\s(])(@\w+)", &["@", " @", "(", "\u{2003}@é"]),
        (r"\.([a-z_]\w*)", &[".", ". ", ".Z", ".a"]),
        (r"(\d+|x\s*):\d{1,2}$", &[":", "1:2", "٣", "x\u{2003}"]),
        ("a?[“”\u{FEFF}é]([–—])", &["“", "–", "é—", "\u{FEFF}"]),
        (r#""((?:\\.|[^"\\]|"{2})*)"(?:[a-z]|(-))*"#, &["\"", "\\", "\"\"", "-"]),
        (r"(?s)<(?:[^>\\]|\\.)*.!", &["<", ">!", "\\", "!"]),
        (r"(?i)(?:\b|_)(risk|sols)(?:\b|_)", &["riſK", "_", "SOLS", "ris"]),
        (r"; {0,2}(G7|M\d{1,2}x)\b", &[";", "; ", "G7", "M1", "2x"]),
    ];
    let mut random = Random(setting("POINTED_SEED", 1));
    for (pattern, pieces) in cases {
        let (subject, mut matches) = (Subject::build(pattern.into(), Options::default()).unwrap(), 0);
        for round in 0..900 {
            keep_to(UNITS[round % UNITS.len()]);
            let mut line = String::new();
            for _ in 0..random.below(7) {
                line += &["a", " ", "я", "Z9"][random.below(4)].repeat([0, 0, 1, 3, 29, 61][random.below(6)]);
                line += pieces[random.below(pieces.len())];
            }
            matches += subject.compare(line.as_bytes());
            subject.steps(line.as_bytes());
        }
        assert!(matches > 5, "{pattern}: {matches}");
    }
}
