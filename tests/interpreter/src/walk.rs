//! A walk, by the calls that its generated code would make.

use pointed_automata::plan::{Peek, Step};
use pointed_automata::{ByteSet, Look, encode};
use pointed_engine::path::Walk;

use crate::code::{Code, current};

pub fn walk(walk: &mut Walk<'_>, slots: &mut [usize]) -> bool {
    let code = current();
    let mut tags = vec![usize::MAX; code.slots];
    let matches = block(code.plan.walk.as_ref().expect("it has a walk"), code, walk, &mut tags);
    if matches && slots.len() >= tags.len() {
        slots[2..tags.len()].copy_from_slice(&tags[2..]);
    }
    matches
}

/// A set that is not empty, as the most ranges that a vector tests.
fn ranges(set: ByteSet) -> [u8; 30] {
    let ranges = encode::set(set);
    std::array::from_fn(|index| ranges[index % ranges.len()])
}

fn block(steps: &[Step], code: &Code, walk: &mut Walk<'_>, tags: &mut [usize]) -> bool {
    steps.iter().all(|step| match step {
        Step::Shape(sets) => {
            let fits = sets.iter().enumerate().all(|(offset, set)| walk.sees(&set.to_bytes(), offset, false));
            fits && sets.iter().all(|set| walk.byte(&set.to_bytes()))
        }
        Step::Tag { slot, back } => walk.tag(&mut tags[*slot as usize], *back),
        Step::Look(assertion) => look(*assertion, false, walk),
        Step::Gate(gate, glance) => {
            let sees =
                |set: ByteSet, at_edge| walk.sees(&set.to_bytes(), if glance.behind { usize::MAX } else { 0 }, at_edge);
            sees(glance.passes, glance.at_edge == Some(true))
                || (sees(glance.may_pass, glance.at_edge != Some(false))
                    && walk.ask(code.alphabet, code.keepers, gate.id as usize) != gate.negative)
        }
        Step::Run { set, count, wide, exit } => {
            let (set, min, max) = (&ranges(*set), count.min as usize, count.max.map_or(usize::MAX, |max| max as usize));
            let Some(exit) = exit else { return walk.run(set, min, max, *wide) };
            let passes = |walk: &Walk<'_>| peeks(exit, walk);
            match [0, 1].map(|offset| Some(exit.vector_test(offset)).filter(|set| !set.is_empty()).map(ranges)) {
                _ if *exit == Peek::default() => walk.run(set, min, min, *wide) && walk.guess(),
                [Some(first), _] if count.greedy => walk.run_to_last((set, min, max, *wide), &first, passes),
                _ if count.greedy => walk.run_to_last((set, min, max, *wide), b"", passes),
                [Some(first), Some(second)] => walk.run_to_first((set, min, max), (&first, &second), passes),
                _ => walk.run_to_first((set, min, max), (b"", b""), passes),
            }
        }
        Step::Guess => walk.guess(),
        Step::Choice(any, first, second) => {
            block(if any.iter().any(|peek| peeks(peek, walk)) { first } else { second }, code, walk, tags)
        }
        Step::Repeat(any, is_greedy, body) => {
            while any.iter().any(|peek| peeks(peek, walk)) == *is_greedy {
                if !block(body, code, walk, tags) {
                    return false;
                }
            }
            true
        }
    })
}

fn look(look: Look, otherwise: bool, walk: &Walk<'_>) -> bool {
    walk.look(look.0, look.needs_decoding().then_some(otherwise))
}

fn peeks(peek: &Peek, walk: &Walk<'_>) -> bool {
    peek.bytes.iter().enumerate().all(|(offset, (set, may_end))| walk.sees(&set.to_bytes(), offset, *may_end))
        && peek.look.is_none_or(|assertion| look(assertion, true, walk))
        && peek.behind.is_none_or(|(set, may_start)| walk.follows(&set.to_bytes(), may_start))
}
