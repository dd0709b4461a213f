//! Hyperscan, in ASCII mode. It reports where matches end, and neither prefers one nor has groups,
//! so it is held only to whether a pattern matches a haystack.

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

    /// Says whether a file has a match.
    pub fn stream<'a>(_: &str, _: &'a std::path::Path, _: usize) -> Engine<'a> {
        Engine::absent(NAME, REASON)
    }

    /// Says which rules match each haystack.
    pub fn matches<'a>(_: &[&str], _: &'a [&str]) -> Engine<'a> {
        Engine::absent(NAME, REASON)
    }
}

#[cfg(feature = "hyperscan")]
mod present {
    use super::{Engine, NAME, Reach};
    use crate::engine::Answer;
    use crate::scan;
    use hyperscan::{
        BlockDatabase, Builder, Error, HsError, Matching, Pattern, PatternFlags, Patterns, Scratch, StreamingDatabase,
    };
    use std::fs::File;
    use std::io::Read;
    use std::path::Path;

    /// Says whether each haystack has a match.
    pub fn verdicts<'a>(pattern: &str, reach: Reach, haystacks: &'a [&str]) -> Engine<'a> {
        let (database, scratch) = match compile(&[(0, pattern)], PatternFlags::empty()) {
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

    /// Says whether a file has a match, in streaming mode. It reads all of it, so many bytes at a time.
    pub fn stream<'a>(pattern: &str, path: &'a Path, read: usize) -> Engine<'a> {
        let compile = || {
            let database: StreamingDatabase = Pattern::new(pattern)?.build()?;
            hyperscan::Result::Ok((database.alloc_scratch()?, database))
        };
        let ((scratch, database), mut chunk) = match compile() {
            Ok(compiled) => (compiled, vec![0; read]),
            Err(error) => return Engine::absent(NAME, error),
        };
        Engine::new(NAME, move || {
            let (mut file, mut matched, mut answer) =
                (File::open(path).expect("the file is there"), false, Answer::default());
            let mut note = |_, _, _, _| {
                matched = true;
                Matching::Continue
            };
            let stream = database.open_stream().expect("there is memory for a stream");
            while let count @ 1.. = file.read(&mut chunk).expect("the file can be read") {
                stream.scan(&chunk[..count], &scratch, &mut note).expect("the scratch space is this database's");
            }
            stream.close(&scratch, &mut note).expect("likewise");
            answer.verdict(matched);
            answer
        })
    }

    /// Says which rules match each haystack. It is given the answers of the rules that it refuses,
    /// such as those with `^` in the middle.
    pub fn matches<'a>(rules: &[&str], haystacks: &'a [&str]) -> Engine<'a> {
        let mut accepted: Vec<_> = rules.iter().copied().enumerate().collect();
        let mut refused = Vec::new();
        let (database, scratch) = loop {
            match compile(&accepted, PatternFlags::SINGLEMATCH) {
                Ok(compiled) => break compiled,
                Err(error) => match culprit(&error) {
                    Some(index) => refused.push(accepted.remove(index)),
                    None => return Engine::absent(NAME, error),
                },
            }
        };
        if !refused.is_empty() {
            println!("{NAME} refuses {} of {} rules, and is timed without them", refused.len(), rules.len());
        }
        let refused: Vec<_> = refused.into_iter().map(|(id, rule)| (id, scan::compile_for_text(rule))).collect();
        let given = |text: &&str| refused.iter().filter(|rule| rule.1.is_match(text)).map(|rule| rule.0).collect();
        let given: Vec<Vec<_>> = haystacks.iter().map(given).collect();

        let mut found = Vec::new();
        Engine::new(NAME, move || {
            let mut given = given.iter();
            scan::each(haystacks, |haystack, answer| {
                found.extend(given.next().into_iter().flatten());
                let scanned = database.scan(haystack, &scratch, |rule, _, _, _| {
                    found.push(rule as usize);
                    Matching::Continue
                });
                scanned.expect("the scratch space is this database's");
                found.sort_unstable();
                answer.rules(found.drain(..));
            })
        })
    }

    fn culprit(error: &Error) -> Option<usize> {
        match error {
            Error::Hyperscan(HsError::CompileError(error)) => error.expression(),
            _ => None,
        }
    }

    fn compile(patterns: &[(usize, &str)], flags: PatternFlags) -> hyperscan::Result<(BlockDatabase, Scratch)> {
        let numbered = |&(id, pattern): &(usize, &str)| {
            Ok(Pattern { id: Some(id), ..Pattern::with_flags(pattern, flags | PatternFlags::ALLOWEMPTY)? })
        };
        let patterns = patterns.iter().map(numbered).collect::<hyperscan::Result<Patterns>>()?;
        let database: BlockDatabase = patterns.build()?;
        let scratch = database.alloc_scratch()?;
        Ok((database, scratch))
    }
}
