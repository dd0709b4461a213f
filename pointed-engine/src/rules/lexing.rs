//! One token after another.

use core::cell::Cell;

use super::calls::Rules;
use super::groups::Iteration;
use crate::dfa::Machine;
use crate::gate::Trail;
use crate::path::Token;
use crate::search::{Entries, Offsets, Rereading, is_due};
use crate::vector::FAST;

/// What a lexer keeps from one token to the next.
///
/// Unless it has gates or is a set, only copies of its parts are lent to a call, so that the lexer can stay in registers.
#[derive(Clone, Copy, Debug)]
pub struct Lexing<Memory> {
    trail: Trail,
    rereading: Rereading<Memory>,
}

impl<Memory: Offsets> Lexing<Memory> {
    /// Before the first token.
    #[inline(always)]
    #[allow(clippy::new_without_default, reason = "only lexers make one")]
    pub const fn new() -> Self {
        Self { trail: Trail::NEW, rereading: Rereading::new() }
    }

    /// For the groups of its last token, which starts at `at`.
    #[inline(always)]
    pub fn lend(&mut self, at: usize) -> Iteration<'_> {
        Iteration { trail: &mut self.trail, memory: self.rereading.at(at) }
    }
}

impl<K: Entries, L: Machine> Rules<'_, K, L> {
    /// The end of the longest token at `at`, and its rule. If there is none or it is empty, the offset of the first character
    /// that no rule can go on with. `unfolded` is the lexer's own code, and `leeway` is for rereading.
    #[inline(always)]
    pub fn lex<Memory: Offsets>(
        &self,
        unfolded: impl FnOnce(&mut Token<'_>) -> Option<()>,
        (leeway, is_gated): (usize, bool),
        haystack: &[u8],
        at: usize,
        lexing: &mut Lexing<Memory>,
    ) -> Result<(usize, usize), usize> {
        // The rules of a set note their reach in the trail, as gates do.
        let is_lent: bool = is_gated || !self.has_joint();
        if is_due(leeway, &lexing.trail, at) {
            let token = if is_lent {
                self.lex_remembering(leeway, haystack, at, lexing)
            } else {
                let mut copy: Lexing<Memory> = *lexing;
                (self.lex_remembering(leeway, haystack, at, &mut copy), *lexing = copy).0
            };
            if let Some(token) = token {
                return token;
            }
        }
        let (mut token, mut own) = (Token::new(haystack, at), Trail::NEW);
        let (end, output) = if FAST && unfolded(&mut token).is_some() {
            lexing.trail.reach = token.at;
            token.longest
        } else if is_lent {
            self.longest(haystack, at, Some(Cell::from_mut(&mut lexing.trail)))
        } else {
            let longest = self.longest(haystack, at, (leeway != 0).then_some(Cell::from_mut(&mut own)));
            lexing.trail.reach = own.reach;
            longest
        };
        match output.checked_sub(1) {
            Some(rule) if end != at => Ok((end, rule)),
            _ => Err(self.reach(haystack, at, is_lent.then_some(Cell::from_mut(&mut lexing.trail)))),
        }
    }

    /// The same, unless the lexer may still read bytes again.
    #[cold]
    #[inline(never)]
    fn lex_remembering<Memory: Offsets>(
        &self,
        leeway: usize,
        haystack: &[u8],
        at: usize,
        Lexing { trail, rereading }: &mut Lexing<Memory>,
    ) -> Option<Result<(usize, usize), usize>> {
        let memory: &mut [usize] = rereading.charge(leeway, trail, at)?;
        let trail = Some(Cell::from_mut(trail));
        let token = if !self.has_joint() {
            self.set.token_remembering((haystack, trail), at, memory)
        } else {
            self.search.token_remembering(self.longest, (haystack, trail), at, memory)
        };
        Some(token.map_err(|reached| self.search.asking(haystack, None).input.floor(reached)))
    }
}
