//! Machines as bytes, in the formats that the runtime reads. Numbers are little-endian.
//!
//! One byte-string literal costs the compiler far less than a token for each entry.

use crate::{Alphabet, ByteSet, Carrier, Dfa, Node, Optimize, Unit};

/// A DFA as a table: four bytes for each entry, the next state and then the output.
#[derive(Clone, Debug)]
pub struct Table {
    /// The entries. A state is stored as the index of its row, shifted right by `shift`.
    pub rows: Vec<u8>,
    /// See `rows`.
    pub shift: u32,
    /// Eight bytes for each state that loops on itself: four ranges that hold every byte on which it
    /// does something else. Its entry for flags has their number, from one, as the next state.
    pub exits: Vec<u8>,
    /// The first state, or the row that holds the first states if `looks_behind`.
    pub start: u16,
    /// Whether the first state depends on the symbol behind.
    pub looks_behind: bool,
}

impl Table {
    /// Encodes a DFA.
    pub fn new(dfa: &Dfa, alphabet: &Alphabet) -> Self {
        let step = |shift: u32| dfa.columns.div_ceil(1 << shift);
        let shift = (0..8).find(|&shift| dfa.states() * step(shift) <= 0xFFFF).unwrap_or(8);
        let (step, stride) = (step(shift) as u32, step(shift) << shift);
        let only_start = dfa.only_start();
        let mut rows = vec![0; 4 * stride * (dfa.states() + usize::from(only_start.is_none()))].into_boxed_slice();
        let mut index = 0;
        while index < dfa.next.len() {
            let (next, output) = (dfa.next[index] * step, dfa.output[index]);
            if next | output != 0 {
                let at = 4 * (index / dfa.columns * stride + index % dfa.columns);
                (rows[at], rows[at + 1], rows[at + 2], rows[at + 3]) =
                    (next as u8, (next >> 8) as u8, output as u8, (output >> 8) as u8);
            }
            index += 1;
        }
        if only_start.is_none() {
            for (entry, start) in rows[4 * stride * dfa.states()..].chunks_mut(4).zip(&dfa.starts) {
                entry[..2].copy_from_slice(&((start * step) as u16).to_le_bytes());
            }
        }
        let mut exits = Vec::new();
        for state in 1..dfa.states() {
            if let Some(ranges) = exit_ranges(dfa, alphabet, state) {
                exits.extend(ranges.iter().cycle().take(4).flat_map(|&(first, last)| [first, last]));
                rows[4 * (state * stride + Dfa::FLAGS)..][..2]
                    .copy_from_slice(&((exits.len() / 8) as u16).to_le_bytes());
            }
        }
        let start = (only_start.unwrap_or(dfa.states() as u32) * step) as u16;
        Self { rows: rows.into(), exits, shift, start, looks_behind: only_start.is_none() }
    }
}

/// The bytes on which a state does not stay with one and the same output, if they are few ranges.
fn exit_ranges(dfa: &Dfa, alphabet: &Alphabet, state: usize) -> Option<Vec<(u8, u8)>> {
    let (mut stays, mut output) = (ByteSet::EMPTY, None);
    let (row, letters) = (state * dfa.columns + Dfa::LETTERS, &alphabet.letters[..]);
    let mut letter = 0;
    while letter < letters.len() {
        if dfa.next[row + letter] as usize == state
            && *output.get_or_insert(dfa.output[row + letter]) == dfa.output[row + letter]
        {
            stays |= letters[letter].symbols;
        }
        letter += 1;
    }
    // Only a byte that is its own symbol can be skipped unread. With none to stop at, `0xFF` will do.
    let plain = if matches!(alphabet.unit, Unit::Bytes) { !ByteSet::of(0xFF) } else { ByteSet::ASCII };
    output?;
    Some((!(stays & plain)).wrapping_ranges()).filter(|ranges| ranges.len() <= 4 && stays.meets(plain))
}

/// A program for the point-set engine, with the sizes of its working memory.
#[derive(Clone, Debug)]
pub struct Points {
    /// Eight bytes for each node: its kind (plus 128 if a point there ends whatever follows), its
    /// liveness, and two numbers of three bytes.
    pub nodes: Vec<u8>,
    /// 32 bytes for each class.
    pub classes: Vec<u8>,
    /// Eight bytes for each assertion.
    pub looks: Vec<u8>,
    /// For each symbol, `behind << 4 | ahead`. Empty if there is no assertion.
    pub kinds: Vec<u8>,
    /// The most points at once.
    pub width: usize,
    /// The most forks that a broadcast must come back to.
    pub depth: usize,
    /// The 32-bit words that the engine needs.
    pub words: usize,
    /// How many slots each point carries in one pass over a match.
    pub carried: usize,
}

