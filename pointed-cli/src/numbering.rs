//! Numbers for values, so that equal values compare in one step.

use std::collections::HashMap;
use std::hash::Hash;

/// Counts from zero, in order of first appearance.
pub struct Numbering<K>(HashMap<K, usize>);

impl<K: Eq + Hash> Numbering<K> {
    pub fn new() -> Self {
        Self(HashMap::new())
    }

    pub fn number(&mut self, key: K) -> usize {
        let fresh = self.0.len();
        *self.0.entry(key).or_insert(fresh)
    }
}
