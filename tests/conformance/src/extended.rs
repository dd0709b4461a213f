//! Seeded patterns with look-around, atomic groups and Boolean operators, and haystacks for them.
//!
//! All are for the options `possessive` and `boolean`. They draw on a few characters, so that their parts clash.

use crate::flavour::Flavour;
use crate::rng::Rng;

const SYMBOLS: &str =
    r"a a a a a b b b c ab ab ba aa abc , \x20 \n . . (?s:.) [ab] [ab] [bc] [^a] [^b] \w \w \W \d \s \S (?i:k) (?i:ab)";
/// Rare enough in text for a search to look for them first.
const WORDS: &str = r"xyz xyz (?i:xyz) x z xyz, q= \n";
const WIDE_SYMBOLS: &str = r"é é 語 [aé] [^é] \p{L}";
const WIDE_SYMBOLS_IN_BYTES: &str = r"(?u:\xE9) (?u:.) (?u:\w) (?u:[^a])";
const RAW_SYMBOLS: &str = r"(?-u:\xC3) (?-u:\xA9) (?-u:.) (?-u:[^a]) (?-u:\W)";
const LOOKS: &str = r"^ $ ^ $ (?m:^) (?m:$) \b \b \B (?-u:\b) (?-u:\B) (?u:\b) (?Rm:$) \b{start} \b{end-half}";
const REPEATS: &str = "* * * * + + + ? ? ? {2} {3} {0,2} {1,3} {2,}";
const LONG_REPEATS: &str = "{0} {1} {5} {2,6} {0,20} {17} {3,18} {16,}";
const PIECES: [&str; 25] = [
    "a", "a", "a", "b", "b", "ab", "abc", "c", ",", " ", " ", "é", "é", "\n", "\r\n", "1", "K", "\u{212A}", "語", "💩",
    "xyz", "xyz", "x", "XYZ", "q=",
];

/// What a part may hold.
#[derive(Clone, Copy)]
struct Licence {
    depth: usize,
    groups: bool,
    boolean: bool,
}

struct Writer<'a> {
    rng: &'a mut Rng,
    flavour: Flavour,
    /// Whether to keep to what PCRE2 reads in the same way.
    perl: bool,
    /// One part in so many is an assertion, one symbol in so many is of the other unit, and one is a rare word.
    odds: (usize, usize, usize),
    is_extended: bool,
}

/// A pattern with something that `regex` has not, in up to `depth` levels of parentheses. With `perl`, it has
/// neither Boolean operators nor assertions that PCRE2 lacks.
pub fn pattern(rng: &mut Rng, flavour: Flavour, depth: usize, perl: bool) -> String {
    let (odds, boolean) =
        ((rng.pick(&[5, 12, 1_000]), rng.pick(&[6, 1_000]), rng.pick(&[3, 1_000, 1_000])), !perl && rng.one_in(2));
    let mut writer = Writer { rng, flavour, perl, odds, is_extended: false };
    loop {
        let licence = Licence { depth: writer.rng.between(1, depth), groups: true, boolean };
        let pattern = if writer.rng.one_in(8) { writer.rule(licence) } else { writer.choice(licence) };
        if writer.is_extended {
            return pattern;
        }
    }
}

