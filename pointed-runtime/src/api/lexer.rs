//! What an enum of rules can do. Its generated methods call the functions here.

use core::iter::FusedIterator;

use super::lex_error::{LexError, Why};
use super::matches::Match;
use super::reader::Reader;
use crate::compiled::{Finder, RuleMachines, Rules};
use crate::engine::{Past, Room, decode, is_continuation};
use crate::haystack::{Haystack, Sliceable};
use crate::search::{self, RuleProgress};

/// The part of [`Tokens`] that has no lifetime, so that a lexer's own can shrink.
pub trait Lexicon: Sized {
    /// What the rules search: [`str`] or `[u8]`.
    type Haystack: Haystack + ?Sized;
    #[doc(hidden)]
    type Machines: RuleMachines<Haystack = Self::Haystack>;
}

/// An enum of rules, with fields or not, as the tokens of a haystack that lives for `'h`. Use it as a
/// bound; only the macro implements it.
///
/// ```
/// use pointed_regex::{Lexer, Tokens, pointed_regex};
///
/// fn all<'h, T: Tokens<'h, Haystack = str>>(lexer: Lexer<'h, T>) -> Vec<T> {
///     lexer.flatten().map(|(token, _)| token).collect()
/// }
///
/// pointed_regex! { enum Token<'h> { Word(&'h str) = "[a-z]+" } }
/// assert!(matches!(all(Token::lex("to be"))[..], [_, Token::Word("be")]));
/// ```
pub trait Tokens<'h>: Lexicon {
    #[doc(hidden)]
    const FIELDS: &'static str = "";
    #[doc(hidden)]
    fn read(rule: usize, token: Match<'h, Self::Haystack>, reader: &mut Reader<'h, Self::Haystack>) -> Option<Self>;
}

impl<R: Rules> Lexicon for R {
    type Haystack = R::Haystack;
    type Machines = R::Machines;
}

impl<'h, R: Rules> Tokens<'h> for R {
    #[inline(always)]
    fn read(rule: usize, _: Match<'h, R::Haystack>, _: &mut Reader<'h, R::Haystack>) -> Option<R> {
        Some(R::variant(rule))
    }
}

/// The first rule that matches all of `haystack`.
#[inline]
pub fn classify<R: Rules>(haystack: &R::Haystack) -> Option<R> {
    search::classify::<R::Machines>(haystack.raw()).map(R::variant)
}

/// The rules, of so many, that match somewhere.
#[inline]
pub fn matching_rules<R: Rules>(haystack: &R::Haystack, count: usize) -> MatchingRules<R> {
    MatchingRules { bits: search::matching_rules::<R::Machines>(haystack.raw()), next: 0, count }
}

/// Starts a search for any rule.
#[inline]
pub fn rule_matches<R: Rules>(haystack: &R::Haystack) -> RuleMatches<'_, R> {
    RuleMatches { haystack, progress: RuleProgress::NEW }
}

/// The iterator of an enum's `lex`: at each offset the longest match, and on a tie the earlier rule.
///
/// Where no rule matches, it yields an error for one character and goes on. Where a field cannot
/// take its text, the error is for the token.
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
pub struct Lexer<'h, R: Lexicon> {
    haystack: &'h R::Haystack,
    at: usize,
    past: Past,
}

impl<'h, R: Lexicon> Lexer<'h, R> {
    /// What an enum's `lex` gives, for code that is generic over [`Tokens`].
    ///
    /// ```
    /// use pointed_regex::{Lexer, Tokens, pointed_regex};
    ///
    /// fn count<'h, T: Tokens<'h, Haystack = str>>(text: &'h str) -> usize {
    ///     Lexer::<T>::new(text).flatten().count()
    /// }
    ///
    /// pointed_regex! { enum Token { Word = "[a-z]+" } }
    /// assert_eq!(count::<Token>("to be"), 2);
    /// ```
    #[inline]
    pub fn new(haystack: &'h R::Haystack) -> Self {
        Self { haystack, at: 0, past: Past::NEW }
    }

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

