//! Regular expressions compiled to state machines at build time.
#![no_std]

pub use pointed_runtime::{
    BufferFull, CaptureMatches, CaptureNames, Captures, Expected, Groups, Haystack, LexError, Lexer, Match, Matches,
    MatchingRules, Mismatch, NoExpand, Pattern, Regex, Replacer, RuleMatches, Rules, Scanner, Sink, Split, SplitN,
    Status, Stream, SubCaptureMatches,
};

#[doc(hidden)]
pub use pointed_macro::compile as __compile;
#[doc(hidden)]
pub use pointed_runtime::generated as __generated;

/// The names of `regex::bytes`, for patterns that search `&[u8]`.
///
/// ```
/// use pointed_regex::bytes::{Captures, Match, NoExpand};
/// use pointed_regex::pointed_regex;
///
/// let digits = pointed_regex!(br"\d+");
/// let found: Option<Match> = digits.find(b"\xFF42");
/// assert_eq!(found.unwrap().as_bytes(), b"42");
/// assert_eq!(*digits.replace(b"42", |caps: &Captures| caps[0].repeat(2)), *b"4242");
/// assert_eq!(*digits.replace(b"42", NoExpand(b"$0")), *b"$0");
/// ```
pub mod bytes {
    #[doc(no_inline)]
    pub use crate::NoExpand;

    /// A part of a byte haystack that matched.
    ///
    /// ```
    /// let found: pointed_regex::bytes::Match = pointed_regex::pointed_regex!(b"b").find(b"ab").unwrap();
    /// assert_eq!(found.start(), 1);
    /// ```
    pub type Match<'h> = crate::Match<'h, [u8]>;

    /// The groups of one match in a byte haystack.
    ///
    /// ```
    /// let groups = pointed_regex::pointed_regex!(b"a(b)").captures(b"ab").unwrap();
    /// let caps: &pointed_regex::bytes::Captures = &groups;
    /// assert_eq!(&caps[1], b"b");
    /// ```
    pub type Captures<'h> = crate::Captures<'h, [u8]>;
}

/// Compiles patterns.
#[macro_export]
macro_rules! pointed_regex {
    ($($tokens:tt)*) => {
        $crate::__compile! { $crate $($tokens)* }
    };
}
