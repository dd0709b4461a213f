//! The quotient by equal language. The paper proves it minimal but gives no way to compute it,
//! so this is Moore's partition refinement.

use std::collections::BTreeMap;

use super::{State, StateId};

/// Keeps the first state of each language, which preserves the breadth-first order.
pub(super) fn minimize<S>(states: Vec<State<S>>) -> Vec<State<S>> {
    let classes = language_classes(&states);
    let mut minimal = Vec::new();
    for (State { pre, next }, class) in states.into_iter().zip(&classes) {
        if class.index() == minimal.len() {
            let next = next.iter().map(|id| classes[id.index()]).collect();
            minimal.push(State { pre, next });
        }
    }
    minimal
}

/// After `n` rounds, states share a class when no word of up to `n` letters tells them apart.
fn language_classes<S>(states: &[State<S>]) -> Vec<StateId> {
    let mut classes = classify(states.iter().map(|state| state.pre.trailing));
    loop {
        let refined = classify(states.iter().zip(&classes).map(|(state, class)| {
            let next: Vec<_> = state.next.iter().map(|id| classes[id.index()]).collect();
            (class, next)
        }));
        if refined == classes {
            return classes;
        }
        classes = refined;
    }
}

/// Numbers keys in order of first appearance, so that equal partitions give equal vectors.
fn classify<K: Ord>(keys: impl Iterator<Item = K>) -> Vec<StateId> {
    let mut ids = BTreeMap::new();
    keys.map(|key| {
        let fresh = StateId(ids.len());
        *ids.entry(key).or_insert(fresh)
    })
    .collect()
}
