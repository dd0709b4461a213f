//! What the macro would write as code. The engine takes plain functions, so they find their pattern here.

use std::cell::Cell;

use pointed_automata::Plan;
use pointed_engine::gate::Keeper;
use pointed_engine::text::Alphabet;

pub struct Code {
    pub plan: Plan,
    pub slots: usize,
    pub alphabet: &'static Alphabet,
    pub keepers: &'static [Keeper],
}

thread_local!(pub static CURRENT: Cell<Option<&'static Code>> = const { Cell::new(None) });

pub fn current() -> &'static Code {
    CURRENT.get().expect("a pattern has been selected")
}
