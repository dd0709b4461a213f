//! A walk, by the calls that its generated code would make.

use pointed_automata::plan::{Sight, Step};
use pointed_runtime::generated::{Finder, Tags, Walk, ask};

use crate::sets::{Slot, put};

pub fn block<F: Finder>(steps: &[Step], walk: &mut Walk<'_>, tags: &mut impl Tags) -> Option<()> {
    for step in steps {
        match step {
            Step::Shape(sets) => sets.iter().try_for_each(|&set| {
                put(0, set);
                walk.byte::<Slot<0>>()
            })?,
            Step::Tag { slot, back } => tags.set(*slot as usize, walk.offset(*back)),
            Step::Look(look) => walk.look(look.0, look.needs_decoding())?,
            Step::Gate(gate, glance) => {
                put(0, glance.passes);
                put(1, glance.may_pass);
                walk.gate::<Slot<0>, Slot<1>>(glance.behind, glance.at_edge, |walk| {
                    ask::<F>(walk, gate.id as usize) != gate.negative
                })?;
            }
            Step::Run { set, count, wide, exit } => {
                let (min, max) = (count.min as usize, count.max.map_or(usize::MAX, |max| max as usize));
                put(0, *set);
                match exit.as_ref().filter(|&exit| *exit != Sight::default()) {
                    None => walk.run::<Slot<0>>(min, if count.greedy { max } else { min }, *wide)?,
                    Some(exit) if count.greedy => {
                        put(1, !exit.vector_test(0));
                        walk.run_to_last::<Slot<0>, Slot<1>>(min, max, *wide, |walk| sees(exit, walk))?;
                    }
                    Some(exit) => {
                        (0..2).for_each(|offset| put(1 + offset, exit.vector_test(offset)));
                        walk.run_to_first::<Slot<0>, Slot<1>, Slot<2>>(min, max, |walk| sees(exit, walk))?;
                    }
                }
            }
            Step::Insist(sight) => walk.insist(sees(sight, walk))?,
            Step::Choice(branches) => block::<F>(&branches.iter().find(|branch| sees(&branch.0, walk))?.1, walk, tags)?,
            Step::Repeat(body, count, sight) => {
                for round in 0..count.max.unwrap_or(u32::MAX) {
                    if round >= count.min && sees(sight, walk) != count.greedy {
                        break;
                    }
                    block::<F>(body, walk, tags)?;
                }
            }
        }
    }
    Some(())
}

fn sees(sight: &Sight, walk: &Walk<'_>) -> bool {
    let byte = |&(offset, set, may_end)| {
        put(3, set);
        walk.sees::<Slot<3>>(offset, may_end)
    };
    let behind = |(set, may_start)| {
        put(3, set);
        walk.follows::<Slot<3>>(may_start)
    };
    sight.bytes.iter().all(byte)
        && sight.behind.is_none_or(behind)
        && sight.look.is_none_or(|look| walk.may(look.0, look.needs_decoding()))
}
