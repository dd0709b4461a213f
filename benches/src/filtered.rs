//! The `regex-filtered` crate: one pass for the rules' literals, then `regex` on the rules that
//! those suggest.

use crate::engine::Engine;

/// Its name in every table.
pub const NAME: &str = "regex-filtered";

/// Says which rules match each haystack.
#[cfg(not(feature = "peers"))]
pub fn matches<'a>(_: &[String], _: &'a [&str]) -> Engine<'a> {
    Engine::absent(NAME, crate::engine::NEEDS_PEERS)
}

#[cfg(not(feature = "peers"))]
pub use matches as captures;

/// Says which rules match each haystack.
#[cfg(feature = "peers")]
pub fn matches<'a>(rules: &[String], haystacks: &'a [&str]) -> Engine<'a> {
    engine(rules, haystacks, |set, haystack, answer| answer.rules(set.matching(haystack).map(|(rule, _)| rule)))
}

/// Reads the groups of the first rule that matches each haystack.
#[cfg(feature = "peers")]
pub fn captures<'a>(rules: &[String], haystacks: &'a [&str]) -> Engine<'a> {
    engine(rules, haystacks, |set, haystack, answer| {
        if let Some((rule, regex)) = set.matching(haystack).next() {
            crate::scan::rule_with_groups(rule, regex, haystack, answer);
        }
    })
}

#[cfg(feature = "peers")]
fn engine<'a>(
    rules: &[String],
    haystacks: &'a [&str],
    mut visit: impl FnMut(&regex_filtered::Regexes, &str, &mut crate::engine::Answer) + 'a,
) -> Engine<'a> {
    let builder = regex_filtered::Builder::new().push_all(rules).map_err(|error| error.to_string());
    match builder.and_then(|builder| builder.build().map_err(|error| error.to_string())) {
        Ok(set) => Engine::new(NAME, move || crate::scan::each(haystacks, |text, answer| visit(&set, text, answer))),
        Err(reason) => Engine::absent(NAME, reason),
    }
}
