//! A method call as plain data.

use std::fmt;

/// Most variants are named after the method that they call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Method {
    AsStr,
    IsMatch,
    IsMatchAt,
    Find,
    FindAt,
    FindIter,
    ShortestMatch,
    IsFullMatch,
    FindPrefix,
    Captures,
    CapturesAt,
    CapturesIter,
    FullCaptures,
    CapturesLen,
    CaptureNames,
    Split,
    SplitN,
    Replace,
    ReplaceAll,
    ReplaceN,
    /// `replacen` with `NoExpand`.
    ReplaceLiteral,
    /// `replacen` with a closure.
    ReplaceWith,
    /// A used stream's status after `reset`, and then after each `push`.
    Push,
    /// A new stream's status, then what `feed` returns for each chunk, then its status again.
    Feed,
    /// The ends that a scanner reports.
    Scan,
    ConstIsMatch,
    ConstIsFullMatch,
    /// The offset of the mismatch, if there is one.
    Check,
    Lex,
    Classify,
    Matches,
    /// An enum's `find_iter`.
    FindTokens,
    /// An enum's `captures`: each rule, then its groups.
    RuleCaptures,
}

/// A method and its arguments. Those that it does not take stay zero or empty.
#[derive(Clone, Copy)]
pub struct Query<'a> {
    /// What to call.
    pub method: Method,
    /// The input.
    pub haystack: &'a [u8],
    /// Where the search starts.
    pub at: usize,
    /// How many pieces or replacements.
    pub limit: usize,
    /// The replacement.
    pub template: &'a str,
    /// The offsets between chunks, in order.
    pub cuts: &'a [usize],
}

impl<'a> Query<'a> {
    pub(crate) fn new(method: Method, haystack: &'a [u8]) -> Self {
        Self { method, haystack, at: 0, limit: 0, template: "", cuts: &[] }
    }

    /// Stops a subject that was built without this query's method.
    pub fn unsupported(&self) -> ! {
        panic!("{:?} was not instantiated", self.method)
    }

    /// The haystack, cut up.
    pub fn chunks(&self) -> Vec<&'a [u8]> {
        let starts = [0].into_iter().chain(self.cuts.iter().copied());
        let ends = self.cuts.iter().copied().chain([self.haystack.len()]);
        starts.zip(ends).map(|(start, end)| &self.haystack[start..end]).collect()
    }
}

impl fmt::Display for Query<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.method)?;
        if self.at != 0 {
            write!(f, ", at {}", self.at)?;
        }
        if self.limit != 0 {
            write!(f, ", limit {}", self.limit)?;
        }
        if !self.template.is_empty() {
            write!(f, ", template {:?}", self.template)?;
        }
        if !self.cuts.is_empty() {
            write!(f, ", cut at {:?}", self.cuts)?;
        }
        Ok(())
    }
}
