//! Haystacks made from a pattern, so that most match or nearly do. Uniform noise would seldom get
//! past a pattern's first symbol.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::rng::Rng;

/// The most bytes in a haystack, for a random pattern.
pub const SHORT: usize = 300;
/// The same for a real one, which may have long gaps and keys of hundreds of bytes.
pub const LONG: usize = 1_500;
/// Where vector code passes from one block to the next.
const EDGES: [usize; 7] = [8, 16, 32, 64, 128, 192, 256];
/// Word and other characters of every width, line ends, and letters that fold to ASCII.
const STRANGERS: [&str; 24] = [
    "a", "b", "A", "z", "0", "_", " ", " ", "-", ",", "\n", "\r", "\r\n", "\0", "\x7F", "é", "ſ", "×", "٣", "\u{212A}",
    "中", "☃", "𝛃", "😀",
];
/// Stray, cut short, overlong, a surrogate, and past the last code point.
const INVALID: [&[u8]; 12] = [
    b"\xFF",
    b"\x80",
    b"\xA9",
    b"a\x80",
    b"\x80\x80\x80\x80",
    b"\xC3",
    b"\xE4\xB8",
    b"\xF0\x9F\x98",
    b"\xC0\x80",
    b"\xE0\x80\x80",
    b"\xED\xA0\x80",
    b"\xF4\x90\x80\x80",
];

/// Characters, or bytes that are none. Editing whole units keeps text valid.
type Units = Vec<Vec<u8>>;

/// Distinct haystacks, the shortest first so that the first failure is the simplest. Invalid
/// UTF-8 is put into one in `damage_odds`.
pub fn generate(rng: &mut Rng, patterns: &[Hir], count: usize, damage_odds: usize, max_length: usize) -> Vec<Vec<u8>> {
    let mut haystacks = vec![Vec::new()];
    for turn in 0..count {
        let damage = rng.one_in(damage_odds);
        let mut units = Maker { rng, patterns, damage, max_length }.haystack(turn);
        let mut length = 0;
        units.retain(|unit| {
            length += unit.len();
            length <= max_length
        });
        haystacks.push(units.concat());
    }
    haystacks.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    haystacks.dedup();
    haystacks
}

struct Maker<'a> {
    rng: &'a mut Rng,
    patterns: &'a [Hir],
    damage: bool,
    max_length: usize,
}

