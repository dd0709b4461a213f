//! What an enum of rules can do. Its generated methods call the functions here.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::compiled::RuleMachines;
use crate::engine::decode;
use crate::haystack::Sliceable;
use crate::search::{self, Progress};
use crate::{Match, Rules};

/// Starts a lexer.
#[inline]
pub fn lex<R: Rules>(haystack: &R::Haystack) -> Lexer<'_, R> {
    Lexer { haystack, at: 0 }
}

/// The first rule that matches all of `haystack`.
#[inline]
pub fn classify<R: Rules>(haystack: &R::Haystack) -> Option<R> {
    let (end, output) = search::longest::<R::Machines>(haystack.raw(), 0);
    output.checked_sub(1).filter(|_| end == haystack.raw().len()).map(R::variant)
}

/// The rules, of so many, that match somewhere.
#[inline]
pub fn matching_rules<R: Rules>(haystack: &R::Haystack, count: usize) -> MatchingRules<R> {
    MatchingRules { bits: search::matching_rules::<R::Machines>(haystack.raw()), next: 0, count }
}

/// Starts a search for any rule.
#[inline]
pub fn rule_matches<R: Rules>(haystack: &R::Haystack) -> RuleMatches<'_, R> {
    RuleMatches { haystack, progress: Progress::NEW }
}

/// The iterator of an enum's `lex`: at each offset the longest match, and on a tie the earlier rule.
///
/// Where no rule matches, it yields an error for one character and goes on.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// pointed_regex! {
///     #[derive(Debug, PartialEq)]
///     enum Token {
///         #[pointed(skip)]
///         Space = " +",
///         If = "if",
///         Name = "[a-z]+",
///     }
/// }
///
/// let tokens: Vec<_> = Token::lex("if iffy").flatten().map(|(token, text)| (token, text.as_str())).collect();
/// assert_eq!(tokens, [(Token::If, "if"), (Token::Name, "iffy")]);
/// ```
#[must_use = "iterators are lazy"]
pub struct Lexer<'h, R: Rules> {
    haystack: &'h R::Haystack,
    at: usize,
}

impl<'h, R: Rules> Lexer<'h, R> {
    /// The input after the last item.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// pointed_regex! { enum Token { Word = "[a-z]+" } }
    ///
    /// let mut lexer = Token::lex("say: anything");
    /// lexer.next();
    /// assert_eq!(lexer.remainder(), ": anything");
    /// ```
    #[must_use]
    pub fn remainder(&self) -> &'h R::Haystack {
        self.haystack.part(self.at..self.haystack.raw().len())
    }
}

impl<'h, R: Rules> Iterator for Lexer<'h, R> {
    type Item = Result<(R, Match<'h, R::Haystack>), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let bytes = self.haystack.raw();
        while self.at < bytes.len() {
            let start = self.at;
            let (end, output) = search::token::<R::Machines>(bytes, start);
            if end == start || output == 0 {
                self.at += decode(bytes, start, false).filter(|_| R::Machines::UNICODE).map_or(1, |read| read.1);
                return Some(Err(LexError { start, end: self.at }));
            }
            self.at = end;
            if !R::Machines::skips(output - 1) {
                return Some(Ok((R::variant(output - 1), Match::new(self.haystack, start, end))));
            }
        }
        None
    }
}

impl<R: Rules> FusedIterator for Lexer<'_, R> {}

clone_and_debug!(Lexer<'h, R: Rules> { haystack, at });

/// A character at which no rule matches.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// pointed_regex! { #[derive(Debug)] enum Token { Word = "[a-z]+" } }
///
/// let error = Token::lex("é").next().unwrap().unwrap_err();
/// assert_eq!(error.to_string(), "no rule matches at offset 0");
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct LexError {
    start: usize,
    end: usize,
}

impl LexError {
    /// The offset of the character.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// # pointed_regex! { enum Token { Word = "[a-z]+" } }
    /// assert_eq!(Token::lex("café").find_map(Result::err).unwrap().start(), 3);
    /// ```
    #[must_use]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset after the character.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// # pointed_regex! { enum Token { Word = "[a-z]+" } }
    /// assert_eq!(Token::lex("café").find_map(Result::err).unwrap().end(), 5);
    /// ```
    #[must_use]
    pub fn end(&self) -> usize {
        self.end
    }

    /// Both offsets.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// # pointed_regex! { enum Token { Word = "[a-z]+" } }
    /// assert_eq!(Token::lex("café").find_map(Result::err).unwrap().range(), 3..5);
    /// ```
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no rule matches at offset {}", self.start)
    }
}

impl core::error::Error for LexError {}

/// The iterator of an enum's `matches`: each rule that matches somewhere, in the enum's order.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// pointed_regex! {
///     #[derive(Debug, PartialEq)]
///     enum Alert { Disk = "disk|volume", Network = "socket", Urgent = "(?i)fatal" }
/// }
///
/// assert!(Alert::matches("FATAL: disk full").eq([Alert::Disk, Alert::Urgent]));
/// ```
#[must_use = "iterators are lazy"]
pub struct MatchingRules<R: Rules> {
    bits: <R::Machines as RuleMachines>::Bits,
    next: usize,
    count: usize,
}

impl<R: Rules> Iterator for MatchingRules<R> {
    type Item = R;

    #[inline]
    fn next(&mut self) -> Option<R> {
        loop {
            let word = self.bits.as_ref().get(self.next / 32)? >> (self.next % 32);
            if word != 0 {
                let rule = self.next + word.trailing_zeros() as usize;
                self.next = rule + 1;
                return (rule < self.count).then(|| R::variant(rule));
            }
            self.next = (self.next | 31) + 1;
        }
    }
}

impl<R: Rules> FusedIterator for MatchingRules<R> {}

clone_and_debug!(MatchingRules<R: Rules> { bits, next, count });

/// The iterator of an enum's `find_iter`: a leftmost-first search for the rules joined by `|`.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// pointed_regex! {
///     #[derive(Debug, PartialEq)]
///     enum Item { Number = r"\d+", Tag = r"#\w+" }
/// }
///
/// let (item, text) = Item::find_iter("see #rust 2024").next().unwrap();
/// assert_eq!((item, text.as_str()), (Item::Tag, "#rust"));
/// ```
#[must_use = "iterators are lazy"]
pub struct RuleMatches<'h, R: Rules> {
    haystack: &'h R::Haystack,
    progress: Progress,
}

impl<'h, R: Rules> Iterator for RuleMatches<'h, R> {
    type Item = (R, Match<'h, R::Haystack>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.progress.next::<R::Machines, ()>(self.haystack.raw(), &mut ())?;
        Some((R::variant(found.rule), Match::new(self.haystack, found.start, found.end)))
    }
}

impl<R: Rules> FusedIterator for RuleMatches<'_, R> {}

clone_and_debug!(RuleMatches<'h, R: Rules> { haystack, progress });
