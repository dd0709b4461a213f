//! The runtime takes a set of bytes as a type. These types stand for sets that are chosen at run time.

use std::cell::Cell;

use pointed_automata::ByteSet;
use pointed_runtime::generated::Vector;
use pointed_runtime::testing;

thread_local!(static SETS: [Cell<ByteSet>; 4] = const { [const { Cell::new(ByteSet::EMPTY) }; 4] });

/// The set that was last put in slot `N`.
pub struct Slot<const N: usize>;

pub fn put(slot: usize, set: ByteSet) {
    SETS.with(|sets| sets[slot].set(set));
}

impl<const N: usize> testing::ByteSet for Slot<N> {
    const LOW: u128 = 0;
    const HIGH: u128 = 0;

    fn has(byte: u8) -> bool {
        SETS.with(|sets| sets[N].get().contains(byte))
    }

    fn members<V: Vector>(vector: V, bytes: V::Bytes) -> u64 {
        let within = |(first, last)| vector.bits(vector.within(bytes, vector.splat(first), vector.splat(last)));
        SETS.with(|sets| sets[N].get()).ranges().into_iter().map(within).fold(0, |all, bits| all | bits)
    }
}
