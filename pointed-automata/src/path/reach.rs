//! How far before one of its parts a match can start.

use super::ops::{Op, Path, byte_of};
use super::spelling::Spellings;
use crate::collections::ByteSet;

/// More runs than this take longer to step back over than they save.
const MAX_RUNS: usize = 5;

/// A bounded run of no more bytes than this joins a bounded neighbour.
const SHORT_RUN: usize = 4;

/// Runs of bytes, each with its greatest length, the nearest to the part first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reach(pub Vec<(ByteSet, Option<usize>)>);

impl Reach {
    /// The most bytes in all.
    pub(crate) fn longest(&self) -> Option<usize> {
        self.0.iter().map(|run| run.1).sum()
    }

    pub(crate) fn crosses_lines(&self) -> bool {
        self.0.iter().any(|run| run.0.contains(b'\n'))
    }

    /// Puts a run in front.
    fn extend(&mut self, (set, longest): (ByteSet, Option<usize>)) {
        let is_full = self.0.len() == MAX_RUNS;
        match self.0.first_mut() {
            _ if set.is_empty() => {}
            Some(last)
                if is_full || last.0 == set || (last.1.is_some() && longest.is_some_and(|len| len <= SHORT_RUN)) =>
            {
                *last = (last.0 | set, last.1.zip(longest).map(|(a, b)| a + b));
            }
            _ => self.0.insert(0, (set, longest)),
        }
    }
}

impl Path {
    /// What comes before some places, of which every match passes one. Each is an op and how many of its bytes come
    /// first, and they are in order.
    pub(crate) fn reach(&self, places: &[(usize, u8)], spellings: &Spellings<'_>) -> Reach {
        let (mut reach, mut op) = (Reach::default(), 1);
        while let after = self.after(op)
            && after <= places[0].0
        {
            // Any run may be empty, so the parts of an optional group can each have their own.
            let is_optional: bool = self.ops[op] == Op::Branch { other: after, join: after } && self.body(op).is_none();
            let next: usize = if is_optional { op + 1 } else { after };
            reach.extend(self.extent(op, &[(next, 0)], spellings));
            op = next;
        }
        reach.extend(self.extent(op, places, spellings));
        reach
    }

    /// Every byte that can stand between the op `from` and such places, and the most of them.
    pub(crate) fn extent(
        &self,
        from: usize,
        places: &[(usize, u8)],
        spellings: &Spellings<'_>,
    ) -> (ByteSet, Option<usize>) {
        let (last, mut places) = (places[places.len() - 1].0, places.iter().peekable());
        // The longest way to each op that is reached. Only a loop leads backwards.
        let mut distances: Box<[Option<usize>]> = vec![None; last - from + 1].into();
        let (mut bytes, mut longest, mut is_bounded) = (ByteSet::EMPTY, 0, true);
        distances[0] = Some(0);
        for index in from..=last {
            let skip = places.next_if(|place| place.0 == index).map(|place| place.1);
            let Some(distance) = distances[index - from] else { continue };
            let (own, len, onward) = match (self.ops[index], skip) {
                (Op::Literal(len, mask, value), _) => {
                    let len = skip.unwrap_or(len);
                    (
                        (0..len).fold(ByteSet::EMPTY, |all, byte| all | byte_of(mask, value, byte)),
                        Some(len.into()),
                        [index + 1; 2],
                    )
                }
                (_, Some(_)) => (ByteSet::EMPTY, Some(0), [index + 1; 2]),
                (Op::Class(id), _) => (spellings.extent(id).0, Some(spellings.extent(id).1), [index + 1; 2]),
                (Op::Run(id, count), _) => {
                    (spellings.extent(id).0, count.max.map(|max| max as usize * spellings.extent(id).1), [index + 1; 2])
                }
                (Op::Unknown, _) => (ByteSet::ALL, None, [index + 1; 2]),
                (Op::Jump(target), _) => (ByteSet::EMPTY, (target > index).then_some(0), [target; 2]),
                (Op::Branch { other, .. }, _) => (ByteSet::EMPTY, Some(0), [index + 1, other]),
                _ => (ByteSet::EMPTY, Some(0), [index + 1; 2]),
            };
            let distance = distance + len.unwrap_or(0);
            (bytes, longest, is_bounded) = (bytes | own, longest.max(distance), is_bounded && len.is_some());
            for next in onward {
                if skip.is_none() && next > index && next <= last {
                    distances[next - from] = distances[next - from].max(Some(distance));
                }
            }
        }
        (bytes, is_bounded.then_some(longest))
    }
}
