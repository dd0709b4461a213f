//! The traits that generated code implements for an enum.

use pointed_engine::dfa::Machine;
use pointed_engine::path::Token;
use pointed_engine::rules;
use pointed_engine::search::{Entries, Offsets};

use crate::pattern::Words;
use crate::text::{Haystack, Layout, Slots};

/// An enum of rules compiled by `pointed_regex!`. Use it as a bound; only the macro implements it.
///
/// ```
/// use pointed_regex::{Lexer, Rules, pointed_regex};
///
/// fn errors<R: Rules>(lexer: Lexer<'_, R>) -> usize {
///     lexer.filter(Result::is_err).count()
/// }
///
/// pointed_regex! { enum Token { Digit = "[0-9]" } }
/// assert_eq!(errors(Token::lex("1x2")), 1);
/// ```
pub trait Rules: Sized + 'static {
    /// What the rules search: [`str`] or `[u8]`.
    type Haystack: Haystack + ?Sized;

    #[doc(hidden)]
    type Machines: RuleMachines;
    #[doc(hidden)]
    fn variant(rule: usize) -> Self;
}

/// The types of an enum's rules, and their data.
pub trait RuleMachines: 'static {
    /// What their joint search is compiled for.
    type Kit: Entries;
    /// Finds the longest token at a given offset.
    type Longest: Machine;
    /// One bit for each rule, 32 to a word.
    type Bits: Words;
    /// The points that a lexer keeps from one chunk to the next.
    type LexerPlaces: Words;
    /// Likewise for a search.
    type SearchPlaces: Words;
    /// An offset for each rule, if `find_iter` takes the set.
    type Starts: Offsets;
    /// Two offsets for each group of the rule that has most.
    type Slots: Slots;
    /// What a lexer remembers in, if its tokens are read far past.
    type LexerMemo: Offsets;
    /// Likewise for `find_iter`.
    type SearchMemo: Offsets;

    /// The data.
    const RULES: rules::Rules<'static, Self::Kit, Self::Longest>;
    /// The text of each rule.
    const SOURCES: &'static [&'static str];
    /// Whether the input is read as characters where no rule matches.
    const UNICODE: bool;

    /// Whether the lexer drops the tokens of a rule.
    fn skips(rule: usize) -> bool;

    /// The groups of a rule.
    #[inline(always)]
    fn layout(_rule: usize) -> &'static Layout {
        &(&[None], Some(1))
    }

    /// Reads a token, if it can.
    #[inline(always)]
    fn token(_token: &mut Token<'_>) -> Option<()> {
        None
    }
}

/// How far past its match a search of the rules `M` may read free of charge, if its iterator has this memo.
pub(crate) const fn leeway<M: RuleMachines, Memo>() -> usize {
    if size_of::<Memo>() == 0 { 0 } else { M::RULES.search.leeway(size_of::<Memo>()) }
}

/// Whether the joint program of the rules `M` has look-around.
#[inline(always)]
pub(crate) const fn is_gated<M: RuleMachines>() -> bool {
    const { !M::RULES.search.keepers.is_empty() }
}
