//! The search algorithms of `pointed-regex`. They run on the tables that its macro writes, know nothing of users'
//! types, and need neither `std` nor a heap.
//!
//! Nothing here can panic: every index is checked, and a failed check, which generated tables never cause, reads as no
//! match. Firmware relies on that. The modules stand in the order of their imports.
//!
//! Depend on `pointed-regex`. This crate changes with each release.
#![no_std]

#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
pub mod steps;

pub mod vector;

mod budget;

pub mod text;

pub mod scan;

pub mod dfa;

pub mod gate;

pub mod points;

pub mod path;

pub mod search;

pub mod rules;

pub mod stream;

pub mod window;
