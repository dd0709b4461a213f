//! Random patterns over the whole syntax. The alphabet is small so that the parts of a pattern
//! compete for the same input, which is where preference order and groups go wrong.

use crate::{flavour::Flavour, rng::Rng};

const LETTERS: &str = r"a a a b b c ab ab ba abc A k s 0 1 _ \- \x20 \. \n \r \r\n";
const CLASSES: &str = r"
    . . (?s:.) (?R:.) [ab] [ab] [a-c] [^a] [^b\n] [a-z] [0-9] [A-Za-z_] \w \w \W \d \D \s \S
    [[:alpha:]] [[:^space:]] [\w&&[^a]] [a-z--b] [a-c~~b-d] [\s\d] [a&&b] [a&&b]? [^\s\S]* (?-u:\w) (?-u:\s)";
/// Characters of every width, and ones that fold to ASCII or to another width.
const UNICODE: &str = r"
    é É ß ſ \x{212A} σ Σ я 中 ☃ 😀 éa \x{80} \x{10FFFF} (?i:k) (?i:σ) (?i:ǆ) (?i:[r-t])
    \pL \p{Lu} \p{Ll} \PL \pN \p{Greek} \p{Cyrillic} \p{Han} \p{Emoji} \P{Any}? [α-ω] [^é] [aé中😀]
    [^\x00-\x7F] [\x{7F}-\x{800}] [\x{D7FF}-\x{E000}] [\x{FFFF}-\x{10000}] [\pL&&\p{Greek}]";
const RAW_BYTES: &str = r"
    \xFF \xFF \x80 \xC3 \xA9 \xC3\xA9 \xE4\xB8 \x00 [\x80-\xBF] [\x80-\xFF] [a\xFF] [^a] . (?s:.)
    \W \S";
const ASSERTIONS: &str = r"
    ^ $ \A \z (?m:^) (?m:$) (?mR:^) (?mR:$) \b \b \b \B \B \< \> \b{start} \b{end}
    \b{start-half} \b{end-half}";
const REPEATS: &str = "* * * + + + ? ? ? {0} {1} {2} {3} {0,1} {0,2} {1,2} {1,3} {2,4} {0,} {2,}";
const FLAGS: &str = "i i m s U R mR is x -i -u";

pub struct Grammar<'r> {
    rng: &'r mut Rng,
    flavour: Flavour,
    names: usize,
}

impl<'r> Grammar<'r> {
    pub fn new(rng: &'r mut Rng, flavour: Flavour) -> Self {
        Self { rng, flavour, names: 0 }
    }

    /// Groups nest up to `depth`. The result may be invalid in this flavour.
    pub fn pattern(&mut self, depth: usize) -> String {
        let flags = match self.rng.below(4) {
            0 => format!("(?{})", one_of(self.rng, FLAGS)),
            _ => String::new(),
        };
        flags + &self.alternation(depth)
    }

    fn alternation(&mut self, depth: usize) -> String {
        let count = self.rng.pick(&[1, 1, 1, 2, 2, 3]);
        let branches =
            (0..count).map(|_| if count > 1 && self.rng.one_in(8) { String::new() } else { self.sequence(depth) });
        Vec::from_iter(branches).join("|")
    }

    fn sequence(&mut self, depth: usize) -> String {
        let count = self.rng.between(1, 2 + depth.min(2));
        (0..count).map(|_| self.piece(depth)).collect()
    }

    fn piece(&mut self, depth: usize) -> String {
        let atom = self.atom(depth);
        if self.rng.below(5) >= 2 {
            return atom;
        }
        let lazy = if self.rng.one_in(3) { "?" } else { "" };
        format!("{atom}{}{lazy}", one_of(self.rng, REPEATS))
    }

    fn atom(&mut self, depth: usize) -> String {
        if depth > 0 && self.rng.one_in(3) {
            return self.group(depth - 1);
        }
        match self.rng.below(16) {
            0..=5 => one_of(self.rng, LETTERS).to_owned(),
            6..=9 => one_of(self.rng, CLASSES).to_owned(),
            10..=12 => self.beyond_ascii(),
            13 | 14 => self.assertion(),
            _ => one_of(self.rng, "() (?:) (|a) (a|) (a*) (a??)").to_owned(),
        }
    }

    fn group(&mut self, depth: usize) -> String {
        let opening = match self.rng.below(8) {
            0..=3 => String::new(),
            4 => {
                self.names += 1;
                format!("{}<g{}>", self.rng.pick(&["?", "?P"]), self.names)
            }
            5 => format!("?{}:", one_of(self.rng, FLAGS)),
            _ => "?:".to_owned(),
        };
        format!("({opening}{})", self.alternation(depth))
    }

    fn assertion(&mut self) -> String {
        let assertion = one_of(self.rng, ASSERTIONS);
        match (self.rng.one_in(4), self.flavour) {
            (false, _) => assertion.to_owned(),
            (true, Flavour::ByteString) => format!("(?u:{assertion})"),
            (true, _) => format!("(?-u:{assertion})"),
        }
    }

    fn beyond_ascii(&mut self) -> String {
        let (unicode, raw) = (one_of(self.rng, UNICODE), one_of(self.rng, RAW_BYTES));
        match (self.flavour, self.rng.one_in(3)) {
            (Flavour::Text, _) | (Flavour::Bytes, false) => unicode.to_owned(),
            (Flavour::Bytes, true) => format!("(?-u:{raw})"),
            (Flavour::ByteString, false) => raw.to_owned(),
            (Flavour::ByteString, true) => format!("(?u:{})", escape_to_ascii(unicode)),
        }
    }
}

/// One of the choices, which white space separates.
pub fn one_of(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.pick(&Vec::from_iter(choices.split_whitespace()))
}

fn escape_to_ascii(pattern: &str) -> String {
    let escape = |c: char| match c.is_ascii() {
        true => c.to_string(),
        false => format!(r"\x{{{:X}}}", u32::from(c)),
    };
    pattern.chars().map(escape).collect()
}
