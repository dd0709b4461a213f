//! One pattern.

use pointed_format::strategy::Dfas;

use super::search::{Fallback, Finders, Search};
use super::wholes::{Factors, Wholes};
use super::within_stack;
use crate::blueprint::{Blueprint, Draft};
use crate::collections::ByteSet;
use crate::dfa::{Dfa, Role, Worth};
use crate::encode::Points;
use crate::expression::Group;
use crate::path::Path;
use crate::plan::{FEW_RULES, Plan};
use crate::settings::{Optimize, Options, Shortcut};
use crate::syntax::{Error, Source};

/// A compiled pattern.
#[derive(Debug)]
pub struct Pattern {
    /// The expression and its alphabet.
    pub blueprint: Blueprint,
    /// The groups by index.
    pub groups: Vec<Group>,
    /// How many groups take part in a match, if that is the same for all matches.
    pub static_groups: Option<usize>,
    /// For searches.
    pub finders: Finders,
    /// For full matches and streams.
    pub full: Option<Dfa>,
    /// For scanners.
    pub scan: Option<Dfa>,
    /// For a pattern with look-around that has no scanner: says whether there is a match, in a constant.
    pub any: Option<Dfa>,
    /// For full matches and streams, where `full` is missing or large.
    pub factors: Option<Factors>,
    /// For groups.
    pub tagged: Option<Dfa>,
    /// The shortcuts.
    pub plan: Plan,
    /// For `check`: the symbols and name of each class that is more than one byte, the largest first.
    pub labels: Vec<(ByteSet, String)>,
    /// What the pattern may mean in another way than its author thinks.
    pub warnings: Vec<Error>,
    pub(super) points: Option<Points>,
}

impl Pattern {
    /// Compiles a pattern.
    pub fn new(source: Source<'_>, options: Options) -> Result<Self, Error> {
        let mut draft = Draft::new(&[source], options)?;
        let blueprint = Blueprint::of(&draft)?;
        let groups = core::mem::take(&mut draft.rules[0].groups);
        let plan = Plan::for_pattern(&blueprint);
        let worth = if plan.lean { Worth::Small } else { Worth::Any };
        let for_finders: Worth = if plan.lean && plan.is_large { Worth::Explored } else { worth };
        let (labels, finders) = (blueprint.labels(&mut draft), Finders::new(&blueprint, for_finders, &plan));
        let Wholes { full, scan, any, factors } = Wholes::new(&blueprint);
        let mut pattern = Self {
            static_groups: draft.rules[0].static_groups,
            labels,
            finders,
            full,
            scan,
            any,
            factors,
            tagged: (groups.len() > 1)
                .then(|| blueprint.machine_for(&blueprint.program, Role::Tagged, options, worth))
                .flatten(),
            plan,
            warnings: core::mem::take(&mut draft.warnings),
            points: None,
            groups,
            blueprint,
        };
        if !pattern.machines().iter().all(|(_, dfa)| dfa.is_some_and(|dfa| dfa.complete)) {
            let points = Points::new(&pattern.blueprint, &pattern.blueprint.rules, pattern.groups.len());
            pattern.points = Some(within_stack(points, &draft, 0)?);
        } else if pattern.plan.indexed.is_err()
            && !options.forced.is_on(Shortcut::Backtracker)
            && (pattern.groups.len() == 1
                || pattern.plan.walk_is_sure()
                || pattern.plan.backtrack.as_ref().is_ok_and(Path::gives_up))
        {
            pattern.plan.backtrack = Err("the machines are quicker");
        }
        if pattern.plan.walk.is_err()
            && pattern.search().dfas() == Dfas::All
            && !options.forced.is_on(Shortcut::Prefilter)
        {
            pattern.plan.drop_blunt_prefilter();
        }
        if pattern.points.is_none() && pattern.search().wants_points() {
            let points = Points::new(&pattern.blueprint, &pattern.blueprint.rules, pattern.groups.len());
            pattern.points = within_stack(points, &draft, 0).ok();
        }
        Ok(pattern)
    }

