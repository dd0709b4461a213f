//! Hunts for the most steps for each byte, through any pattern's plan on the real runtime. Every
//! doubling of a form's steps counts as new coverage. It fails past the planner's worst cost, on a
//! whole iteration that is not linear, and on a wrong answer. Tables are leaked, so run it with
//! `-fork=1 -detect_leaks=0`.
//!
//! The input is a byte of options, a pattern, `0xFF` and a haystack, which is also tried repeated.
#![no_main]

mod input;

use std::hint::black_box;

use pointed_automata::{Cost, Options};
use pointed_interpreter::{NAIVE_LEN, Subject};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(input::Case { flags, source, options, haystack }) = input::read(data) else { return };
    let max_states = [None, Some(0), Some(2), Some(6)][usize::from(flags >> 2 & 3)];
    let Some(subject) = Subject::new(source, Options { max_states, ..options }) else { return };
    if haystack.len() <= NAIVE_LEN || !subject.is_extended() {
        subject.compare(&haystack);
    }
    for len in [1, 60, 1_500] {
        let haystack = haystack.repeat(len / haystack.len().max(1) + 1);
        let steps = subject.steps(&haystack).map(|steps| steps / (haystack.len() + Cost::SLACK));
        macro_rules! each_form {
            ($($form:literal)*) => {$(climb::<$form>(steps[$form]);)*};
        }
        each_form!(0 1 2 3 4 5);
    }
    subject.iterate(&haystack, b"");
});

/// Takes a branch of its own for each doubling.
#[inline(never)]
fn climb<const FORM: usize>(steps: usize) {
    macro_rules! rungs {
        ($($power:literal)*) => {$(if steps >> $power != 0 { black_box((FORM, $power)); })*};
    }
    rungs!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);
}
