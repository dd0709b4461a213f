//! The traits that generated code implements.

use crate::api::Captures;
use crate::engine::{Alphabet, Keeper, Lender, Machine, Memory, Points, Room};
use crate::fast::{Backtrack, Candidate, Cursor, Index, Need, Tags, Token, Walk};
use crate::haystack::Haystack;
use crate::search::{Apart, Engines, EnginesOf};
use crate::vector::FAST;

/// A pattern compiled by `pointed_regex!`. Use it as a bound; only the macro implements it.
///
/// ```
/// use pointed_regex::{Pattern, Regex, pointed_regex};
///
/// fn count<P: Pattern<Haystack = str>>(regex: &Regex<P>, text: &str) -> usize {
///     regex.find_iter(text).count()
/// }
///
/// pointed_regex! { struct Word = r"\w+"; }
/// assert_eq!(count(&Word, "two words"), 2);
/// assert_eq!(count(&pointed_regex!("o"), "two words"), 2);
/// ```
pub trait Pattern: Sized + 'static {
    /// What the pattern searches: [`str`] or `[u8]`.
    type Haystack: Haystack + ?Sized;
    /// The struct of named groups, or `()` if there are none.
    type Fields<'h>;

    #[doc(hidden)]
    type Machines: Machines<Haystack = Self::Haystack>;
    #[doc(hidden)]
    fn read_fields<'h>(captures: &Captures<'h, Self::Haystack>) -> Self::Fields<'h>;
}

/// What a leftmost-first search needs, for one pattern or for several rules.
pub trait Finder: 'static {
    /// What is searched.
    type Haystack: Haystack + ?Sized;
    /// How symbols are read.
    type Alphabet: Alphabet + 'static;
    /// Finds the end of the match that starts at a given offset.
    type Anchored: Machine;
    /// Finds the end of the leftmost match.
    type Sweep: Machine;
    /// Finds the start of a match from its end.
    type Reverse: Machine;
    /// The point-set engine's memory for a search.
    type Room: Room + 'static;

    /// The value of `Alphabet`.
    const ALPHABET: &'static Self::Alphabet;
    /// The value of `Anchored`.
    const ANCHORED: &'static Self::Anchored;
    /// The value of `Sweep`.
    const SWEEP: &'static Self::Sweep;
    /// The value of `Reverse`.
    const REVERSE: &'static Self::Reverse;
    /// The program for the point-set engine, if some machine is not complete.
    const POINTS: &'static Points = &Points::NONE;
    /// Every match starts at the start of the haystack.
    const FROM_START: bool = false;
    /// There is one pattern, and every match ends at the end of the haystack.
    const TO_END: bool = false;
    /// No match has fewer bytes.
    const MIN_LEN: usize = 0;
    /// Whether to try one offset at a time, as `candidate` suggests them.
    const ATTEMPTS: bool = false;
    /// The first bytes of a haystack, one bit each, for which to walk from offset 0 before anything else.
    const GUESS: u128 = 0;
    /// Whether a pattern that is tied to the end is read forwards in a short haystack.
    const FORWARDS: bool = false;
    /// For such a pattern, what the last eight bytes of a match are under a mask: `(mask, value)`.
    const ENDING: (u64, u64) = (0, 0);
    /// Whether so few candidates are expected that one copy of the search serves every method.
    const RARE: bool = false;
    /// The backtracker's program.
    const BACKTRACK: Option<&'static Backtrack> = None;
    /// More literals that every match holds.
    const NEEDS: &'static [Need] = &[];
    /// For a large choice, the fragments of its branches.
    const INDEX: Option<&'static Index> = None;

    /// The keeper of each gate.
    const KEEPERS: &'static [Keeper] = &[];

    /// The constants above as one value. Only a test that makes machines at run time overrides it.
    #[inline(always)]
    fn engines() -> &'static EnginesOf<Self> {
        const {
            &Engines::new(
                Self::ALPHABET,
                (Self::ANCHORED, Self::SWEEP, Self::REVERSE),
                (Self::POINTS, Self::KEEPERS, Lender::of::<Self::Room>()),
                Self::BACKTRACK,
                (Self::NEEDS, if FAST { Self::INDEX } else { None }),
            )
        }
    }

    /// The next place where a match may start.
    #[inline(always)]
    fn candidate(_cursor: &mut Cursor, haystack: &[u8], at: usize) -> Option<Candidate> {
        Candidate::everywhere(haystack, at)
    }

    /// Follows the preferred path to the end of a match, if it can.
    #[inline(always)]
    fn walk<T: Tags>(_walk: &mut Walk<'_>, _tags: &mut T) -> Option<()> {
        None
    }
}

/// The rest of what one pattern needs.
pub trait Machines: Finder {
    /// Decides a full match.
    type Full: Machine;
    /// The same machine as a `match`, for streams and small chips.
    type Core: Machine;
    /// Finds every offset at which a match ends.
    type Scan: Machine;
    /// Finds the groups of a match.
    type Tagged: Machine;
    /// The state of a stream.
    type Stream: Memory;
    /// The state of a scanner.
    type Scanner: Memory;
    /// Two offsets for each group.
    type Slots: Slots;
    /// The registers of `Tagged`.
    type Registers: Slots;
    /// The point-set engine's memory for groups.
    type GroupRoom: Room;

