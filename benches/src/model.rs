//! What a row counts.

/// rebar's models, less `compile`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// Matches.
    Count,
    /// Bytes inside matches.
    CountSpans,
    /// Groups that took part, over all matches.
    CountCaptures,
    /// Lines with a match.
    Grep,
    /// Groups that took part, line by line.
    GrepCaptures,
}
