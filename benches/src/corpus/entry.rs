//! A pattern, with the work that it is given.

use super::text::Text;

/// The method that is called on each haystack.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Work {
    /// `is_match`.
    IsMatch,
    /// `captures`, and the span of each group.
    Captures,
    /// `find_iter`, and the span of each match.
    FindIter,
}

/// One pattern of a family.
pub struct Entry {
    /// Where it is written, such as the number of its line.
    pub place: String,
    /// What is written there. Unlike the pattern of a template, it is the same for every seed.
    pub written: String,
    /// The pattern, for `&str` haystacks and with Unicode on.
    pub pattern: String,
    /// The method to call.
    pub work: Work,
    /// What to call it on.
    pub text: Text,
}

impl Entry {
    /// A pattern that is run as it was written.
    pub fn new(place: impl ToString, pattern: &str, work: Work, text: Text) -> Self {
        Self { place: place.to_string(), written: pattern.to_owned(), pattern: pattern.to_owned(), work, text }
    }
}
