//! What the suites share: inputs, rebar's rows, the corpus, the peers, the stopwatch and the results.
//!
//! Nothing here expands the macro, so a change to it rebuilds only the suite that is run.

pub mod arguments;
pub mod corpus;
pub mod engine;
pub mod filtered;
pub mod hyperscan;
pub mod model;
pub mod pcre;
pub mod random;
pub mod rebar;
pub mod results;
pub mod scan;
mod source;
pub mod suite;
pub mod summary;
pub mod table;
pub mod template;
