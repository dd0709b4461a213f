//! Hyperscan, in ASCII mode. It reports where matches end, and neither prefers one nor has groups,
//! so it is held only to whether a haystack matches.

use crate::engine::Engine;

/// Its name in every table.
pub const NAME: &str = "hyperscan";

/// How much of a haystack is scanned.
#[derive(Clone, Copy)]
pub enum Reach {
    /// Up to the first end of a match.
    FirstMatch,
    /// All of it.
    Whole,
}

#[cfg(not(feature = "hyperscan"))]
pub use absent::*;
#[cfg(feature = "hyperscan")]
pub use present::*;

#[cfg(not(feature = "hyperscan"))]
mod absent {
    use super::{Engine, NAME, Reach};

    const REASON: &str = "needs its library, and --features hyperscan";

    /// Says whether each haystack has a match.
    pub fn verdicts<'a>(_: &str, _: Reach, _: &'a [&str]) -> Engine<'a> {
        Engine::absent(NAME, REASON)
    }
}

#[cfg(feature = "hyperscan")]
mod present {
    use super::{Engine, NAME, Reach};
    use hyperscan::{BlockDatabase, Builder, Matching, Pattern, PatternFlags, Patterns, Scratch};

    /// Says whether each haystack has a match.
    pub fn verdicts<'a>(pattern: &str, reach: Reach, haystacks: &'a [&str]) -> Engine<'a> {
        let (database, scratch) = match compile(&[pattern], PatternFlags::empty()) {
            Ok(compiled) => compiled,
            Err(error) => return Engine::absent(NAME, error),
        };
        let next = match reach {
            Reach::FirstMatch => Matching::Terminate,
            Reach::Whole => Matching::Continue,
        };
        Engine::judging(NAME, haystacks, move |haystack| {
            let mut matched = false;
            // Stopping early counts as an error. Any other shows as a wrong answer.
            let _ = database.scan(haystack, &scratch, |_, _, _, _| {
                matched = true;
                next
            });
            matched
        })
    }

    fn compile(patterns: &[&str], flags: PatternFlags) -> hyperscan::Result<(BlockDatabase, Scratch)> {
        let numbered = |(id, pattern): (usize, &&str)| {
            Ok(Pattern { id: Some(id), ..Pattern::with_flags(*pattern, flags | PatternFlags::ALLOWEMPTY)? })
        };
        let patterns = patterns.iter().enumerate().map(numbered).collect::<hyperscan::Result<Patterns>>()?;
        let database: BlockDatabase = patterns.build()?;
        let scratch = database.alloc_scratch()?;
        Ok((database, scratch))
    }
}
