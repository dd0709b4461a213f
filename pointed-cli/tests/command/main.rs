//! Runs the `pointed` binary as a user would.

mod as_written;
mod compare;
mod dot;
mod extended;
mod extended_random;
mod manual;
mod random;
mod refusals;
mod run;
mod stats;
mod trace;
