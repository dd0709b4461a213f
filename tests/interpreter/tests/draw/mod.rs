//! Seeded patterns that nest deeply or have gaps, and haystacks that keep them busy.

pub struct Random(pub u64);

const LEAVES: &str = r"a a a b b ab ba abc xyz \( \) , ; \x20 é \n . . . (?s:.) [ab] [^a] [^;] \w \w \d \s \S (?i:k) (?i:xyz) [a&&b] \P{Any}?
    ^ $ (?m:^) (?m:$) \b \B (?-u:\b)";
const RAW_LEAVES: &str = r"(?-u:\xC3) (?-u:.) (?-u:[^a]) (?-u:\W)";
const REPEATS: &str = "* * * + + ? ? {2} {0,2} {1,3} {2,} {0,20} {1,40} {17} {3,18} {16,}";
const PIECES: [&str; 20] = [
    "a", "a", "a", "b", "b", "ab", "abc", "xyz", "XYZ", "(", ")", ",", ";", " ", "é", "\n", "1", "k", "\u{212A}", "語",
];

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn word(&mut self, words: &'static str) -> &'static str {
        let words: Vec<&str> = words.split_whitespace().collect();
        words[self.below(words.len())]
    }

    fn repeat(&mut self) -> String {
        format!("{}{}", self.word(REPEATS), ["", "", "?"][self.below(3)])
    }

    fn piece(&mut self, raw: bool) -> String {
        let leaf = if raw && self.below(12) == 0 { self.word(RAW_LEAVES) } else { self.word(LEAVES) };
        match self.below(8) {
            0..=2 => format!("(?:{leaf}){}", self.repeat()),
            3 => format!("((?:{leaf}){})", self.repeat()),
            _ => leaf.into(),
        }
    }

    fn sequence(&mut self, raw: bool, most: usize) -> String {
        (0..self.below(most + 1)).map(|_| self.piece(raw)).collect()
    }

    /// Each level wraps the one before in a choice, a group or a repeat. With `raw`, it may name bytes.
    pub fn pattern(&mut self, raw: bool) -> String {
        let depth = [0, 1, 1, 2, 2, 3, 5, 9][self.below(8)];
        let mut pattern = self.sequence(raw, 8 / (1 + depth)) + &self.piece(raw);
        for _ in 0..depth {
            let branches = [0, 1, 1, 2, 9][self.below(if depth < 3 { 5 } else { 4 })];
            let mut branches: Vec<String> = (0..branches).map(|_| self.sequence(raw, 2)).collect();
            branches.insert(self.below(branches.len() + 1), pattern);
            let repeat = [self.repeat(), "*".into(), String::new()][self.below(3)].clone();
            let group = format!("({}{}){repeat}", ["", "?:"][self.below(2)], branches.join("|"));
            pattern = self.sequence(raw, 2) + &group + &self.sequence(raw, 2);
        }
        format!("{}{pattern}{}", ["", "", "", "^"][self.below(4)], ["", "", "xyz", "$"][self.below(4)])
    }

    /// Dozens of branches, each with a literal of its own after a part that no filter can spot; and those literals.
    pub fn large_choice(&mut self, raw: bool) -> (String, Vec<String>) {
        let words: Vec<String> = (0..48).map(|_| (0..5).map(|_| self.word("q z j v w Q _ 7")).collect()).collect();
        let branch = |word: &String| {
            let head = self.word(r"\w+ [a-z]{2} (\S) .{0,9} [ab]* \b (?:a|[^\n;]b)+ [^,\n]*?");
            // A literal that holds a line feed gives no literal.
            format!("{head}{word}{}", self.sequence(raw, 2).replace(r"\n", r"(\n)"))
        };
        (words.iter().map(branch).collect::<Vec<_>>().join("|"), words)
    }

    /// A few pieces, in stretches of every length.
    pub fn haystack(&mut self, raw: bool, len: usize) -> Vec<u8> {
        let pieces: Vec<&str> = (0..2 + self.below(8)).map(|_| PIECES[self.below(PIECES.len())]).collect();
        let mut haystack = Vec::new();
        while haystack.len() < len {
            let times = [1, 1, 1, 1, 1, 2, 3, 17, 33][self.below(9)];
            haystack.extend(pieces[self.below(pieces.len())].repeat(times).bytes());
            haystack.extend((raw && self.below(12) == 0).then(|| [0xC3, 0xA9, 0xFF][self.below(3)]));
        }
        haystack
    }
}