    /// The value of `Full`.
    const FULL: &'static Self::Full;
    /// The value of `Core`.
    const CORE: &'static Self::Core;
    /// The value of `Scan`.
    const SCAN: &'static Self::Scan;
    /// The value of `Tagged`.
    const TAGGED: &'static Self::Tagged;
    /// The lists of assignments that the outputs of `Tagged` point to.
    const ACTIONS: &'static [u8] = &[];
    /// The pattern's text.
    const SOURCE: &'static str;
    /// The name of each group.
    const NAMES: &'static [Option<&'static str>] = &[None];
    /// How many groups take part in every match, if that number is fixed.
    const STATIC_GROUPS: Option<usize> = Some(1);
    /// For mismatch reports: 32 bytes of symbols for each class, and a line with its name.
    const LABELS: (&'static [u8], &'static str) = (&[], "");
    /// The symbols in use are those below this.
    const SYMBOLS: usize = 256;
    /// An empty match ends at every offset, also inside characters.
    const EMPTY_EVERYWHERE: bool = false;
    /// Whether `decide` always has an answer for a full match, and is meant for small chips too.
    const DECIDES: bool = false;

    /// Whether the pattern matches all of a field or, without `FULL`, a part, if that is quick to say.
    #[inline(always)]
    fn decide<const FULL: bool>(_field: &[u8]) -> Option<bool> {
        None
    }
}

/// The rest of what the rules of an enum need.
pub trait RuleMachines: Finder {
    /// Finds the longest token at a given offset.
    type Longest: Machine;
    /// For sets, each rule is cut in two. This finds every tail that matches from a given offset.
    type Tails: Machine;
    /// Finds every head that matches up to a given offset. Absent if all heads are empty.
    type Heads: Machine;
    /// One bit for each rule, 32 to a word.
    type Bits: RuleBits;
    /// An offset for each rule, if `find_iter` searches for the rules apart.
    type Starts: Slots;
    /// Two offsets for each group of the rule that has most.
    type Slots: Slots;
    /// The point-set engine's memory for any one rule.
    type RuleRoom: Room;

    /// The value of `Longest`.
    const LONGEST: &'static Self::Longest;
    /// The value of `Tails`.
    const TAILS: &'static Self::Tails;
    /// The value of `Heads`.
    const HEADS: &'static Self::Heads;
    /// The lists of rules that the outputs of `Tails` and of `Heads` point to.
    const RULE_SETS: [&'static [u8]; 2] = [&[]; 2];
    /// Whether the input is read as characters where no rule matches.
    const UNICODE: bool = true;
    /// Each rule by itself, for groups and for what has no joint machine.
    const APART: Option<&'static Apart> = None;

    /// The groups of a rule.
    #[inline(always)]
    fn layout(_rule: usize) -> &'static Layout {
        &(&[None], Some(1))
    }

    /// Whether the lexer drops the tokens of a rule.
    fn skips(rule: usize) -> bool;

    /// The next place where some tail may match.
    #[inline(always)]
    fn set_candidate(_cursor: &mut Cursor, haystack: &[u8], at: usize) -> Option<Candidate> {
        Candidate::everywhere(haystack, at)
    }

    /// Reads a token, if it can.
    #[inline(always)]
    fn token(_token: &mut Token<'_>) -> Option<()> {
        None
    }
}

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
    type Machines: RuleMachines<Haystack = Self::Haystack>;
    #[doc(hidden)]
    fn variant(rule: usize) -> Self;
}

/// The name of each group, and how many take part in every match.
pub type Layout = (&'static [Option<&'static str>], Option<usize>);

/// One bit for each rule, 32 to a word.
pub trait RuleBits: Copy + Send + Sync + AsRef<[u32]> + AsMut<[u32]> + 'static {
    /// No rule.
    const NONE: Self;
    /// Every rule.
    const ALL: Self;
}

impl<const N: usize> RuleBits for [u32; N] {
    const NONE: Self = [0; N];
    const ALL: Self = [!0; N];
}

/// An array of offsets.
pub trait Slots: Copy + Send + Sync + Tags + AsRef<[usize]> + AsMut<[usize]> + 'static {
    /// No offset recorded.
    const UNSET: Self;

    /// Forgets the length of the array.
    fn erase<'a, 'h, H: ?Sized>(captures: &'a Captures<'h, H, Self>) -> &'a Captures<'h, H>;
}

impl<const N: usize> Slots for [usize; N] {
    const UNSET: Self = [usize::MAX; N];

    #[inline(always)]
    fn erase<'a, 'h, H: ?Sized>(captures: &'a Captures<'h, H, Self>) -> &'a Captures<'h, H> {
        captures
    }
}

impl<const N: usize> Tags for [usize; N] {
    #[inline(always)]
    fn set(&mut self, slot: usize, offset: usize) {
        if let Some(slot) = self.get_mut(slot) {
            *slot = offset;
        }
    }

    #[inline(always)]
    fn clear(&mut self) {
        *self = Self::UNSET;
    }

    #[inline(always)]
    fn slots(&mut self) -> &mut [usize] {
        if N > 2 { self } else { &mut [] }
    }
}

/// A table that no 16-bit target can hold, and on which the compiler would crash there.
#[doc(hidden)]
#[macro_export]
#[cfg(target_pointer_width = "16")]
macro_rules! large_table {
    ($table:literal) => {
        ::core::compile_error!(
            "a table of this pattern is too large for a 16-bit target\n\
             help: use `optimize = size`, or a small `max_states`"
        )
    };
}

/// On other targets, the table itself.
#[doc(hidden)]
#[macro_export]
#[cfg(not(target_pointer_width = "16"))]
macro_rules! large_table {
    ($table:literal) => {
        $table
    };
}
