//! PCRE2 with its JIT, through the crate's cheapest call: one that reuses its match data.

use crate::engine::Engine;
use crate::model::Model;

const NAME: &str = "pcre2-jit";

/// PCRE2 running a model over all matches. `unicode` turns on UTF and UCP, which slow it down,
/// so rows of ASCII input leave it off.
pub fn all<'a>(model: Model, pattern: &str, unicode: bool, haystacks: &'a [&[u8]]) -> Engine<'a> {
    engine(model, true, pattern, unicode, haystacks)
}

/// PCRE2 reading the groups of the first match in each haystack.
pub fn first<'a>(pattern: &str, unicode: bool, haystacks: &'a [&[u8]]) -> Engine<'a> {
    engine(Model::CountCaptures, false, pattern, unicode, haystacks)
}

/// The same, for ASCII haystacks.
pub fn first_groups<'a>(pattern: &str, haystacks: &'a [&[u8]]) -> Engine<'a> {
    first(pattern, false, haystacks)
}

#[cfg(not(feature = "peers"))]
fn engine<'a>(_: Model, _: bool, _: &str, _: bool, _: &'a [&[u8]]) -> Engine<'a> {
    Engine::absent(NAME, crate::engine::NEEDS_PEERS)
}

#[cfg(feature = "peers")]
fn engine<'a>(model: Model, iterate: bool, pattern: &str, unicode: bool, haystacks: &'a [&[u8]]) -> Engine<'a> {
    let built =
        pcre2::bytes::RegexBuilder::new().jit(true).max_jit_stack_size(Some(10 << 20)).ucp(unicode).build(pattern);
    let regex = match built {
        Ok(regex) => regex,
        Err(error) => return Engine::absent(NAME, error),
    };
    let mut groups = regex.capture_locations();
    Engine::fallible(NAME, move || {
        let mut answer = crate::engine::Answer::default();
        for haystack in std::hint::black_box(haystacks) {
            let mut next = Some(0);
            while let Some(at) = next {
                let found = regex.captures_read_at(&mut groups, haystack, at).map_err(|error| error.to_string())?;
                match (model, found.map(|found| (found.start(), found.end()))) {
                    (Model::Grep, span) => {
                        answer.verdict(span.is_some());
                        break;
                    }
                    (_, None) => break,
                    (Model::Count, Some((start, end))) => answer.span(start, end, 1),
                    (Model::CountSpans, Some((start, end))) => answer.span(start, end, end - start),
                    (Model::CountCaptures | Model::GrepCaptures, Some(_)) => {
                        (0..groups.len()).for_each(|index| answer.group(groups.get(index)));
                    }
                }
                next = found
                    .filter(|_| iterate)
                    .and_then(|found| crate::scan::resume(haystack, found.start(), found.end()));
            }
        }
        Ok(answer)
    })
}
