//! Draws enums of hundreds of rules from a small stock of words, so that the rules' literals are
//! shared, hold one another and overlap.

use crate::{flavour::Flavour, rng::Rng};

const FLAVOURS: [Flavour; 3] = [Flavour::Text, Flavour::ByteString, Flavour::Bytes];
const WORDS: usize = 120;
/// `k` and `s` are the letters that fold to characters beyond ASCII.
const SYLLABLES: [&str; 16] =
    ["k", "s", "K", "S", "ke", "sk", "ab", "aba", "To", "ken", "ss", "x", "_", "/", "7", "er "];
const WIDE_SYLLABLES: [&str; 6] = ["\u{212A}", "ſ", "é", "Σ", "ß", "中"];
const GAPS: [&str; 14] = [
    "",
    " ",
    ".",
    ".{0,40}",
    "(.{1,12}?)",
    ".*",
    "(.*?)",
    r"(\S+)",
    r"\s*",
    r"(\d+)",
    "[^;/]{1,20}?",
    "[a-z0-9]{8}",
    "[_-]?",
    r"(?:\.([0-9]+)|)",
];
const STARTS: [&str; 5] = ["^", "(?m:^)", r"\b", r"(?-u:\b)", "[a-z.]{0,10}?"];
const ENDS: [&str; 5] = ["$", "(?m:$)", r"\b", "(?:;|$)", "([0-9]{2,4})"];
const WITHOUT_LITERAL: [&str; 6] =
    [r"[0-9]{3}[a-f][0-9]", r"^\s*$", r"([A-Z]{4})\b", r"[^ -~]{3}", r"^[a-z]+[0-9]+$", r"[,-/].{0,8}[0-9]{2}"];

pub struct LargeSet {
    pub name: String,
    pub rules: Vec<String>,
    pub flavour: Flavour,
    pub has_groups: bool,
    /// For the haystacks.
    pub seed: u64,
}

pub fn draw(mut rng: Rng, count: usize) -> Vec<LargeSet> {
    let set = |index: usize| {
        let flavour = FLAVOURS[index % FLAVOURS.len()];
        let words = words(&mut rng, flavour);
        let mut rules = Vec::from_iter((0..rng.between(200, 300)).map(|_| rule(&mut rng, &words)));
        // Every other set has none, since one such rule may change how a whole set is searched.
        for _ in 0..if index.is_multiple_of(2) { 3 } else { 0 } {
            rules.insert(rng.below(rules.len()), rng.pick(&WITHOUT_LITERAL).to_owned());
        }
        LargeSet { name: format!("random set {index}"), rules, flavour, has_groups: index % 3 != 2, seed: rng.word() }
    };
    (0..count).map(set).collect()
}

/// Escaped for a pattern. Half are made from an earlier word.
fn words(rng: &mut Rng, flavour: Flavour) -> Vec<String> {
    let mut words: Vec<Vec<&str>> = Vec::new();
    while words.len() < WORDS {
        let mut word = Vec::new();
        if !words.is_empty() && rng.one_in(2) {
            let earlier = &words[rng.below(words.len())];
            let (cut, whole) = (rng.below(earlier.len()), &earlier[..]);
            word.extend(rng.pick(&[whole, &earlier[cut..], &earlier[..=cut]]));
        }
        for _ in 0..rng.between(usize::from(word.is_empty()), 4) {
            word.push(match (rng.one_in(14), flavour) {
                (true, Flavour::ByteString) => rng.pick(&[r"\xFF", r"\xC5", r"\x00"]),
                (true, _) => rng.pick(&WIDE_SYLLABLES),
                (false, _) => rng.pick(&SYLLABLES),
            });
        }
        words.push(word);
    }
    words.iter().map(|word| word.concat()).collect()
}

fn rule(rng: &mut Rng, words: &[String]) -> String {
    let mut rule = String::from(if rng.one_in(5) { "(?i)" } else { "" });
    if rng.one_in(4) {
        rule += rng.pick(&STARTS);
    }
    rule += &literal(rng, words);
    for _ in 0..rng.pick(&[0, 1, 1, 1, 2, 2]) {
        rule += rng.pick(&GAPS);
        rule += &literal(rng, words);
    }
    if rng.one_in(3) {
        rule += rng.pick(&ENDS);
    }
    rule
}

fn literal(rng: &mut Rng, words: &[String]) -> String {
    let [first, second, third] = [(); 3].map(|()| &words[rng.below(words.len())]);
    match rng.below(10) {
        0 => format!("(?i:{first})"),
        1 => format!("({first})"),
        2 => format!("({first}|{second}|{third})"),
        3 => format!("{first}(?:{second})?"),
        _ => first.clone(),
    }
}