impl Writer<'_> {
    fn word(&mut self, words: &'static str) -> &'static str {
        self.rng.pick(&Vec::from_iter(words.split(' ')))
    }

    /// A choice that reads no symbol, which the compiler may think it can decide.
    fn assertions(&mut self, licence: Licence) -> String {
        let branch = |_| match self.rng.below(4) {
            0 => format!("{}{})", self.word("(?= (?! (?<= (?<!"), self.symbol()),
            1 if licence.boolean => format!("~({})", self.look()),
            _ => self.look().into(),
        };
        Vec::from_iter((0..2).map(branch)).join("|")
    }

    fn look(&mut self) -> &'static str {
        let look = self.word(LOOKS);
        if self.perl && look.contains(['{', 'R', 'u']) { r"\b" } else { look }
    }

    /// Like a rule for passwords: look-aheads at the start.
    fn rule(&mut self, licence: Licence) -> String {
        let mut pattern = String::from(self.rng.pick(&["^", "^", ""]));
        for _ in 0..self.rng.between(1, 4) {
            let body = self.sequence(Licence { depth: licence.depth / 2, groups: false, ..licence });
            pattern += &format!("{}{}{body})", self.word("(?= (?= (?!"), self.word(".* .* [^b]* .{2} .{0,4}"));
        }
        self.is_extended = true;
        pattern + &self.sequence(Licence { depth: licence.depth - 1, ..licence }) + self.word(".* .{3,} .+$ $")
    }

    fn choice(&mut self, licence: Licence) -> String {
        let count = self.rng.pick(&[1, 1, 1, 2, 2, 3]);
        let branch = |_| match self.rng.below(12) {
            0 if count > 1 => String::new(),
            1 | 2 if licence.boolean => {
                self.is_extended = true;
                format!("{}&{}", self.sequence(licence), self.sequence(licence))
            }
            _ => self.sequence(licence),
        };
        Vec::from_iter((0..count).map(branch)).join("|")
    }

    fn sequence(&mut self, licence: Licence) -> String {
        (0..self.rng.pick(&[1, 1, 2, 2, 2, 3, 4])).map(|_| self.piece(licence)).collect()
    }

    fn piece(&mut self, licence: Licence) -> String {
        if self.rng.one_in(self.odds.0) {
            return if self.rng.one_in(3) { format!("(?:{})", self.assertions(licence)) } else { self.look().into() };
        }
        if licence.depth == 0 || self.rng.below(5) < 3 {
            let symbol = self.symbol();
            return match self.rng.below(12) {
                0..=3 => format!("(?:{symbol}){}", self.repeat(true)),
                4 if licence.groups => format!("({symbol})"),
                _ => symbol.into(),
            };
        }
        let mut inner = Licence { depth: licence.depth - 1, ..licence };
        let opener = self.word(match licence.boolean {
            true => "(?= (?! (?<= (?<! (?> (?: ( ( ~( ~( ~(",
            false => "(?= (?= (?! (?! (?<= (?<! (?> (?> (?: (?: ( ( (",
        });
        let opener = if opener == "(" && !licence.groups { "(?:" } else { opener };
        inner.groups = opener.ends_with('!') || (licence.groups && !opener.ends_with('='));
        inner.boolean &= opener != "(?>";
        self.is_extended |= !matches!(opener, "(" | "(?:");
        let group = format!("{opener}{})", self.choice(inner));
        let repeats = self.rng.one_in(if opener.ends_with(['=', '!']) { 12 } else { 2 });
        if repeats { group + &self.repeat(false) } else { group }
    }

    fn symbol(&mut self) -> &'static str {
        match self.flavour {
            _ if self.rng.one_in(self.odds.2) => self.word(WORDS),
            Flavour::Bytes if !self.perl && self.rng.one_in(self.odds.1) => self.word(RAW_SYMBOLS),
            Flavour::ByteString if !self.perl && self.rng.one_in(self.odds.1) => self.word(WIDE_SYMBOLS_IN_BYTES),
            Flavour::ByteString if self.rng.one_in(12) => self.word(r"\xC3 \xA9 [\x80-\xBF]"),
            Flavour::Text | Flavour::Bytes if self.rng.one_in(8) => self.word(WIDE_SYMBOLS),
            _ => self.word(SYMBOLS),
        }
    }

    fn repeat(&mut self, may_be_long: bool) -> String {
        let counts = if may_be_long && self.rng.one_in(12) { LONG_REPEATS } else { REPEATS };
        let manner = self.rng.pick(&["", "", "", "", "", "", "?", "?", "+"]);
        self.is_extended |= manner == "+";
        format!("{}{manner}", self.word(counts))
    }
}

/// About `len` bytes of a few pieces, in stretches of every length. With `damaged`, they need not be UTF-8.
pub fn haystack(rng: &mut Rng, damaged: bool, len: usize) -> Vec<u8> {
    let pieces = Vec::from_iter((0..rng.between(2, 9)).map(|_| rng.pick(&PIECES)));
    let mut haystack = Vec::new();
    while haystack.len() < len {
        let times = rng.pick(&[1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 1 + len / 3]);
        haystack.extend(rng.pick(&pieces).repeat(times).bytes());
        haystack.extend((damaged && rng.one_in(10)).then(|| rng.pick(&[0xC3, 0xA9, 0xFF, 0xE8])));
    }
    haystack
}
