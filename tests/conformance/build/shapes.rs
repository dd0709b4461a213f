//! Patterns as people write them. The fast paths are built for these, and the grammar alone would
//! seldom reach one.

use crate::{flavour::Flavour, grammar::one_of, rng::Rng};

const WORDS: &str = r"
    a x ab aab abab foo foobar bar GET POST error Sherlock Holmes Watson kiss sky http:// \.com
    @ == 2026 aaaaaaab the\x20quick\x20brown\x20fox 0123456789abcdefghijklmnopqrstuvwxyz";
const UNICODE_WORDS: &str = "café Straße Шерлок Холмс σοφός 夏洛克 😀!";
const RAW_WORDS: &str = r"(?-u:\xFF\xD8) (?-u:\x89PNG) (?-u:\x00\x00) (?-u:\xA9a)";
const CLASSES: &str = r"
    [a-z] [a-z] [A-Z] [0-9] [0-9] [A-Za-z] [0-9a-f] [0-9A-Fa-f] [0-9A-Za-z_] [a-z0-9._+-] [ab]
    \w \w \d \d \s \S . [^,] [^\x20] [^\n] [\x20-~]";
const RUNS: &str = "+ + + + * * +? *? {2,} {1,3} {2,5} {8,} {12,} {3} {0,20}";
const DELIMITERS: &str = r"\- : , \. / = @ \x20 \t ; \| ,\x20 \r\n";
const TOKENS: &str = r#"
    if in int i else (?i)select = == => =+ < <= << \. \.\.\. \+ \+\+ - / [a-z]+ [a-z]+ \w+ \s+ \s+
    [A-Za-z_][A-Za-z0-9_]* [0-9]+ \d+ [0-9]+\.[0-9]+ -?[0-9]+(e[0-9]+)? 0x[0-9a-f]+ \x20 \n //.*
    "[^"]*" "(?:[^"\\]|\\.)*" /\*(?s:.)*?\*/ (?m)^#[a-z]* \bif\b [a-z]+$ a*b a|ab [a-z]* . \pL+
    λ (?-u:[\x80-\xFF])"#;

const SHAPES: [fn(&mut Shape) -> String; 12] = [
    |shape| shape.word(),
    |shape| shape.fixed_field(),
    |shape| shape.words(2, 6),
    |shape| shape.delimited_groups(),
    |shape| format!("{}{}{}", shape.run(), shape.word(), shape.run()),
    |shape| format!(r"\b{}\b", shape.run()),
    |shape| format!("{}{}", shape.run(), shape.word()),
    |shape| shape.anchored_field(),
    |shape| format!("(?i){}", shape.words(1, 3)),
    |shape| format!("(?:{}){}", shape.words(1, 3), shape.run()),
    |shape| (0..shape.rng.between(1, 3)).map(|_| shape.run()).collect(),
    |shape| format!(r"\b(?:{})\b", shape.words(4, 14)),
];

/// A pattern of the shape whose turn it is. It may be invalid in this flavour.
pub fn pattern(rng: &mut Rng, flavour: Flavour, turn: usize) -> String {
    // The flavours start at different shapes, to cover them all between them in a short run.
    let index = turn + flavour as usize * SHAPES.len() / 2;
    SHAPES[index % SHAPES.len()](&mut Shape { rng, flavour })
}

/// A rule such as a lexer has. Many are prefixes of others, to make the lexer back up.
pub fn token(rng: &mut Rng) -> String {
    one_of(rng, TOKENS).to_owned()
}

struct Shape<'r> {
    rng: &'r mut Rng,
    flavour: Flavour,
}

impl Shape<'_> {
    fn word(&mut self) -> String {
        let words = match (self.rng.below(8), self.flavour) {
            (0 | 1, Flavour::Text) | (0, Flavour::Bytes) => UNICODE_WORDS,
            (0 | 1, _) => RAW_WORDS,
            _ => WORDS,
        };
        let count = self.rng.pick(&[1, 1, 1, 2]);
        (0..count).map(|_| one_of(self.rng, words)).collect()
    }

    fn words(&mut self, fewest: usize, most: usize) -> String {
        let count = self.rng.between(fewest, most);
        Vec::from_iter((0..count).map(|_| self.word())).join("|")
    }

    fn run(&mut self) -> String {
        format!("{}{}", one_of(self.rng, CLASSES), one_of(self.rng, RUNS))
    }

    /// Like a date or a UUID.
    fn fixed_field(&mut self) -> String {
        let delimiter = one_of(self.rng, DELIMITERS);
        let parts = (0..self.rng.between(1, 5)).map(|_| {
            let class = one_of(self.rng, r"[0-9] [0-9] [0-9a-f] [0-9A-Fa-f] [A-Z] \d");
            let part = format!("{class}{{{}}}", self.rng.pick(&[1, 2, 2, 3, 4, 4, 8, 12, 17]));
            if self.rng.one_in(3) { format!("({part})") } else { part }
        });
        let field = Vec::from_iter(parts).join(delimiter);
        self.maybe_anchored(field)
    }

    /// Like an e-mail address or a version.
    fn anchored_field(&mut self) -> String {
        let (first, second, third) = (self.run(), self.run(), self.run());
        let [one, other] = [(); 2].map(|()| one_of(self.rng, DELIMITERS));
        let repeat = one_of(self.rng, "? * + {2}");
        let flags = self.rng.pick(&["", "", "", "(?m)"]);
        format!("{flags}^{first}{one}{second}(?:{other}{third}){repeat}$")
    }

    /// Like a line of a log.
    fn delimited_groups(&mut self) -> String {
        let mut line = String::new();
        for index in 1..=self.rng.between(2, 5) {
            let (run, delimiter) = (self.run(), one_of(self.rng, DELIMITERS));
            line += &match self.rng.below(6) {
                0 => format!("(?<g{index}>{run}){delimiter}"),
                1 => format!("(?:({run}){delimiter})?"),
                2 => format!(r#""([^"]*)"{delimiter}"#),
                3 => format!("({}){delimiter}", self.words(2, 3)),
                _ => format!("({run}){delimiter}"),
            };
        }
        line += &format!("({})", self.run());
        self.maybe_anchored(line)
    }

    fn maybe_anchored(&mut self, pattern: String) -> String {
        let (before, after) = self.rng.pick(&[("", ""), ("", ""), ("^", "$"), ("^", ""), ("", "$")]);
        format!("{before}{pattern}{after}")
    }
}
