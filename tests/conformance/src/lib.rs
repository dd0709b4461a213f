//! Checks the code that `pointed_regex!` generates against answers from elsewhere.
//!
//! The build script wraps each macro call in a [`Subject`]: a plain function from a [`Query`] to
//! an [`Answer`]. All that is compiled for each pattern is behind that function; the oracles and
//! the comparisons are compiled once.

mod answer;
mod extended;
mod flavour;
mod haystacks;
mod oracle;
mod probe;
mod query;
mod real_text;
mod report;
mod rng;
mod suite;

pub use answer::{Answer, Plain, Value};
pub use flavour::Flavour;
pub use probe::{Subject, bytes, text};
pub use query::{Method, Query};
pub use real_text::RealText;
pub use suite::{
    extended::{
        ExtendedPattern, ExtendedRuleSet, check_extended_patterns, check_extended_rule_sets, check_naive_oracle,
    },
    large_sets::{LargeSet, check_large_sets},
    patterns::{RandomPattern, check_corpus_patterns, check_patterns},
    rule_sets::{RandomRuleSet, check_rule_sets},
    testdata::check_testdata,
};

#[cfg(doctest)]
#[doc = include_str!(concat!(env!("OUT_DIR"), "/testdata_invalid.md"))]
struct InvalidPatternsDoNotCompile;
