//! Literals that every match holds.

use pointed_format::index::Fragment;
use pointed_format::pace::NEEDS;
use pointed_format::rule;

use super::backtrack::Backtrack;
use super::fragments::{Fragments, Grams, each_stretch, within_line};
use super::frequency::share;
use super::nibbles::nibbles;
use super::profile::Spellings;
use crate::collections::ByteSet;
use crate::expression::Expr;

/// More fragments than this blur a sieve of eight buckets.
const MAX_FRAGMENTS: usize = 40;
/// A run of bytes that are a larger share of text than this is too long to step back over.
const NARROW: f64 = 0.93;

/// How far before one of its parts a match can start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reach {
    /// The most bytes between the two, if there is a most.
    pub longest: Option<usize>,
    /// Whether a line feed can be among them.
    pub crosses_lines: bool,
    /// Every byte that can be among them.
    pub(super) bytes: ByteSet,
}

impl Reach {
    pub(super) const NONE: Self = Self { longest: Some(0), crosses_lines: false, bytes: ByteSet::EMPTY };

    /// With one more part, which has these bytes and this greatest length.
    pub(super) fn and(self, (bytes, longest): (ByteSet, Option<usize>)) -> Self {
        Self {
            longest: self.longest.zip(longest).map(|(a, b)| a + b),
            crosses_lines: self.crosses_lines || bytes.contains(b'\n'),
            bytes: self.bytes | bytes,
        }
    }

    /// The bytes, where nothing else bounds the way back and text has many others.
    pub fn narrow(&self) -> Option<ByteSet> {
        (self.longest.is_none() && self.crosses_lines && share(self.bytes & ByteSet::ASCII) < NARROW)
            .then_some(self.bytes)
    }
}

/// How a literal is spotted.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    /// By one or three of its bytes, each as `(offset, ignored bits, value)`.
    Bytes(Vec<(u8, u8, u8)>),
    /// It is one of several, whose sieve this is.
    Nibbles(Box<rule::Sieve>),
}

/// A literal, and what comes before it.
#[derive(Clone, Debug, PartialEq)]
pub struct Need {
    /// How it is spotted.
    pub mark: Mark,
    /// What comes before it.
    pub reach: Reach,
}

/// The literals that are guessed to be rarest, each from its own stretch of the pattern.
pub(super) fn needs(program: &Backtrack, spellings: &Spellings<'_>) -> Vec<Need> {
    let mut grams = Grams::new(0);
    let found = each_stretch(program, spellings, &mut grams, NEEDS, MAX_FRAGMENTS);
    let need = |Fragments { list, reach }| {
        let offsets = grams.sharpest(&list);
        let mark = if let [only] = list[..] {
            let probe = |offset: u8| {
                (offset, !(only.mask >> (8 * offset)) as u8, ((only.value | !only.mask) >> (8 * offset)) as u8)
            };
            let mut probes: Vec<_> =
                offsets[..3].iter().map(|&offset| probe(offset)).filter(|probe| probe.1 != 0xFF).collect();
            if probes.len() == 2 {
                probes.push(probes[0]);
            }
            Mark::Bytes(probes)
        } else {
            Mark::Nibbles(Box::new(nibbles(&list, offsets)))
        };
        Need { mark, reach }
    };
    found.into_iter().map(need).collect()
}

/// For a choice of too many branches for a sieve, the fragments to put in an index.
pub(super) fn indexed(program: &Backtrack, spellings: &Spellings<'_>) -> Vec<Fragment> {
    let fragments = (program.size() > 4 * MAX_FRAGMENTS).then(|| within_line(program, spellings)).flatten();
    fragments.filter(|fragments| fragments.len() > MAX_FRAGMENTS).unwrap_or_default()
}

/// The last eight bytes of every match, as far as they are known: `(mask, value)`.
pub(super) fn ending(expr: &Expr, spellings: &Spellings<'_>) -> (u64, u64) {
    let (mut mask, mut value) = (0, 0);
    let parts = expr.sequence();
    for (byte, part) in (0..8).rev().zip(parts.iter().rev().filter(|part| !matches!(part, Expr::Look(_)))) {
        let Expr::Symbol(id) = part else { break };
        let class = spellings.classes.get(*id);
        let Some((ignored, covered)) = class.bytes.cover().filter(|_| class.wide.is_empty()) else { break };
        mask |= u64::from(!ignored) << (8 * byte);
        value |= u64::from(covered & !ignored) << (8 * byte);
    }
    (mask, value)
}
