//! Points as an iterator keeps them: a bit for each node.

use super::engine::Engine;

const BITS: u32 = usize::BITS;

/// Puts them before the points of `engine`, whose points must carry a slot.
pub(super) fn enter(bits: &[usize], engine: &mut Engine<'_>) {
    let places = (0..).step_by(BITS as usize).zip(bits).flat_map(|(first, &word): (u32, &usize)| {
        let rest = core::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rest.take_while(|&rest| rest != 0).map(move |rest| first + rest.trailing_zeros())
    });
    engine.put_first(places, |id| bits.get((id / BITS) as usize).is_some_and(|word| word >> (id % BITS) & 1 == 1));
}

/// Overwrites them with the points of `engine`.
pub(super) fn take(bits: &mut [usize], engine: &Engine<'_>) {
    bits.fill(0);
    for id in engine.places() {
        bits.get_mut((id / BITS) as usize).into_iter().for_each(|word| *word |= 1 << (id % BITS));
    }
}