impl Maker<'_> {
    fn haystack(&mut self, turn: usize) -> Units {
        let stretch = self.rng.pick(&[8, 20, 40, 70, 140]);
        match turn % 12 {
            0 | 1 => self.example(2),
            2 | 3 => self.near_miss(2),
            4 => [self.noise(2), self.example(2), self.noise(2)].concat(),
            5 => self.noise(6),
            6 => self.medley(12),
            7 => self.example(stretch),
            8 => self.near_miss(stretch),
            9 | 10 => self.across_an_edge(),
            _ => self.medley(stretch * 2),
        }
    }

    /// A match of one of the patterns, but for its assertions. An open repeat takes up to
    /// `stretch` more turns than it must.
    fn example(&mut self, stretch: usize) -> Units {
        let mut units = Vec::new();
        let pattern = &self.patterns[self.rng.below(self.patterns.len())];
        self.sample(pattern, stretch, &mut units);
        units
    }

    fn near_miss(&mut self, stretch: usize) -> Units {
        let mut units = self.example(stretch);
        for _ in 0..self.rng.pick(&[1, 1, 1, 2]) {
            let at = self.rng.below(units.len() + 1);
            match self.rng.below(if at < units.len() { 7 } else { 1 }) {
                0 => units.insert(at, self.stranger()),
                1 => units[at] = self.stranger(),
                2 => drop(units.remove(at)),
                3 => units.truncate(at),
                4 => units.insert(at, units[at].clone()),
                // The neighbours of a class's ends, and the other case of a letter.
                5 => units[at] = shifted(&units[at], |code| code + 1),
                _ => {
                    let flipped = self.rng.pick(&[0x20, 1]);
                    units[at] = shifted(&units[at], |code| code ^ flipped);
                }
            }
        }
        units
    }

    /// Matches, near misses and noise, in at least `length` units.
    fn medley(&mut self, length: usize) -> Units {
        let mut units = Vec::new();
        while units.len() < length {
            units.extend(match self.rng.below(5) {
                0 | 1 => self.example(3),
                2 => self.near_miss(3),
                _ => self.noise(2),
            });
        }
        units
    }

    /// An example that touches or crosses an edge, after dull filler or false starts.
    fn across_an_edge(&mut self) -> Units {
        let example = self.example(6);
        let edge = self.rng.pick(&EDGES);
        let start = edge.saturating_sub(self.rng.below(example.concat().len() + 2));
        let filler = match self.rng.below(4) {
            0 => self.near_miss(2),
            1 => self.noise(3),
            _ => Vec::new(),
        };
        let padding = vec![self.rng.pick(b" ~\nq")];

        let mut units = Vec::new();
        let mut length = 0;
        let mut filler = filler.iter().cycle();
        while length < start {
            let unit = filler.next().filter(|unit| length + unit.len() < start);
            let unit = unit.unwrap_or(&padding);
            length += unit.len();
            units.push(unit.clone());
        }
        units.extend(example);
        let tail = self.rng.pick(&[0, 0, 1, 7, 20, 70]);
        units.extend(vec![padding; tail]);
        units
    }

    fn noise(&mut self, most: usize) -> Units {
        (0..self.rng.between(0, most)).map(|_| self.stranger()).collect()
    }

    fn stranger(&mut self) -> Vec<u8> {
        if self.damage && self.rng.one_in(2) {
            self.rng.pick(&INVALID).to_vec()
        } else {
            self.rng.pick(&STRANGERS).into()
        }
    }

    fn sample(&mut self, hir: &Hir, stretch: usize, units: &mut Units) {
        match hir.kind() {
            HirKind::Empty => {}
            // What an assertion sees is the neighbours' doing, so now and then it gets another.
            HirKind::Look(_) => {
                if self.rng.one_in(6) {
                    units.push(self.stranger());
                }
            }
            HirKind::Literal(literal) => match str::from_utf8(&literal.0) {
                Ok(text) => units.extend(text.chars().map(encode)),
                Err(_) => units.extend(literal.0.iter().map(|&byte| vec![byte])),
            },
            HirKind::Class(class) => units.extend(self.member(class, stretch)),
            HirKind::Repetition(repeat) => {
                let fewest = repeat.min as usize;
                let most = repeat.max.map_or(fewest + stretch, |most| most as usize);
                for _ in 0..self.rng.between(fewest, most) {
                    if units.len() < self.max_length {
                        self.sample(&repeat.sub, stretch, units);
                    }
                }
            }
            HirKind::Capture(group) => self.sample(&group.sub, stretch, units),
            HirKind::Concat(parts) => {
                for part in parts {
                    self.sample(part, stretch, units);
                }
            }
            HirKind::Alternation(branches) => {
                let branch = &branches[self.rng.below(branches.len())];
                self.sample(branch, stretch, units);
            }
        }
    }

    /// Mostly ASCII, and more so in long runs, which is where the fast paths apply.
    fn member(&mut self, class: &Class, stretch: usize) -> Option<Vec<u8>> {
        let wants_ascii = !self.rng.one_in(stretch + 2);
        let ranges: Vec<(u32, u32)> = match class {
            Class::Unicode(class) => {
                let ranges = class.ranges();
                let ascii = ranges.partition_point(|range| range.start().is_ascii());
                let ranges = if wants_ascii && ascii > 0 { &ranges[..ascii] } else { ranges };
                ranges.iter().map(|range| (range.start().into(), range.end().into())).collect()
            }
            Class::Bytes(class) => class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
        };
        let (low, high) = (!ranges.is_empty()).then(|| self.rng.pick(&ranges))?;
        let high = if wants_ascii && low < 0x80 { high.min(0x7F) } else { high };
        let inner = self.rng.between(low as usize, high as usize) as u32;
        // A letter that other parts of the pattern are likely to want too.
        let contested = u32::from(self.rng.pick(b"aabc")).clamp(low, high);
        let code = self.rng.pick(&[low, high, inner, inner, contested]);
        match class {
            Class::Unicode(_) => char::from_u32(code).map(encode),
            Class::Bytes(_) => Some(vec![code as u8]),
        }
    }
}

fn shifted(unit: &[u8], shift: impl Fn(u32) -> u32) -> Vec<u8> {
    match str::from_utf8(unit).ok().and_then(|text| text.chars().next()) {
        Some(character) => encode(char::from_u32(shift(character.into())).unwrap_or('\0')),
        None => vec![shift(unit[0].into()) as u8],
    }
}

fn encode(character: char) -> Vec<u8> {
    character.to_string().into_bytes()
}