    /// Where the next token starts, be it one that is skipped: the start of the [remainder](Self::remainder).
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// # pointed_regex! { enum Token { Word = "[a-z]+" } }
    /// let mut lexer = Token::lex("say: anything");
    /// lexer.next();
    /// assert_eq!(lexer.offset(), 3);
    /// ```
    #[must_use]
    pub fn offset(&self) -> usize {
        self.at
    }

    /// Passes over `len` bytes. It stops at the end of the input and, in text, goes on to the end of
    /// a character that it has entered.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// # pointed_regex! { enum Token { Word = "[a-z]+" } }
    /// let mut lexer = Token::lex("éa");
    /// lexer.bump(1);
    /// assert_eq!(lexer.remainder(), "a");
    /// lexer.bump(100);
    /// assert_eq!(lexer.offset(), 3);
    /// ```
    pub fn bump(&mut self, len: usize) {
        let bytes = self.haystack.raw();
        self.at = self.at.saturating_add(len).min(bytes.len());
        while R::Haystack::TEXT && bytes.get(self.at).is_some_and(|&byte| is_continuation(byte)) {
            self.at += 1;
        }
    }

    /// Goes on from here with other rules. Offsets and assertions still see the whole input.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// pointed_regex! {
    ///     enum Key { Name = "[a-z]+=" }
    ///     enum Value { Number(u8) = "[0-9]+" }
    /// }
    ///
    /// let mut keys = Key::lex("age=36");
    /// keys.next();
    /// assert!(matches!(keys.morph::<Value>().next(), Some(Ok((Value::Number(36), _)))));
    /// ```
    pub fn morph<Other: Lexicon<Haystack = R::Haystack>>(self) -> Lexer<'h, Other> {
        Lexer { haystack: self.haystack, at: self.at, past: Past::NEW }
    }
}

impl<'h, R: Tokens<'h>> Iterator for Lexer<'h, R> {
    type Item = Result<(R, Match<'h, R::Haystack>), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (bytes, gated) = (self.haystack.raw(), <R::Machines as Finder>::Room::GATED);
        while self.at < bytes.len() {
            let start = self.at;
            let (end, output) = self.past.lend(
                gated,
                #[inline(always)]
                |past| search::token::<R::Machines>(bytes, start, past),
            );
            if end == start || output == 0 {
                self.at += decode(bytes, start, false).filter(|_| R::Machines::UNICODE).map_or(1, |read| read.1);
                let reached = self
                    .past
                    .lend(
                        gated,
                        #[inline(always)]
                        |past| search::reach::<R::Machines>(bytes, start, past),
                    )
                    .max(self.at);
                return Some(Err(LexError { start, end: self.at, why: Why::NoRule { reached } }));
            }
            self.at = end;
            if !R::Machines::skips(output - 1) {
                let token = Match::new(self.haystack, start, end);
                let mut reader = Reader::new(self.haystack, const { &R::FIELDS });
                return Some(match R::read(output - 1, token, &mut reader) {
                    Some(value) => Ok((value, token)),
                    None => Err(LexError { start, end, why: Why::Field(reader.field) }),
                });
            }
        }
        None
    }
}

impl<'h, R: Tokens<'h>> FusedIterator for Lexer<'h, R> {}

clone_and_debug!(Lexer<'h, R: Lexicon> { haystack, at, past });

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
        let rule = search::next_rule(&self.bits, self.next).filter(|&rule| rule < self.count)?;
        self.next = rule + 1;
        Some(R::variant(rule))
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
    progress: RuleProgress<R::Machines>,
}

impl<'h, R: Rules> Iterator for RuleMatches<'h, R> {
    type Item = (R, Match<'h, R::Haystack>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.progress.next(self.haystack.raw())?;
        Some((R::variant(found.rule), Match::new(self.haystack, found.start, found.end)))
    }
}

impl<R: Rules> FusedIterator for RuleMatches<'_, R> {}

clone_and_debug!(RuleMatches<'h, R: Rules> { haystack, progress });
