//! The tokens of a haystack.

use core::iter::FusedIterator;

use pointed_engine::rules::{Iteration, Lexing};
use pointed_engine::text::{decode, is_continuation};

use super::lex_error::{LexError, Why};
use super::machines::{RuleMachines, Rules, is_gated, leeway};
use crate::fields::Reader;
use crate::text::{Haystack, Match, Sliceable};

/// The part of [`Tokens`] that has no lifetime, so that a lexer's own can shrink.
pub trait Lexicon: Sized {
    /// What the rules search: [`str`] or `[u8]`.
    type Haystack: Haystack + ?Sized;
    #[doc(hidden)]
    type Machines: RuleMachines;
    /// The same enum, for a haystack with another lifetime.
    #[doc(hidden)]
    type Of<'h>: Tokens<'h, Haystack = Self::Haystack>;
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
    fn read(
        rule: usize,
        token: Match<'h, Self::Haystack>,
        place: Place<'_>,
        reader: &mut Reader<'h, Self::Haystack>,
    ) -> Option<Self>;
}

/// Where a token stands, since its groups may depend on what is around it.
#[derive(Debug)]
pub struct Place<'a> {
    pub(crate) input: &'a [u8],
    pub(crate) span: (usize, usize),
    /// The offset in the input at which the token's own haystack starts.
    pub(crate) base: usize,
    /// Only rules with look-around need it.
    pub(crate) iteration: Option<Iteration<'a>>,
}

impl<'a> Place<'a> {
    /// For a token whose haystack is all the input.
    #[inline(always)]
    pub(crate) fn of<H: Haystack + ?Sized>(token: Match<'a, H>, iteration: Option<Iteration<'a>>) -> Self {
        Self { input: token.haystack.raw(), span: (token.start(), token.end()), base: 0, iteration }
    }
}

impl<R: Rules> Lexicon for R {
    type Haystack = R::Haystack;
    type Machines = R::Machines;
    type Of<'h> = R;
}

impl<'h, R: Rules> Tokens<'h> for R {
    #[inline(always)]
    fn read(rule: usize, _: Match<'h, R::Haystack>, _: Place<'_>, _: &mut Reader<'h, R::Haystack>) -> Option<R> {
        Some(R::variant(rule))
    }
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
    lexing: Lexing<<R::Machines as RuleMachines>::LexerMemo>,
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
        Self { haystack, at: 0, lexing: Lexing::new() }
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
        Lexer { haystack: self.haystack, at: self.at, lexing: Lexing::new() }
    }
}

/// The end of the token at `start`, and its rule. If there is none: the end of one character, and how far the attempt read.
#[inline(always)]
pub(crate) fn next_token<M: RuleMachines>(
    bytes: &[u8],
    start: usize,
    lexing: &mut Lexing<M::LexerMemo>,
) -> (usize, Result<usize, usize>) {
    match const { &M::RULES }.lex(
        M::token,
        const { (leeway::<M, M::LexerMemo>(), is_gated::<M>()) },
        bytes,
        start,
        lexing,
    ) {
        Ok((end, rule)) => (end, Ok(rule)),
        Err(reached) => {
            let end: usize = start + decode(bytes, start, false).filter(|_| M::UNICODE).map_or(1, |read| read.1);
            (end, Err(reached.max(end)))
        }
    }
}

impl<'h, R: Tokens<'h>> Iterator for Lexer<'h, R> {
    type Item = Result<(R, Match<'h, R::Haystack>), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let bytes: &[u8] = self.haystack.raw();
        while self.at < bytes.len() {
            let start: usize = self.at;
            let (end, rule) = next_token::<R::Machines>(bytes, start, &mut self.lexing);
            self.at = end;
            let rule: usize = match rule {
                Ok(rule) => rule,
                Err(reached) => return Some(Err(LexError { start, end, why: Why::NoRule { reached } })),
            };
            if !R::Machines::skips(rule) {
                let token = Match::new(self.haystack, start, end);
                let mut reader = Reader::new(self.haystack, const { &R::FIELDS });
                let place = Place::of(token, is_gated::<R::Machines>().then(|| self.lexing.lend(start)));
                return Some(match R::read(rule, token, place, &mut reader) {
                    Some(value) => Ok((value, token)),
                    None => Err(LexError { start, end, why: Why::Field(reader.field) }),
                });
            }
        }
        None
    }
}

impl<'h, R: Tokens<'h>> FusedIterator for Lexer<'h, R> {}

clone_and_debug!(Lexer<'h, R: Lexicon> { haystack, at, lexing });
