//! Seeded patterns and inputs, and `regex` as their judge.

use regex::bytes::Regex;

#[rustfmt::skip]
pub const TEXT_LEAVES: &[&str] = &[
    "a", "a", "b", "é", " ", r"\n", "", ".", "[ab]", "[^a]", r"\s", r"\p{Greek}", "(?i:A)", "(?s)", "(?m)", "(?R)",
    "^", "$", "(?m:^)", "(?m:$)", r"\b", r"\B", r"(?-u:\b)", r"\<", r"\b{end-half}",
];
pub const BYTE_LEAVES: &[&str] =
    &["a", "é", "", ".", "(?-u:.)", r"(?-u:\xC3)", r"(?-u:[\x80-\xFF])", "[^a]", "$", "(?m:^)", r"(?-u:\b)"];
pub const CHARACTERS: &[&[u8]] = &[b"a", b"b", b" ", b"\n", b"\r", "é".as_bytes(), "λ".as_bytes()];
pub const BYTES: &[&[u8]] = &[b"a", b"\n", b"\xC3", b"\xA9", b"\xFF"];

/// `POINTED_ROUNDS=20` runs twenty times as many cases.
pub fn cases(usual: usize) -> usize {
    usual * std::env::var("POINTED_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

pub fn full_matcher(pattern: &str) -> Regex {
    Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap()
}

/// Every string of up to `max_len` pieces, shortest first.
pub fn strings(pieces: &[&[u8]], max_len: usize) -> Vec<Vec<u8>> {
    let mut all = vec![Vec::new()];
    let mut longest = all.clone();
    for _ in 0..max_len {
        longest = longest.iter().flat_map(|head| pieces.iter().map(move |&piece| [head, piece].concat())).collect();
        all.extend_from_slice(&longest);
    }
    all
}

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    pub fn pattern(&mut self, leaves: &[&str], depth: usize) -> String {
        const OPERATORS: &[&str] = &["*", "+", "?", "*?", "{0}", "{2}", "{2,}", "{0,2}", "{1,3}"];
        match if depth == 0 { 0 } else { self.below(8) } {
            0 => (*self.pick(leaves)).into(),
            1..=3 => self.pattern(leaves, depth - 1) + &self.pattern(leaves, depth - 1),
            4 | 5 => format!("({}|{})", self.pattern(leaves, depth - 1), self.pattern(leaves, depth - 1)),
            _ => format!("({}){}", self.pattern(leaves, depth - 1), self.pick(OPERATORS)),
        }
    }
}
