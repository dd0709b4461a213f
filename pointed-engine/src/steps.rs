//! Counts the steps of each form, so that tests can hold a search to its worst cost.
//!
//! The counters exist only with the feature `count-steps` and debug assertions, so a benchmark that
//! is built beside such a test does not pay for them.

/// What takes steps.
#[cfg(feature = "count-steps")]
#[derive(Clone, Copy, Debug)]
pub enum Form {
    /// A move of bit masks.
    Masks,
    /// A position that a filter or an index tests.
    Filter,
    /// A test of a byte, a shape or a vector, in a walk or an unfolded lexer.
    Walk,
    /// An op, or a vector of a run.
    Backtrack,
    /// A transition, or an assignment to a register.
    Machine,
    /// A node that a point enters.
    Points,
}

#[cfg(all(feature = "count-steps", debug_assertions))]
std::thread_local!(static STEPS: core::cell::Cell<[usize; 6]> = const { core::cell::Cell::new([0; 6]) });

/// Adds to this thread's count for a form.
macro_rules! count {
    ($form:ident, $steps:expr) => {
        #[cfg(all(feature = "count-steps", debug_assertions))]
        $crate::steps::add($crate::steps::Form::$form, $steps);
    };
}

#[cfg(all(feature = "count-steps", debug_assertions))]
pub(crate) fn add(form: Form, steps: usize) {
    let mut all = STEPS.get();
    all[form as usize] += steps;
    STEPS.set(all);
}

/// This thread's steps since the last call, by form; `None` if they are not counted.
#[cfg(feature = "count-steps")]
#[must_use]
pub fn take() -> Option<[usize; 6]> {
    #[cfg(debug_assertions)]
    return Some(STEPS.take());
    #[cfg(not(debug_assertions))]
    None
}
