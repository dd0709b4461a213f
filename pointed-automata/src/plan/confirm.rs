//! A second test of a position that has passed a sieve.
//!
//! A sieve probes the few bytes that are guessed to be enough. Where the guess is wrong, the rest of the first eight
//! rule out most positions, at a fraction of the cost of an attempt.

use super::profile::Profile;
use super::sieve::Sieve;
use crate::collections::ByteSet;

/// The most classes that are tested one by one.
const MAX_CLASSES: usize = 2;

/// What the eight bytes from a start are, if they are all ASCII.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Confirm {
    /// The bits that are known.
    pub mask: u64,
    /// Their values.
    pub value: u64,
    /// Offsets and their classes, where bits cannot tell.
    pub classes: Vec<(u8, ByteSet)>,
}

/// For a `profile` of ASCII. `None` if `sieve`, whose offsets count from the byte behind, leaves nothing to test.
pub(super) fn confirm(profile: &Profile, sieve: &Sieve) -> Option<Confirm> {
    let is_probed = |offset: u8| match sieve {
        Sieve::Bytes(probes) => probes.iter().any(|probe| probe.0 == offset + 1),
        Sieve::Tables(probes) => probes.iter().any(|probe| probe.0 == offset + 1),
        Sieve::Run { offset: first, len, .. } => (*first..first + len).contains(&(offset + 1)),
    };
    let mut confirm = Confirm::default();
    for (offset, set) in (0..8).zip(&profile.sets[..profile.certain]).filter(|(offset, _)| !is_probed(*offset)) {
        let set = *set & ByteSet::ASCII;
        match set.cover() {
            Some((ignored, value)) if ignored.count_ones() <= 1 => {
                confirm.mask |= u64::from(!ignored) << (8 * offset);
                confirm.value |= u64::from(value & !ignored) << (8 * offset);
            }
            _ if set.len() < 100 && confirm.classes.len() < MAX_CLASSES => confirm.classes.push((offset, set)),
            _ => {}
        }
    }
    (confirm != Confirm::default()).then_some(confirm)
}
