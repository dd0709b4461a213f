//! Literals that every match holds, beside the one that the prefilter looks for.

use super::profile::{DEPTH, Rest, Script, Spellings};
use super::sieve::{self, Opening, Sieve};
use crate::collections::{ByteSet, sort_by_key};
use crate::expression::Expr;

/// The runtime's cursor has room for so many.
const MAX_NEEDS: usize = 2;
/// A part that is guessed to stand at more of the offsets than this is not worth a pass.
const MAX_RATE: f64 = 2e-3;
/// Only so many parts are looked at.
const MAX_PARTS: usize = 64;

/// How far before one of its parts a match can start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reach {
    /// The most bytes between the two, if there is a most.
    pub longest: Option<usize>,
    /// Whether a line feed can be among them.
    pub crosses_lines: bool,
}

impl Reach {
    pub(super) const NONE: Self = Self { longest: Some(0), crosses_lines: false };

    /// With one more part, which has these bytes and this greatest length.
    pub(super) fn and(self, (bytes, longest): (ByteSet, Option<usize>)) -> Self {
        Self {
            longest: self.longest.zip(longest).map(|(a, b)| a + b),
            crosses_lines: self.crosses_lines || bytes.contains(b'\n'),
        }
    }
}

/// A literal, by three of its bytes as in [`Sieve::Bytes`].
#[derive(Clone, Debug, PartialEq)]
pub struct Need {
    /// The bytes.
    pub probes: [(u8, u8, u8); 3],
    /// What comes before it.
    pub reach: Reach,
}

/// The rarest literals that a long run parts from the one at `taken`, where the prefilter looks.
pub(super) fn needs(expr: &Expr, spellings: &Spellings<'_>, taken: usize) -> Vec<Need> {
    let parts = expr.sequence();
    let is_gap = |part: &&Expr| part.max_symbols().is_none_or(|most| most as usize > DEPTH);
    let (mut found, mut reach, mut start) = (Vec::new(), Reach::NONE, 0);
    for stretch in parts.split_inclusive(is_gap).take(MAX_PARTS) {
        let is_taken = (start..start + stretch.len()).contains(&taken);
        start += stretch.len();
        let (mut best, mut in_literal) = (None::<(f64, Need)>, false);
        for (index, part) in stretch.iter().enumerate() {
            let is_symbol = matches!(part, Expr::Symbol(id) if spellings.classes.get(*id).bytes.len() <= 2);
            if is_symbol && !in_literal && !is_taken && index < MAX_PARTS {
                let profile =
                    spellings.profile(&mut stretch[index..].iter().map(|&part| Rest::Once(part)), DEPTH, Script::Any);
                if let Some(sieve::Rated { sieve: Sieve::Bytes(probes), rate, .. }) =
                    sieve::bytes(&Opening { behind: ByteSet::ALL, profile }, 0.0)
                    && rate < best.as_ref().map_or(MAX_RATE, |best| best.0)
                {
                    let probes = [0, 1, 2]
                        .map(|index| probes[index % probes.len()])
                        .map(|(offset, ignored, value)| (offset - 1, ignored, value));
                    best = Some((rate, Need { probes, reach }));
                }
            }
            (in_literal, reach) = (is_symbol, reach.and(spellings.extent(part)));
        }
        found.extend(best);
    }
    sort_by_key(&mut found, &|need| need.0.to_bits());
    found.into_iter().take(MAX_NEEDS).map(|need| need.1).collect()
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
