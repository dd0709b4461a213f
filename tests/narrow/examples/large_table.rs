//! Must be refused, and not crash the compiler: a table's length does not fit in a `usize`.
#![no_std]

pointed_regex::pointed_regex! { pub struct Long = "a{9000}"; }
