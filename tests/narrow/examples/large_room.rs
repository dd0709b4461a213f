//! Must be refused, and not run in too little memory: the engine's room does not fit in a `usize`.
#![no_std]

pub fn is_long(text: &str) -> bool {
    pointed_regex::pointed_regex!("a{32768}", max_states = 0).is_full_match(text)
}
