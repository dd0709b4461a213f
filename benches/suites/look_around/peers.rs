//! PCRE2's JIT and fancy-regex, on patterns that may match the empty string.

use pcre2::bytes::{CaptureLocations, Regex, RegexBuilder};
use pointed_bench::corpus::entry::Work;
use pointed_bench::engine::{Answer, Engine};
use std::error::Error;
use std::hint::black_box;

type Outcome = Result<(), Box<dyn Error>>;

/// Both peers, the reference first. That is PCRE2, in the faster mode that gives `answer`. If neither
/// mode does, its dialect may be the cause, so fancy-regex judges, which reads a pattern as `regex` does.
/// There are none if both run into a limit.
pub fn in_order_of_trust<'a>(pattern: &str, work: Work, haystacks: &'a [&str], answer: Answer) -> Vec<Engine<'a>> {
    let mut fancy = fancy(pattern, work, haystacks);
    for unicode in [false, true] {
        let mut pcre = pcre(pattern, unicode, work, haystacks);
        if pcre.answer() == Ok(answer) {
            return vec![pcre, fancy];
        }
    }
    let mut pcre = pcre(pattern, true, work, haystacks);
    match (fancy.answer(), pcre.answer()) {
        (Ok(_), _) => vec![fancy, pcre],
        (_, Ok(_)) => vec![pcre, fancy],
        _ => Vec::new(),
    }
}

fn engine<'a>(
    name: &'static str,
    haystacks: &'a [&str],
    mut visit: impl FnMut(&str, &mut Answer) -> Outcome + 'a,
) -> Engine<'a> {
    Engine::fallible(name, move || {
        let mut answer = Answer::default();
        for haystack in black_box(haystacks) {
            visit(haystack, &mut answer).map_err(|error| error.to_string())?;
        }
        Ok(answer)
    })
}

fn pcre<'a>(pattern: &str, unicode: bool, work: Work, haystacks: &'a [&str]) -> Engine<'a> {
    const NAME: &str = "pcre2-jit";
    let regex = match RegexBuilder::new().jit(true).max_jit_stack_size(Some(10 << 20)).ucp(unicode).build(pattern) {
        Ok(regex) => regex,
        Err(error) => return Engine::absent(NAME, error),
    };
    let mut groups = regex.capture_locations();
    engine(NAME, haystacks, move |haystack, answer| {
        match work {
            Work::IsMatch => answer.verdict(regex.captures_read(&mut groups, haystack.as_bytes())?.is_some()),
            Work::Captures => {
                if regex.captures_read(&mut groups, haystack.as_bytes())?.is_some() {
                    (0..groups.len()).for_each(|index| answer.group(groups.get(index)));
                }
            }
            Work::FindIter => pcre_spans(&regex, &mut groups, haystack, answer)?,
        }
        Ok(())
    })
}

/// Iterates as `regex` does: an empty match that touches the match before it does not count.
fn pcre_spans(regex: &Regex, groups: &mut CaptureLocations, haystack: &str, answer: &mut Answer) -> Outcome {
    let (mut at, mut last_end) = (0, None);
    while let Some(found) = regex.captures_read_at(groups, haystack.as_bytes(), at)? {
        if last_end.replace(found.end()) != Some(found.end()) {
            answer.span(found.start(), found.end(), 1);
        }
        at = found.end();
        if found.start() == at {
            let Some(next) = (at + 1..=haystack.len()).find(|&next| haystack.is_char_boundary(next)) else { break };
            at = next;
        }
    }
    Ok(())
}

fn fancy<'a>(pattern: &str, work: Work, haystacks: &'a [&str]) -> Engine<'a> {
    const NAME: &str = "fancy-regex";
    let regex = match fancy_regex::RegexBuilder::new(pattern).backtrack_limit(usize::MAX).build() {
        Ok(regex) => regex,
        Err(error) => return Engine::absent(NAME, error),
    };
    engine(NAME, haystacks, move |haystack, answer| {
        match work {
            Work::IsMatch => answer.verdict(regex.is_match(haystack)?),
            Work::Captures => {
                for group in regex.captures(haystack)?.iter().flat_map(|groups| groups.iter()) {
                    answer.group(group.map(|group| (group.start(), group.end())));
                }
            }
            Work::FindIter => {
                for found in regex.find_iter(haystack) {
                    let found = found?;
                    answer.span(found.start(), found.end(), 1);
                }
            }
        }
        Ok(())
    })
}