impl Points {
    /// Encodes the program of a carrier that has so many groups.
    pub fn new(carrier: &Carrier, groups: usize) -> Self {
        let Carrier { program, alphabet, .. } = carrier;
        let (live, ends_freely) = (program.liveness(alphabet), program.ends_freely());
        let mut looks = Vec::new();
        let mut nodes = Vec::with_capacity(8 * program.nodes.len());
        let mut depth = 2;
        for (id, &node) in program.nodes.iter().enumerate() {
            let (kind, a, b) = match node {
                Node::End => (0, 0, 0),
                Node::Symbol { class, next } => (1, class.0, next),
                Node::Fork { first, second } => {
                    depth += usize::from(!matches!(program.nodes[first as usize], Node::Symbol { .. }));
                    (2, first, second)
                }
                Node::Look { look, next } => {
                    if !looks.contains(&look) {
                        looks.push(look);
                    }
                    (3, looks.iter().take_while(|&&other| other != look).count() as u32, next)
                }
                Node::Tag { slot, next } => (4, slot, next),
            };
            let head = kind | u64::from(ends_freely[id]) << 7 | u64::from(live[id]) << 8;
            nodes.extend_from_slice(&(head | u64::from(a) << 16 | u64::from(b) << 40).to_le_bytes());
        }
        let width = program.width(alphabet) + 1;
        let offsets = if carrier.options.optimize == Optimize::Size { 256 } else { 8192 };
        Self {
            nodes,
            classes: alphabet.symbols.iter().map(|set| set.to_bytes()).collect::<Vec<_>>().concat(),
            kinds: if looks.is_empty() {
                Vec::new()
            } else {
                alphabet.table(|_, letter| (letter.behind as u8) << 4 | letter.ahead as u8)
            },
            looks: looks.iter().flat_map(|look| look.0.to_le_bytes()).collect(),
            width,
            depth,
            words: program.nodes.len().div_ceil(32) + 2 * depth + 2 * width,
            carried: (offsets / (2 * width)).min(2 * (groups - 1)).clamp(1, 32),
        }
    }
}

/// One offset of a bucket sieve in 296 bytes: the buckets of each byte, then of each low and each
/// high nibble, then four ranges that cover every bucket. Each vector unit reads the part it can.
pub fn probe(buckets: &[ByteSet]) -> Vec<u8> {
    let mut bytes = [0; 296];
    let mut all = ByteSet::EMPTY;
    // With one set, each high nibble gets a bucket to itself, which makes the nibbles exact in ASCII.
    let alone = buckets.len() == 1;
    for (bucket, &set) in buckets.iter().enumerate() {
        all |= set;
        for (first, last) in set.ranges() {
            let mut byte = first as usize;
            while byte <= last as usize {
                bytes[byte] |= 1 << bucket;
                let bit = if !alone {
                    1 << bucket
                } else if byte < 128 {
                    1 << (byte >> 4).max(1)
                } else {
                    1
                };
                bytes[256 + (byte & 15)] |= bit;
                bytes[272 + (byte >> 4)] |= bit;
                byte += 1;
            }
        }
    }
    let mut ranges = all.ranges();
    while ranges.len() > 4 {
        let gap = |&index: &usize| crate::plan::share(ByteSet::range(ranges[index].1 + 1, ranges[index + 1].0 - 1));
        let index = (0..ranges.len() - 1).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(0);
        ranges[index].1 = ranges.remove(index + 1).1;
    }
    for (index, (first, last)) in ranges.into_iter().cycle().take(4).enumerate() {
        (bytes[288 + 2 * index], bytes[289 + 2 * index]) = (first, last);
    }
    bytes.to_vec()
}

/// 16-bit words as bytes.
pub fn words(words: &[u16]) -> Vec<u8> {
    let mut bytes = vec![0; 2 * words.len()].into_boxed_slice();
    for (index, &word) in words.iter().enumerate() {
        (bytes[2 * index], bytes[2 * index + 1]) = (word as u8, (word >> 8) as u8);
    }
    bytes.into()
}
