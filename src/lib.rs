//! Regular expressions compiled to state machines at build time.
//!
//! [`pointed_regex!`] has the syntax and the answers of the `regex` crate, but the compiler checks
//! the pattern, and nothing is built or allocated at run time. It also takes look-around, atomic
//! groups, intersection and complement, and a search stays linear.
//!
//! ```
//! use pointed_regex::pointed_regex;
//!
//! let pair = pointed_regex!(r"(?<key>\w+)=(?<value>\d+)");
//! let fields = pair.captures("set width=80").unwrap().fields();
//! assert_eq!((fields.key, fields.value), ("width", "80"));
//! ```
//!
//! | For | See |
//! | --- | --- |
//! | Forms, options and features | [`pointed_regex!`] |
//! | A `match` on text | [`pointed_match!`] |
//! | Searching, groups and editing | [`Regex`], [`Match`], [`Groups`], [`Replacer`], [`template!`] |
//! | Text to values: items with fields | [`ParseError`], [`Values`], [`RuleValues`] |
//! | Different patterns in one table | [`AnyRegex`] |
//! | Matches and tokens from chunks or a reader | [`Regex::finder`], [`TokensOf`], [`MatchesOf`], [`RulesOf`] |
//! | The same with no buffer: a verdict, or the ends of matches | [`Stream`], [`Scanner`] |
//! | Why something does not match | [`Mismatch`] |
//! | Many patterns in an `enum` | [`Lexer`], [`MatchingRules`], [`RuleMatches`], [`RuleCaptures`] |
#![no_std]

#[cfg(feature = "std")]
pub use pointed_runtime::FindIn;
pub use pointed_runtime::{
    AnyGroups, AnyRegex, BufferFull, CaptureMatches, CaptureNames, Captures, Expected, FeedError, Finder, Found,
    Groups, Haystack, LexError, Lexer, Match, Matches, MatchesOf, MatchingRules, Mismatch, NoExpand, ParseError,
    Pattern, Piece, Regex, Replacer, RuleCaptures, RuleGroups, RuleMatches, RuleValues, Rules, RulesOf, Scanner, Sink,
    Split, SplitInclusive, SplitN, Status, Stream, SubCaptureMatches, Template, Tokens, TokensOf, Values, source,
    sources,
};

#[doc(hidden)]
pub use pointed_macro::{arms as __arms, compile as __compile, template as __template};

/// Every name that generated code uses.
#[doc(hidden)]
pub mod __generated {
    pub use pointed_runtime::generated::*;

    pointed_macro::shared_characters!();
}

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

    /// Any pattern that searches bytes, as one type.
    ///
    /// ```
    /// use pointed_regex::{bytes::AnyRegex, pointed_regex};
    ///
    /// static MAGIC: [AnyRegex; 2] = [AnyRegex::new(pointed_regex!(br"^\x89PNG")), AnyRegex::new(pointed_regex!(b"^GIF8"))];
    /// assert_eq!(MAGIC.iter().position(|magic| magic.is_match(b"GIF89a")), Some(1));
    /// ```
    pub type AnyRegex<const ROOM: usize = 64> = crate::AnyRegex<ROOM, [u8]>;

    /// The groups of one match of an [`AnyRegex`].
    ///
    /// ```
    /// use pointed_regex::{bytes, pointed_regex};
    ///
    /// let groups: bytes::AnyGroups = bytes::AnyRegex::new(pointed_regex!(b"a(b)")).captures(b"ab").unwrap();
    /// assert_eq!(&groups[1], b"b");
    /// ```
    pub type AnyGroups<'h, const ROOM: usize = 64> = crate::AnyGroups<'h, ROOM, [u8]>;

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

/// Compiles a pattern to a [`Regex`], or several to items.
///
#[doc = include_str!("../docs/macro.md")]
#[macro_export]
macro_rules! pointed_regex {
    ($($tokens:tt)*) => {
        $crate::__compile! { $crate $($tokens)* }
    };
}

/// A `match` on text, whose arms are patterns.
///
#[doc = include_str!("../docs/match.md")]
#[macro_export]
macro_rules! pointed_match {
    ($($tokens:tt)*) => {
        $crate::__arms! { $crate $($tokens)* }
    };
}

/// Parses a replacement when the program is built, and gives a [`Template`].
///
/// The syntax is that of a [string](Replacer): `$1`, `$name`, `${name}` and `$$`. But a group that the pattern lacks
/// fails `cargo build`, where a string would give nothing for it. `cargo check` reports only what is wrong for every
/// pattern, such as `$1st` for `${1}st`. An [`AnyRegex`] hides its pattern, so it takes only a string.
///
/// ```
/// use pointed_regex::{pointed_regex, template};
///
/// let re = pointed_regex!(r"(?<day>\d+) of (\w+)");
/// assert_eq!(re.replace_all("1 of May", template!("$2 ${day}st")), "May 1st");
/// ```
///
/// ```compile_fail
/// # use pointed_regex::{pointed_regex, template};
/// let _ = pointed_regex!(r"(?<name>\w+)").replace_all("Ada", template!("$nmae"));
/// ```
#[macro_export]
macro_rules! template {
    ($($tokens:tt)*) => {
        $crate::__template! { $crate $($tokens)* }
    };
}

/// The manual's code runs as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/from-regex.md")]
    struct FromRegex;
    #[doc = include_str!("../docs/from-logos.md")]
    struct FromLogos;
    #[doc = include_str!("../docs/look-around.md")]
    struct LookAround;
    #[doc = include_str!("../docs/values.md")]
    struct Values;
    #[doc = include_str!("../docs/any-regex.md")]
    struct AnyRegex;
    #[doc = include_str!("../docs/rules.md")]
    struct Rules;
    #[doc = include_str!("../docs/firmware.md")]
    struct Firmware;
    #[doc = include_str!("../docs/chunks.md")]
    struct Chunks;
}