    /// Compiles only what finds the groups of a span that is known to match. Without `machine`, not even
    /// that is explored.
    pub fn for_groups(source: Source<'_>, options: Options, machine: bool) -> Result<Self, Error> {
        let mut draft = Draft::new(&[source], options)?;
        let blueprint = Blueprint::of(&draft)?;
        let (groups, plan) = (core::mem::take(&mut draft.rules[0].groups), Plan::for_groups(&blueprint));
        let worth = if plan.backtrack.is_ok() { Worth::Small } else { Worth::Any };
        let tagged = machine.then(|| blueprint.machine_for(&blueprint.program, Role::Tagged, options, worth)).flatten();
        let points = tagged.is_none().then(|| Points::new(&blueprint, &blueprint.rules, groups.len()));
        let points = points.map(|points| within_stack(points, &draft, 0)).transpose()?;
        Ok(Self { points, tagged, groups, static_groups: draft.rules[0].static_groups, ..Self::bare(blueprint, plan) })
    }

    /// Compiles only the search for one rule of a set.
    pub(super) fn for_rule(draft: &Draft, rule: usize) -> Option<Self> {
        let (blueprint, is_few) = (Blueprint::of_rules(draft, rule..rule + 1).ok()?, draft.rules.len() <= FEW_RULES);
        let plan: Plan = Plan::for_rules(&blueprint);
        let finders: Finders = Finders::new(&blueprint, if is_few { Worth::Explored } else { Worth::Small }, &plan);
        let points = within_stack(Points::new(&blueprint, &blueprint.rules, 1), draft, rule).ok()?;
        let mut pattern = Self { finders, points: Some(points), ..Self::bare(blueprint, plan) };
        let search = Search { other_gives_up: false, ..pattern.search() };
        if search.fallback() == Fallback::Complete {
            pattern.points = None;
            pattern.plan.drop_blunt_prefilter();
        } else if search.dfas() != Dfas::All {
            pattern.plan.backtrack = Ok(Path::new(&pattern.blueprint.rules[0], &pattern.blueprint, false).capped());
        }
        Some(pattern)
    }

    /// With no machine.
    fn bare(blueprint: Blueprint, plan: Plan) -> Self {
        Self {
            blueprint,
            plan,
            groups: Vec::new(),
            static_groups: None,
            finders: Finders::default(),
            labels: Vec::new(),
            warnings: Vec::new(),
            full: None,
            scan: None,
            any: None,
            factors: None,
            tagged: None,
            points: None,
        }
    }

    /// Its search.
    pub fn search(&self) -> Search<'_> {
        let Self { blueprint, finders, plan, .. } = self;
        let finds_groups = self.groups.len() <= 1 || self.tagged.as_ref().is_some_and(|dfa| dfa.complete);
        Search {
            blueprint,
            finders,
            plan,
            points: self.points.as_ref(),
            other_gives_up: !finds_groups || !self.has_full(),
        }
    }

    /// Each machine that the pattern needs, by what it serves.
    pub fn machines(&self) -> Vec<(&'static str, Option<&Dfa>)> {
        let searches = !self.blueprint.facts.from_start;
        let all = [
            ("full match", &self.full, true),
            ("prefix", &self.finders.anchored, true),
            ("search", &self.finders.unanchored, searches),
            ("reverse search", &self.finders.reverse, searches),
            ("scanner", &self.scan, true),
            ("groups", &self.tagged, self.groups.len() > 1),
        ];
        all.into_iter().filter(|machine| machine.2).map(|(name, dfa, _)| (name, dfa.as_ref())).collect()
    }

    /// Whether machines decide a full match, with no help from the point-set engine.
    pub fn has_full(&self) -> bool {
        self.full.is_some() || self.factors.is_some()
    }

    /// The program of the point-set engine, if some machine is not complete.
    pub fn points(&self) -> Option<Points> {
        self.points.clone()
    }

    /// Which engine runs, in a few words.
    pub fn engine(&self) -> String {
        let machines = self.machines();

        // Only a machine can serve a scanner with gates, so nothing stands in for that one.
        let is_gated = !self.blueprint.keepers.is_empty();
        let needs_help = |&&(name, dfa): &&(&str, Option<&Dfa>)| match name {
            "scanner" if is_gated => false,
            "full match" => !self.has_full(),
            _ => !dfa.is_some_and(Dfa::is_explored),
        };
        let past_budget: Vec<&str> = machines.iter().filter(needs_help).map(|machine| machine.0).collect();
        let form = if self.blueprint.options.optimize == Optimize::Size { "DFA in its smallest form" } else { "DFA" };
        match past_budget.len() {
            0 => form.into(),
            _ if machines.iter().all(|machine| machine.1.is_none()) => "point set".into(),
            _ if self.blueprint.waits() && !self.blueprint.options.is_fast() => {
                format!("{form}, and point set at longer look-arounds")
            }
            _ => format!("{form}, and point set where that passes its budget ({})", past_budget.join(", ")),
        }
    }
}
