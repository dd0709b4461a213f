//! Each rule of an enum by itself, so that none costs more for there being others.

use core::ops::Range;
use core::slice;

use super::memo::{Memo, of_set};
use super::pattern::Pattern;
use super::within_stack;
use crate::blueprint::{Draft, Lettering};
use crate::encode::{Points, Set};
use crate::plan::plan_set;
use crate::settings::limits;
use crate::syntax::{Error, advice};

/// What a volume of its own counts for, in symbols.
const VOLUME_SIZE: u64 = 1_000;
/// So many rules cannot need more sets than the backtracker can number, unless they are very long.
const MAX_VOLUME: usize = 1_024;
/// A search takes half as long to build as a pattern does, so only so many rules get one. That is about a second.
const MAX_OWN: usize = 256;

/// The set, the searches that some rules have to themselves, and the memory that its iterators would need.
pub(super) fn set(draft: &Draft) -> Result<(Set, Vec<Pattern>, [Memo; 2]), Error> {
    draft.forget_work();
    let (mut volumes, mut points, mut size) = (Vec::new(), Vec::new(), 0);
    // Rules that have no alphabet in common are halved until they do.
    let mut waiting: Vec<Range<usize>> = std::iter::once(0..draft.rules.len()).collect();
    while let Some(numbers) = waiting.pop() {
        let volume =
            match (numbers.len() <= MAX_VOLUME).then(|| Lettering::new(draft, numbers.clone(), numbers.len() == 1)) {
                Some(Err(error)) if numbers.len() == 1 || !error.others.is_empty() => return Err(error),
                Some(Ok(volume)) => volume,
                _ => {
                    let middle = numbers.start + numbers.len() / 2;
                    waiting.extend([middle..numbers.end, numbers.start..middle]);
                    continue;
                }
            };
        size += VOLUME_SIZE;
        for (number, rule) in numbers.zip(&volume.rules) {
            if rule.size() > limits::SIZE {
                return Err(draft.blame(number, &advice::too_large));
            }
            let groups = if draft.options.groups { draft.rules[number].groups.len() } else { 1 };
            let own = within_stack(Points::new(&volume, slice::from_ref(rule), groups), draft, number)?;
            size += own.stored() as u64;
            if own.width > limits::WIDTH + 2 {
                return Err(draft.blame(number, &advice::too_wide));
            } else if size > limits::ENUM_SIZE {
                return Err(draft.blame(number, &advice::too_much));
            }
            points.push(own);
        }
        volumes.push(volume);
    }
    let plans = plan_set(&volumes);
    let wanting = plans.iter().enumerate().filter(|(_, plan)| plan.wants_own);
    draft.forget_work();
    let (numbers, own): (Vec<usize>, Vec<Pattern>) =
        wanting.take(MAX_OWN).filter_map(|(rule, _)| Some((rule, Pattern::for_rule(draft, rule)?))).unzip();
    let memos: [Memo; 2] = of_set(&volumes, &points);
    Ok((Set::new(volumes, plans, &points, &numbers).map_err(|rule| draft.blame(rule, &advice::too_much))?, own, memos))
}
