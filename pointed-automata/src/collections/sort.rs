//! One sort for the whole crate.
//!
//! Users wait for this crate to build, unoptimised, and each use of the standard sort on a new type
//! or closure, like each kind of `BTreeMap`, adds some 3% to that.

/// Sorts by a key, and keeps equal items in their order.
pub(crate) fn sort_by_key<T: Clone>(items: &mut [T], key: &dyn Fn(&T) -> u64) {
    let mut keys = Vec::with_capacity(items.len());
    while keys.len() < items.len() {
        keys.push(u128::from(key(&items[keys.len()])) << 64 | keys.len() as u128);
    }
    keys.sort_unstable();
    let unsorted = items.to_vec();
    for index in 0..keys.len() {
        items[index] = unsorted[keys[index] as usize].clone();
    }
}
