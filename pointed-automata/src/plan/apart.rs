//! The plan for rules that are searched for apart: a program and some fragments for each.

use super::backtrack::Backtrack;
use super::fragments::{Fragments, Grams, fragments};
use super::prefilter::{Prefilter, prefilter};
use super::profile::Spellings;
use crate::blueprint::{Facts, Lettering};

/// A prefilter is code, which takes time to build, so only so many rules get one.
const MAX_PREFILTERS: usize = 32;
/// A list of words at the start is quicker to try there than to look for by more fragments than this.
const MAX_TIED_FRAGMENTS: usize = 12;

/// How one rule is searched for.
#[derive(Clone, Debug)]
pub(crate) struct RulePlan {
    pub(crate) facts: Facts,
    /// `None` if the options ask for the point-set engine alone.
    pub(crate) program: Option<Backtrack>,
    pub(crate) fragments: Option<Fragments>,
    /// For a rule with no fragments.
    pub(crate) prefilter: Option<Prefilter>,
}

/// The plan of each rule of each volume in turn, and what was learnt of their bytes.
pub(crate) fn plan_apart(volumes: &[Lettering]) -> (Vec<RulePlan>, Grams) {
    let (mut plans, mut grams) = (Vec::new(), Grams::new(16));
    for volume in volumes {
        for rule in &volume.rules {
            let program = volume.options.is_fast().then(|| Backtrack::new(rule, volume, volume.options.groups));
            program.iter().for_each(|program| grams.add(&program.ops, &volume.classes));
            plans.push(RulePlan {
                facts: volume.facts(core::slice::from_ref(rule)),
                program,
                fragments: None,
                prefilter: None,
            });
        }
    }
    let (mut number, mut prefilters) = (0, 0);
    for volume in volumes {
        let spellings = Spellings::new(volume);
        for rule in &volume.rules {
            let plan = &mut plans[number];
            plan.fragments =
                plan.program.as_ref().and_then(|program| fragments(number, program, &spellings, &mut grams));
            let is_tied = plan.facts.from_start && !plan.program.as_ref().is_some_and(Backtrack::has_runs);
            plan.fragments.take_if(|fragments| is_tied && fragments.list.len() > MAX_TIED_FRAGMENTS);
            if plan.program.is_some()
                && plan.fragments.is_none()
                && !plan.facts.from_start
                && prefilters < MAX_PREFILTERS
            {
                plan.prefilter = prefilter(&volume.exposed(rule), &spellings, true).ok();
                prefilters += 1;
            }
            number += 1;
        }
    }
    (plans, grams)
}
