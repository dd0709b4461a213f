//! The tokens of input that comes in chunks.

use core::marker::PhantomData;
use core::ops::Range;

use pointed_engine::rules::{By, Iteration, Lexing};
use pointed_engine::search::Progress;
use pointed_engine::window::{EachRule, Frontier, Order};

use super::job::{Job, Piece, Span, starts};
use crate::fields::Reader;
use crate::rules::{LexError, Lexicon, Place, RuleMachines, Tokens, Why, is_gated, next_token};
use crate::text::{Match, Sliceable};

/// The tokens that the enum `R` would [`lex`](crate::Lexer) from all of the input, where that comes in chunks or from a
/// reader.
///
/// Each item is a `Result<(R, Piece), LexError<u64>>`. A token's fields may borrow from the buffer.
///
/// ```
/// use pointed_regex::{TokensOf, pointed_regex};
///
/// pointed_regex! {
///     #[derive(Debug, PartialEq)]
///     enum Command<'h> {
///         Set { name: &'h str, level: u8 } = r"set (?<name>\w+) (?<level>\d+)\n",
///         Stop = "stop\n",
///     }
/// }
///
/// let (mut lexer, mut levels) = (TokensOf::<Command>::finder([0; 32]), 0);
/// for byte in "set fan 7\nstop\n".bytes() {
///     lexer.feed([byte], |item| match item.unwrap() {
///         (Command::Set { name, level }, _) => levels += usize::from(level) * name.len(),
///         (Command::Stop, piece) => assert_eq!(piece.range(), 10..15),
///     })?;
/// }
/// assert_eq!(levels, 21);
///
/// let mut tokens = TokensOf::<Command>::find_in(&b"stop\n"[..]);
/// assert!(matches!(tokens.next()?, Some(Ok((Command::Stop, _)))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct TokensOf<R>(PhantomData<fn() -> R>);

/// A lexer on a window.
#[derive(Clone)]
pub struct State<Memo> {
    lexing: Lexing<Memo>,
    /// The rule of the last token, or how far its attempt read.
    rule: Result<usize, usize>,
}

impl<R: Lexicon> TokensOf<R> {
    starts!();

    fn state() -> <Self as Job>::State {
        State { lexing: Lexing::new(), rule: Ok(0) }
    }
}

impl<R: Lexicon> Job for TokensOf<R> {
    type Haystack = R::Haystack;
    type State = State<<R::Machines as RuleMachines>::LexerMemo>;
    type Places = <R::Machines as RuleMachines>::LexerPlaces;
    type Item<'b> = Result<(R::Of<'b>, Piece<'b, R::Haystack>), LexError<u64>>;

    #[inline(always)]
    fn frontier<T>(_: &Self::State, work: impl FnOnce(&dyn Frontier) -> T) -> T {
        let (rules, by_chars) = (const { &R::Machines::RULES }, R::Machines::UNICODE);
        if const { matches!(R::Machines::RULES.by.lex, By::Joint) } {
            work(&rules.search.watcher(rules.longest, Order::Longest { by_chars }))
        } else {
            work(&EachRule { set: rules.set, done: None, by_chars })
        }
    }

    #[inline]
    fn restart(state: &mut Self::State, _: Option<Progress>) {
        state.lexing = Lexing::new();
    }

    #[inline]
    fn next(state: &mut Self::State, text: &[u8], starts: Range<usize>) -> Option<Span> {
        (starts.start < text.len()).then(|| {
            let end: usize;
            (end, state.rule) = next_token::<R::Machines>(text, starts.start, &mut state.lexing);
            (starts.start, end)
        })
    }

    #[inline]
    fn is_given(state: &Self::State) -> bool {
        !state.rule.is_ok_and(R::Machines::skips)
    }

    #[inline]
    fn item<'b>(state: &mut Self::State, text: &'b [u8], (start, end): Span, base: u64) -> Self::Item<'b> {
        let error = |why: Why<u64>| LexError { start: base + start as u64, end: base + end as u64, why };
        let rule: usize = state.rule.map_err(|reached| error(Why::NoRule { reached: base + reached as u64 }))?;
        // Only the token is checked as text.
        let haystack: &R::Haystack = Sliceable::of(text.part(start..end));
        let (token, mut reader) =
            (Match::new(haystack, 0, end - start), Reader::new(haystack, const { &<R::Of<'b>>::FIELDS }));
        let iteration: Option<Iteration<'_>> = is_gated::<R::Machines>().then(|| state.lexing.lend(start));
        let place = Place { input: text, span: (start, end), base: start, iteration };
        let value =
            <R::Of<'b>>::read(rule, token, place, &mut reader).ok_or_else(|| error(Why::Field(reader.field)))?;
        Ok((value, Piece { start: base + start as u64, text: haystack }))
    }
}
