//! Haystacks from the corpus, and long ones with drawn haystacks planted in them.

use crate::rng::Rng;

/// Long enough for many blocks of vector code, and short enough to print.
const PIECE: usize = 4_000;

/// The text that a pattern of the corpus is meant for.
pub enum RealText {
    /// Each line is a haystack.
    Lines(&'static str),
    /// It is searched in pieces of a few kilobytes.
    Long(&'static str),
}

impl RealText {
    pub(crate) fn haystacks(&self) -> Vec<&'static [u8]> {
        match *self {
            Self::Lines(text) => text.lines().map(str::as_bytes).collect(),
            Self::Long(mut rest) => {
                let mut pieces = Vec::new();
                while let Some(end) = (PIECE..rest.len()).find(|&end| rest.is_char_boundary(end)) {
                    let (piece, after) = rest.split_at(end);
                    pieces.push(piece.as_bytes());
                    rest = after;
                }
                pieces.push(rest.as_bytes());
                pieces
            }
        }
    }
}

/// Haystacks of a few kilobytes: runs of `background`, with few or many of `drawn` between them.
pub(crate) fn planted(rng: &mut Rng, drawn: &[Vec<u8>], background: &[&[u8]], count: usize) -> Vec<Vec<u8>> {
    let haystack = |_| {
        let (length, run) = (rng.between(PIECE / 2, 2 * PIECE), rng.pick(&[0, 100, PIECE / 2]));
        let mut haystack = Vec::new();
        while haystack.len() < length {
            let end = haystack.len() + rng.between(0, run);
            while haystack.len() < end {
                haystack.extend(rng.pick(background));
                haystack.push(rng.pick(b"\n "));
            }
            haystack.extend(&drawn[rng.below(drawn.len())]);
            haystack.push(rng.pick(b"\n "));
        }
        // So that a match can reach the end.
        haystack.pop();
        // An answer has room for a match at every offset of this much.
        let end = (2 * PIECE..haystack.len()).find(|&end| !matches!(haystack[end], 0x80..=0xBF));
        haystack.truncate(end.unwrap_or(haystack.len()));
        haystack
    };
    (0..count).map(haystack).collect()
}
