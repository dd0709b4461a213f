//! The plan for a set, in which each rule is searched for by itself: a path and some literals for each.

use pointed_format::backtrack::MANY_OPS;

use super::filter::Filter;
use crate::blueprint::{Facts, Lettering};
use crate::path::{Finder, Grams, Literals, Path, Spellings, is_literal};
use crate::settings::Shortcut;

/// A list of words at the start is quicker to try there than to look for by more literals than this.
const MAX_TIED_LITERALS: usize = 12;

/// With no more rules than this, it is quicker to try each that is tied to the start than to read a line for its literals.
/// There is also time to explore larger machines for them.
pub(crate) const FEW_RULES: usize = 32;

/// One pass of the index takes as long as so many rules take to look for their own literals.
const FEW_INDEXED: usize = 3;

/// A literal of no more known bytes than this suggests its rule for most lines of some text. Among few rules there is time
/// to allow for longer ones.
const COMMON_BYTES: (usize, usize) = (1, 4);

/// How one rule is searched for.
#[derive(Clone, Debug)]
pub(crate) struct RulePlan {
    pub(crate) facts: Facts,
    /// `None` if the options ask for the point-set engine alone.
    pub(crate) path: Option<Path>,
    pub(crate) literals: Option<(Literals, Filter)>,
    /// Whether the backtracker would serve it badly, so that DFAs are worth their build time.
    pub(crate) wants_own: bool,
}

/// The plan of each rule of each volume in turn.
pub(crate) fn plan_set(volumes: &[Lettering]) -> Vec<RulePlan> {
    let rules: usize = volumes.iter().map(|volume| volume.rules.len()).sum();
    let (mut plans, mut grams) = (Vec::new(), Grams::new((rules.ilog2() + 10).min(16)));
    for volume in volumes {
        for rule in &volume.rules {
            let path = volume.options.is_fast().then(|| Path::new(rule, volume, volume.options.groups).capped());
            path.iter().for_each(|path| grams.add(&path.ops, &volume.classes));
            plans.push(RulePlan {
                facts: volume.facts(core::slice::from_ref(rule)),
                path,
                literals: None,
                wants_own: false,
            });
        }
    }
    let mut numbered = plans.iter_mut().enumerate();
    for volume in volumes {
        let spellings = Spellings::new(volume);
        for (number, plan) in numbered.by_ref().take(volume.rules.len()) {
            let Some(path) = &plan.path else { continue };
            let is_tied = plan.facts.from_start && !path.has_runs();
            let is_tried: bool =
                plan.facts.from_start && rules <= FEW_RULES && !volume.options.forced.is_on(Shortcut::Index);
            let literals = (!is_tried).then(|| Finder::new(path, &spellings, &mut grams).best(number)).flatten();
            plan.literals =
                literals.filter(|literals| !is_tied || literals.list.len() <= MAX_TIED_LITERALS).map(|literals| {
                    let filter = Filter::teddy(&literals.list, &mut grams);
                    (literals, filter)
                });
        }
    }
    let is_sparse: bool =
        rules <= FEW_RULES && plans.iter().filter(|plan| plan.literals.is_some()).count() <= FEW_INDEXED;
    for plan in &mut plans {
        let Some(path) = &plan.path else { continue };
        plan.literals.take_if(|_| is_sparse && !volumes[0].options.forced.is_on(Shortcut::Index));
        plan.wants_own = match &plan.literals {
            None => !plan.facts.from_start || path.has_runs(),
            Some((literals, _)) => {
                let known = |mask: u64| mask.to_le_bytes().into_iter().filter(|&byte| is_literal(byte.into())).count();
                let most: usize = if rules <= FEW_RULES { COMMON_BYTES.1 } else { COMMON_BYTES.0 };
                let is_common: bool = literals.list.iter().any(|literal| known(literal.mask) <= most);
                (is_common && path.has_runs()) || (rules <= FEW_RULES && path.size() > MANY_OPS)
            }
        };
    }
    plans
}
