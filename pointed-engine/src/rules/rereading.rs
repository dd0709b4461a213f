//! Keeps an iteration linear over rules that are too large for one program.
//!
//! Memory for each of thousands of rules would be too much for an iterator. So a rule is searched for as usual until it has
//! read far, and only then claims a part, in which it keeps doomed points as a whole program does.

use core::cell::Cell;

use pointed_format::budget::NEAR;
use pointed_format::memo::{self, PAST, RULE};

use super::rule::{Rule, RuleKit, Set};
use super::set::has;
use crate::gate::{Kept, Trail, note};
use crate::points::{Doomed, Goal, PointSearch, memos};
use crate::search::{Found, Kit};

type Points<'a> = PointSearch<'a, <RuleKit as Kit>::Reading>;

/// Takes a rule with its number, its trail, and its memory if it has claimed any.
type Visit<'a> = &'a mut dyn FnMut(usize, Rule<'_>, Kept<'_>, Option<&mut [usize]>);

/// The parts that rules have claimed, in the order of the rules and the format of [`pointed_format::memo`]. The rest is zeros.
struct Parts<'a>(&'a mut [usize]);

impl Parts<'_> {
    /// Each with the number of its rule.
    fn each(&mut self) -> impl Iterator<Item = (usize, &mut [usize])> {
        let mut rest: &mut [usize] = self.0;
        core::iter::from_fn(move || {
            let &[key @ 1..=usize::MAX, len] = rest.first_chunk()? else { return None };
            count!(Points, 1);
            Some((key - 1, rest.split_off_mut(..len)?.get_mut(RULE - PAST..)?))
        })
    }

    fn of(&mut self, rule: usize) -> Option<&mut [usize]> {
        self.each().find(|part| part.0 >= rule).filter(|part| part.0 == rule).map(|part| part.1)
    }

    /// Gives a part to a rule that has none, if there is room. That of a lexer has failed runs too.
    fn claim(&mut self, number: usize, rule: Rule<'_>, is_lexer: bool) {
        let len: usize =
            rule.with(|search| memo::part((search.points.len, search.points.width), memos(search.keepers), is_lexer));
        let (before, used): (usize, usize) = self.each().fold((0, 0), |(before, used), (other, part)| {
            let end: usize = used + RULE - PAST + part.len();
            (if other < number { end } else { before }, end)
        });
        if let Some(moved) = self.0.get_mut(before..used + len).filter(|moved| len <= moved.len()) {
            moved.rotate_right(len);
            moved.iter_mut().zip([number + 1, len]).for_each(|(free, header)| *free = header);
        }
    }
}

impl Rule<'_> {
    /// Calls `work` with its points, and with what it keeps in `part`.
    fn beside<T>(
        self,
        (haystack, trail): (&[u8], Kept<'_>),
        part: &mut [usize],
        work: impl FnOnce(&Points<'_>, &mut Doomed<'_>) -> Option<T>,
    ) -> Option<T> {
        let (past, memory) = part.split_first_chunk_mut()?;
        Trail::apart(trail, past, |trail| {
            self.with(|search| {
                let asking = search.asking(haystack, trail);
                let points: Points<'_> = search.on_points(&asking);
                work(&points, &mut points.doomed(memory)?)
            })
        })
    }
}

impl Set {
    /// The end of the longest token at `at`, and its rule. If there is none, the offset that no rule can go on from.
    #[inline(never)]
    pub(super) fn token_remembering(
        &self,
        (haystack, trail): (&[u8], Kept<'_>),
        at: usize,
        memory: &mut [usize],
    ) -> Result<(usize, usize), usize> {
        let (mut parts, mut token) = (Parts(memory), None);
        let mut each_rule = |visit: Visit<'_>| {
            for (number, rule) in self.rules() {
                let (own, part) = (Cell::new(Trail::NEW), parts.of(number));
                let is_new: bool = part.is_none();
                visit(number, rule, Some(&own), part);
                note(trail, own.get().reach);
                if is_new && own.get().reach > at + NEAR {
                    parts.claim(number, rule, true);
                }
            }
        };
        each_rule(&mut |number, rule, trail, part| {
            let found: Option<Found> = match part.filter(|_| rule.may_start(haystack, at)) {
                Some(part) => rule.beside((haystack, trail), part, |points, doomed| {
                    points.find_beside(doomed, at, Goal::Longest, false).found()
                }),
                None => rule.longest((haystack, trail), at),
            };
            if let Some(found) = found.filter(|found| found.end > token.map_or(at, |(end, _)| end)) {
                token = Some((found.end, number));
            }
        });
        token.ok_or_else(|| {
            let mut reached: usize = at;
            each_rule(&mut |_, rule, trail, part| {
                let beside = |points: &Points<'_>, doomed: &mut Doomed<'_>| {
                    points.catch_up(doomed, at);
                    Some(points.reach_beside(doomed, at))
                };
                let own: Option<usize> = part.and_then(|part| rule.beside((haystack, trail), part, beside));
                reached = reached.max(own.unwrap_or_else(|| rule.reach((haystack, trail), at)));
            });
            reached
        })
    }

    /// As [`Set::leftmost`]. A long match that is passed would be found again and again, so the rules that have a part are
    /// tried at one start after another, and in their order. Then each attempt either fails or is the answer.
    #[inline(never)]
    pub(super) fn leftmost_remembering(
        &self,
        (haystack, trail): (&[u8], Kept<'_>),
        at: usize,
        (live, starts): (&mut [u32], &mut [usize]),
        memory: &mut [usize],
    ) -> Option<Found> {
        let mut parts = Parts(memory);
        let (best, fresh) = self.first_start(at, (live, starts), |number, rule| {
            if parts.of(number).is_some() {
                return None;
            }
            let (found, read) = rule.find_read((haystack, trail), at, at).unzip();
            if read.is_some_and(|read| read > NEAR) {
                parts.claim(number, rule, false);
            }
            Some(found)
        });
        for start in at..=best.0.min(haystack.len()) {
            for (number, part) in parts.each().filter(|part| (start, part.0) < best && has(live, part.0)) {
                let rule: Rule<'_> = self.rule(number)?;
                let attempt = |points: &Points<'_>, doomed: &mut Doomed<'_>| {
                    points.find_beside(doomed, start, Goal::First, false).found()
                };
                if rule.may_start(haystack, start)
                    && rule.with(|search| search.boundary(haystack, start)) == start
                    && let Some(found) = rule.beside((haystack, trail), part, attempt)
                {
                    return Some(Found { rule: number, ..found });
                }
            }
        }
        if fresh.is_some() {
            return fresh;
        }
        let rule: Rule<'_> = self.rule(best.1).filter(|_| best.0 != usize::MAX)?;
        let (found, read) = rule.find_read((haystack, trail), at, best.0)?;
        if read > NEAR && parts.of(best.1).is_none() {
            parts.claim(best.1, rule, false);
        }
        Some(found)
    }
}
